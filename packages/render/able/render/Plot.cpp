#include "Plot.hpp"

#include <map>
#include <sstream>

#include "Chart.hpp"
#include "able/ritz/Ordering.hpp"

namespace Anasazi::detail {
namespace {

constexpr const char* style = R"(<style>
text { font: 11px sans-serif; fill: #333 }
.title { font: bold 16px sans-serif }
.heading { font: bold 13px sans-serif }
.grid { stroke: #e6e6e6 }
.frame { fill: none; stroke: #888 }
.value, .search { fill: #0072b2; stroke: #0072b2 }
.ritz { fill: none; stroke: #666 }
.ellipse { fill: #e69f00; stroke: #e69f00; stroke-width: 1.5 }
.pole { fill: #d55e00; stroke: #d55e00 }
.excluded { fill: #009e73; fill-opacity: 0.12; stroke: #009e73 }
.left { fill: #cc79a7; stroke: #cc79a7 }
.check { fill: #009e73; stroke: #009e73 }
</style>
)";

/// The member of the last filter's family that passes through its reference point, where |p| = 1.
Points ellipseOutline(const AbleReport& report) {
  std::optional<ChebyshevFilter> filter;
  for (const AbleCycle& cycle : report.history) {
    if (cycle.phase == "search") filter = cycle.filter;
  }
  if (!filter) return {};
  const double level = filter->ellipse.level(filter->reference);
  Points outline;
  constexpr int segments = 360;
  for (int i = -segments / 2; i <= segments / 2; ++i) {
    const double t = 2.0 * i / segments;
    const Complex w =
        std::polar(level, pi * t * t * t);  // dense at the right end, which the close view shows
    outline.push_back(filter->ellipse.center + (w + filter->ellipse.focusSquared / w) / 2.0);
  }
  return outline;
}

/// The half-plane or the disc in which a check with factorisations found no further eigenvalue.
Points excludedOutline(const AbleReport& report, const Chart& chart) {
  if (!report.excluded || report.poles.empty()) return {};
  const AbleExcludedRegion& region = *report.excluded;
  if (region.which == "LR" || region.which == "SR") {
    const double reach = std::min(region.radius.value_or(infinity), chart.reach());
    const double near = region.cut.real(), far = region.which == "LR" ? reach : -reach;
    return {{near, reach}, {far, reach}, {far, -reach}, {near, -reach}};
  }
  Points outline;
  constexpr int segments = 180;
  for (int i = 0; i < segments && region.which == "nearest"; ++i) {
    outline.push_back(report.poles.front() +
                      std::polar(std::abs(region.cut - report.poles.front()), 2 * pi * i / segments));
  }
  return outline;
}

void drawSpectrum(std::ostream& svg, int place, const std::string& title, const AbleReport& report,
                  const Points& extent) {
  Points values;
  for (const AbleEigenvalue& entry : report.eigenvalues) values.push_back(entry.value);
  Chart chart(svg, place, {title, "real part", "imaginary part"}, concatenate(values, extent));
  chart.area(excludedOutline(report, chart), "excluded");
  chart.line(ellipseOutline(report), "ellipse");
  chart.dots(report.poles, "pole", 3.5);
  chart.dots(report.ritzValues, "ritz", 5);
  chart.dots(values, "value", 3);
}

void drawHistory(std::ostream& svg, int place, const AbleReport& report) {
  std::map<std::string, Points> phases;
  Points all;
  for (const AbleCycle& cycle : report.history) {
    if (!(cycle.residual > 0)) continue;
    all.emplace_back(cycle.applies, std::log10(cycle.residual));
    phases[cycle.phase == "whole space" ? "search" : cycle.phase].push_back(all.back());
  }
  if (!all.empty()) all.insert(all.end(), {{0, all[0].imag() + 0.5}, {0, all[0].imag() - 0.5}});
  Chart chart(svg, place, {"Convergence", "applications", "largest residual", true}, all);
  for (const auto& [phase, points] : phases) {
    if (phase != "check") chart.line(points, phase);
    chart.dots(points, phase, 2.5);
  }
}

void drawLegend(std::ostream& svg, bool poles) {
  const auto entry = [&](int x, const char* kind, const char* text) {
    svg << "<circle class='" << kind << "' cx='" << x << "' cy='426' r='4'/><text x='" << x + 9
        << "' y='430'>" << text << "</text>\n";
  };
  entry(90, "value", "converged eigenvalue");
  entry(250, "ritz", "Ritz value");
  if (poles) {
    entry(350, "pole", "pole");
    entry(420, "excluded", "holds no further eigenvalue");
  } else {
    entry(350, "ellipse", "the filter damps what is inside this ellipse");
  }
  entry(890, "search", "search");
  entry(965, "check", "check for missed values");
  entry(1125, "left", "left side");
}

}  // namespace

std::string svgPlot(const AbleReport& report, const std::string& title) {
  std::ostringstream svg;
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='" << 3 * Chart::width + 10 << "' height='450'>\n"
      << style << "<rect width='100%' height='100%' fill='white'/>\n"
      << "<text class='title' x='20' y='28'>" << escapedForXml(title) << "</text>\n"
      << "<text x='20' y='47'>" << (report.converged ? "Converged: " : "Not converged: ")
      << escapedForXml(report.reason) << ".</text>\n";
  const int wanted = count(report.eigenvalues) + count(report.approximations);
  drawSpectrum(svg, 0, "Wanted eigenvalues", report, leading(report.ritzValues, wanted + 4));
  const bool rational = !report.poles.empty() && ellipseOutline(report).empty();
  // The Ritz values of a pencil trail off to infinity.
  const Points inner = leading(report.ritzValues, count(report.ritzValues) / 2);
  drawSpectrum(
      svg, 1, rational ? "Ritz values and poles" : "Ritz values and filter", report,
      rational ? concatenate(inner, report.poles) : concatenate(report.ritzValues, ellipseOutline(report)));
  drawHistory(svg, 2, report);
  drawLegend(svg, rational);
  svg << "</svg>\n";
  return svg.str();
}

}  // namespace Anasazi::detail
