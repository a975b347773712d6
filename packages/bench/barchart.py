"""An SVG of horizontal bars, in a panel for each group, each panel with its own linear scale."""

import math
from html import escape

Bar = tuple[str, float, str, bool]  # label, length, note, highlighted
PANEL_WIDTH, LABEL_WIDTH, LONGEST_BAR, ROW, COLUMNS = 400, 120, 190, 17, 2


def panel(title: str, bars: list[Bar]) -> str:
    longest = max((length for _, length, _, _ in bars if math.isfinite(length)), default=1)
    parts = [f"<text y='{ROW}' x='{LABEL_WIDTH}' font-weight='bold'>{escape(title)}, seconds</text>"]
    for row, (label, length, note, highlighted) in enumerate(bars, start=2):
        width = LONGEST_BAR * length / longest if math.isfinite(length) else 0
        colour = "#0072b2" if highlighted else "#aaa"
        parts += [
            f"<text x='{LABEL_WIDTH - 6}' y='{ROW * row}' text-anchor='end'>{escape(label)}</text>",
            f"<rect x='{LABEL_WIDTH}' y='{ROW * row - 11}' width='{width:.1f}' height='13' fill='{colour}'/>",
            f"<text x='{LABEL_WIDTH + width + 5:.1f}' y='{ROW * row}'>{escape(note)}</text>",
        ]
    return "".join(parts)


def bar_chart(groups: dict[str, list[Bar]]) -> str:
    panel_height = ROW * (max(map(len, groups.values())) + 2)
    width, height = COLUMNS * PANEL_WIDTH, panel_height * math.ceil(len(groups) / COLUMNS)
    lines = [
        f"<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' font-family='sans-serif'"
        " font-size='12'><rect width='100%' height='100%' fill='white'/>"
    ]
    for place, (title, bars) in enumerate(groups.items()):
        x, y = place % COLUMNS * PANEL_WIDTH, place // COLUMNS * panel_height
        lines.append(f"<g transform='translate({x} {y})'>{panel(title, bars)}</g>")
    return "\n".join([*lines, "</svg>\n"])
