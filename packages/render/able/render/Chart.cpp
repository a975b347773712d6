#include "Chart.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <sstream>

namespace Anasazi::detail {
namespace {

constexpr int plotWidth = 300, plotHeight = 280, leftMargin = 85, topMargin = 85;

/// The length of the valid UTF-8 sequence at the start, or 0.
std::size_t sequenceLength(std::string_view text) {
  const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U; };
  if (byte(0) < 0x80) return byte(0) >= ' ' ? 1 : 0;
  const std::size_t length = byte(0) >= 0xf0 ? 4 : byte(0) >= 0xe0 ? 3 : 2;
  unsigned code = byte(0) & (0xffU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xc0) != 0x80) return 0;
    code = code << 6 | (byte(i) & 0x3f);
  }
  const unsigned least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  const bool allowed =
      code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code >= 0x10000 && code <= 0x10ffff);
  return byte(0) >= 0xc0 && code >= least && allowed ? length : 0;
}

/// With just enough digits to tell neighbouring ticks apart.
std::string tickLabel(double value, double largest, double span) {
  std::ostringstream text;
  const int digits = 2 + std::max(0, static_cast<int>(std::ceil(std::log10(largest / span))));
  text << std::setprecision(largest < 1e5 ? std::max(digits, 5) : digits) << value + 0.0;
  return text.str();
}

}  // namespace

std::string escapedForXml(const std::string& text) {
  std::string escaped;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t length = sequenceLength(rest);
    if (std::string_view("<>&\"'").find(rest[0]) != std::string_view::npos) {
      escaped += "&#" + std::to_string(rest[0]) + ';';
    } else {
      escaped += length > 0 ? rest.substr(0, length) : "?";
    }
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return escaped;
}

Chart::Axis Chart::axisFor(const Points& points, bool imaginary) {
  if (points.empty()) return {};
  Axis axis{infinity, -infinity};
  double diameter = 0;
  for (const Complex z : points) {
    axis = {std::min(axis.low, imaginary ? z.imag() : z.real()),
            std::max(axis.high, imaginary ? z.imag() : z.real())};
    diameter = std::max(diameter, std::abs(z - points.front()));
  }
  const double size = std::max(std::abs(axis.low), std::abs(axis.high));
  double margin = 0.07 * (axis.high - axis.low);
  if (margin <= 1e-10 * size) margin = diameter > 1e-9 * size ? diameter / 2 : size > 0 ? size / 10 : 1;
  return {axis.low - margin, axis.high + margin};
}

std::vector<double> Chart::Axis::ticks(double leastStep) const {
  const double rough = std::max((high - low) / 5, leastStep),
               decade = std::pow(10, std::floor(std::log10(rough)));
  const double step = decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
  std::vector<double> values;
  for (int i = 0; i < 7; ++i) {
    if (const double value = (std::ceil(low / step) + i) * step; value <= high) values.push_back(value);
  }
  return values;
}

Chart::Chart(std::ostream& svg, int place, const Labels& labels, const Points& extent)
    : svg_(svg), x_(axisFor(extent, false)), y_(axisFor(extent, true)) {
  svg_ << "<g transform='translate(" << place * width + leftMargin << ' ' << topMargin << ")'>\n";
  drawAxes(labels);
  svg_ << "<svg width='" << plotWidth << "' height='" << plotHeight << "'>\n";  // it clips
}

Chart::~Chart() { svg_ << "</svg></g>\n"; }

Complex Chart::pixel(Complex z) const {
  const auto near = [](double share) { return std::clamp(share, -100.0, 100.0); };
  return {plotWidth * near(x_.share(z.real())), plotHeight * (1 - near(y_.share(z.imag())))};
}

void Chart::drawAxes(const Labels& labels) {
  const auto label = [](const Axis& axis, double value) {
    return tickLabel(value, std::max(std::abs(axis.low), std::abs(axis.high)), axis.high - axis.low);
  };
  for (const double x : x_.ticks(0)) {
    svg_ << "<path class='grid' d='M" << pixel(x).real() << " 0v" << plotHeight
         << "'/><text text-anchor='middle' x='" << pixel(x).real() << "' y='" << plotHeight + 16 << "'>"
         << label(x_, x) << "</text>\n";
  }
  for (const double y : y_.ticks(labels.powersOfTen ? 1 : 0)) {
    svg_ << "<path class='grid' d='M0 " << pixel({0, y}).imag() << 'h' << plotWidth
         << "'/><text text-anchor='end' x='-6' y='" << pixel({0, y}).imag() + 4 << "'>"
         << (labels.powersOfTen ? "1e" : "") << label(y_, y) << "</text>\n";
  }
  svg_ << "<rect class='frame' width='" << plotWidth << "' height='" << plotHeight << "'/>\n"
       << "<text class='heading' y='-10'>" << labels.title << "</text>\n"
       << "<text text-anchor='middle' x='" << plotWidth / 2 << "' y='" << plotHeight + 36 << "'>" << labels.x
       << "</text>\n"
       << "<text text-anchor='middle' transform='translate(-62 " << plotHeight / 2 << ") rotate(-90)'>"
       << labels.y << "</text>\n";
}

void Chart::dots(const Points& points, const std::string& style, double radius) {
  for (const Complex z : points) {
    svg_ << "<circle class='" << style << "' cx='" << pixel(z).real() << "' cy='" << pixel(z).imag()
         << "' r='" << radius << "'/>\n";
  }
}

void Chart::area(const Points& outline, const std::string& style) {
  if (outline.empty()) return;
  svg_ << "<polygon class='" << style << "' points='";
  for (const Complex z : outline) svg_ << pixel(z).real() << ',' << pixel(z).imag() << ' ';
  svg_ << "'/>\n";
}

void Chart::line(const Points& points, const std::string& style) {
  svg_ << "<polyline class='" << style << "' style='fill:none' points='";
  for (const Complex z : points) svg_ << pixel(z).real() << ',' << pixel(z).imag() << ' ';
  svg_ << "'/>\n";
}

}  // namespace Anasazi::detail
