#!/usr/bin/env python3
"""Times anasaziable.eigs beside the command and SciPy's eigs, on one core, and prints a Markdown table.

All three find right vectors only. SciPy gets the best of several basis sizes, and a shift if one is named.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # it is read when NumPy loads

import numpy as np  # noqa: E402
import scipy.io  # noqa: E402
import scipy.sparse  # noqa: E402
import scipy.sparse.linalg  # noqa: E402

import anasaziable  # noqa: E402


@dataclass
class Problem:
    """FILE[,which=W][,nev=N][,mass=FILE][,shift=S]. Only SciPy gets the shift."""

    file: str
    which: str = "LR"
    nev: str = "6"
    mass: str = ""
    shift: str = ""

    @staticmethod
    def parse(text: str) -> "Problem":
        file, *settings = text.split(",")
        return Problem(file, **dict(setting.split("=", 1) for setting in settings))


@dataclass
class Timing:
    seconds: float
    values: Any
    basis: int = 0


def timed(clock: Callable[[], float], function: Any, *arguments: Any, **keywords: Any) -> Timing:
    start = clock()
    try:
        values, _ = function(*arguments, **keywords)
    except scipy.sparse.linalg.ArpackNoConvergence:
        return Timing(np.inf, [])
    return Timing(clock() - start, values)


def time_command(options: argparse.Namespace, problem: Problem) -> float:
    words = [options.command, "solve", problem.file, f"--nev={problem.nev}", f"--which={problem.which}",
             f"--tol={options.tol}", "--right-only", "--quiet", *(["--mass", problem.mass] if problem.mass else [])]
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        subprocess.run([*words, f"--json={report}"], check=True)
        return float(json.loads(report.read_text("utf-8"))["seconds"]["solve"])


def agree(ours: Any, theirs: Any) -> bool:
    """Whether the values are the same, copies included, up to conjugation."""
    left = [complex(z.real, abs(z.imag)) for z in theirs]
    for z in (complex(z.real, abs(z.imag)) for z in ours):
        nearest = min(left, key=lambda other: abs(other - z), default=np.inf)
        if abs(nearest - z) > 1e-6 * max(abs(ours)):
            return False
        left.remove(nearest)
    return len(ours) > 0


def measure(options: argparse.Namespace, problem: Problem) -> tuple[float, Timing, Timing]:
    """The least time of each. They take turns, so that a slow spell of the machine meets all three."""
    a = scipy.sparse.csr_matrix(scipy.io.mmread(problem.file))
    m = scipy.sparse.csr_matrix(scipy.io.mmread(problem.mass)) if problem.mass else None
    clock = time.process_time if options.cpu_time else time.perf_counter
    common = {"k": int(problem.nev), "M": m, "tol": options.tol}
    mode: dict[str, Any] = {"sigma": float(problem.shift)} if problem.shift else {"which": problem.which}
    start = np.random.default_rng(0).standard_normal(a.shape[0])
    commands, calls, peers = [], [], [Timing(np.inf, [])]
    for repeat in range(options.repeats):
        commands.append(time_command(options, problem))
        calls.append(timed(clock, anasaziable.eigs, a, which=problem.which, **common))
        for basis in options.bases if repeat == 0 else [peers[0].basis] if peers[0].basis else []:
            peer = timed(clock, scipy.sparse.linalg.eigs, a, ncv=basis, v0=start, maxiter=3000, **mode, **common)
            peers = sorted([*peers, Timing(peer.seconds, peer.values, basis)], key=lambda timing: timing.seconds)
    return min(commands), min(calls, key=lambda timing: timing.seconds), peers[0]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", help="the path of able")
    parser.add_argument("problems", nargs="+", type=Problem.parse, help=Problem.__doc__)
    parser.add_argument("--tol", type=float, default=1e-8)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--bases", nargs="*", type=int, default=[24, 32, 48], help="SciPy's ncv; none leaves it out")
    parser.add_argument("--cpu-time", action="store_true", help="for the two calls; the command reports wall time")
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    print("| Problem | Command | Our call | Call / command | SciPy | Its ncv | SciPy / our call |\n" + "|---" * 7 + "|")
    ratios, failed = [], False
    for problem in options.problems:
        command, call, peer = measure(options, problem)
        failed = failed or call.seconds == np.inf
        cells = [Path(problem.file).name.split(".")[0], f"{command:.3g}", f"{call.seconds:.3g}",
                 f"{call.seconds / command:.2f}", "", "", ""]
        if peer.basis:
            ratios.append(peer.seconds / call.seconds)
            remark = "" if agree(call.values, peer.values) else ", other values"
            cells[4:] = [f"{peer.seconds:.3g}{remark}", str(peer.basis), f"{ratios[-1]:.2f}"]
        print("| " + " | ".join(cells) + " |", flush=True)
    if ratios and not failed:
        print(f"\nSciPy / our call, geometric mean: {statistics.geometric_mean(ratios):.2f}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
