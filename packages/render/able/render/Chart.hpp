#pragma once

#include <algorithm>
#include <ostream>
#include <string>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// Text for SVG: markup is escaped, and what is not valid in XML becomes '?'.
std::string escapedForXml(const std::string& text);

/// One panel of an SVG figure. A point is x + iy, and a style is a CSS class.
class Chart {
 public:
  static constexpr int width = 400;  ///< labels included

  struct Labels {
    std::string title;
    std::string x;
    std::string y;
    bool powersOfTen = false;  ///< y is a decimal logarithm
  };

  /// Draws axes that hold the points, in the given place of a row of panels.
  Chart(std::ostream& svg, int place, const Labels& labels, const Points& extent);
  ~Chart();
  Chart(const Chart&) = delete;
  Chart& operator=(const Chart&) = delete;

  void dots(const Points& points, const std::string& style, double radius);
  void line(const Points& points, const std::string& style);
  void area(const Points& outline, const std::string& style);

  /// A modulus beyond all that the panel shows.
  double reach() const { return 2 * std::max({-x_.low, x_.high, -y_.low, y_.high}); }

 private:
  struct Axis {
    double low = 0;
    double high = 1;

    /// Round numbers within the range.
    std::vector<double> ticks(double leastStep) const;
    double share(double value) const { return (value - low) / (high - low); }
  };

  static Axis axisFor(const Points& points, bool imaginary);
  Complex pixel(Complex z) const;
  void drawAxes(const Labels& labels);

  std::ostream& svg_;
  Axis x_;
  Axis y_;
};

}  // namespace Anasazi::detail
