#include "sweep/RandomSpectrum.hpp"

#include <functional>

#include "support/Judge.hpp"
#include "support/Planting.hpp"

namespace Anasazi::test {
namespace {

struct Shape {
  const char* name;
  std::function<Complex(double, double)> point;  ///< from two numbers in [0, 1)
};

Complex inDisc(double u, double v) { return std::polar(std::sqrt(u), 2 * pi * v); }

const std::vector<Shape> shapes{
    {"line", [](double u, double) { return Complex(2 * u - 1); }},
    {"crowded ends", [](double u, double) { return Complex(std::cos(pi * u)); }},
    {"long tail", [](double u, double v) { return Complex(-1000 * u * u, u < 0.1 ? 3 * v : 0); }},
    {"disc", inDisc},
    {"flat", [](double u, double v) { return Complex(inDisc(u, v).real(), 0.1 * inDisc(u, v).imag()); }},
    {"tall", [](double u, double v) { return Complex(0.1 * inDisc(u, v).real(), inDisc(u, v).imag()); }},
    {"circle", [](double, double v) { return inDisc(1, v); }},
    {"wedge", [](double u, double v) { return Complex(-u, u * (2 * v - 1)); }},
    {"cross",
     [](double u, double v) { return v < 0.5 ? Complex(2 * u - 1) : Complex(0.5 + v / 10, 2 * u - 1); }},
    {"two islands", [](double u, double v) { return inDisc(u, 2 * v) + (v < 0.5 ? -4.0 : 2.0); }},
};

/// The values are ranked. Returns what was planted.
std::string plantFeature(Points& values, RandomStream& random, bool realProblem) {
  const Complex chosen = values[below(random, 4)];
  const int extra = 1 + below(random, 4);
  const double decades = unit(random);
  switch (below(random, 6)) {
    case 0:
      values.insert(values.end(), extra, chosen);
      return "copies";
    case 1:
      for (int k = 1; k <= extra; ++k) values.push_back(chosen * (1 + k * std::pow(10, -3 - 6 * decades)));
      return "a cluster";
    case 2:
      for (int k = 1; k <= extra; ++k) {
        const Complex direction =
            realProblem && k % 3 != 0 ? Complex(random.uniform()) : randomNumber<Complex>(random);
        values.push_back(direction * std::pow(10, 1 + 4 * decades));
      }
      return "outliers";
    case 3:
      for (Complex& z : values) z -= realProblem ? chosen.real() : chosen;
      return "a value on the imaginary axis";
    default:
      return "nothing";
  }
}

}  // namespace

RandomSpectrum randomSpectrum(RandomStream& random, const std::string& which, bool realProblem) {
  const Shape& shape = shapes[below(random, count(shapes))];
  const Complex turn = realProblem ? 1 : std::polar(1.0, pi * random.uniform());
  const double shift = below(random, 2) == 0 ? 0 : 3 * random.uniform();
  Points values;
  for (int order = 150 + below(random, 250); order > 0;) {
    const double u = unit(random), v = unit(random);
    values.push_back(turn * shape.point(u, v) + shift);
    order -= realProblem && values.back().imag() != 0 ? 2 : 1;
  }
  std::stable_sort(values.begin(), values.end(), [&](Complex a, Complex b) {
    return rankOf(a, which, realProblem) < rankOf(b, which, realProblem);
  });
  const std::string feature = plantFeature(values, random, realProblem);
  const double scale = std::pow(10, 3 * random.uniform());
  for (Complex& z : values) z *= scale;
  return {realProblem ? withConjugates(values) : values, std::string(shape.name) + " with " + feature};
}

}  // namespace Anasazi::test
