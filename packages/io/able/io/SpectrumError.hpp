#pragma once

// Compares results with known spectra. It shares no code with the solver's own ordering.

#include <algorithm>
#include <string>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// Smaller is better.
inline double rankOf(Complex z, const std::string& which, bool realProblem) {
  const double imaginary = realProblem ? std::abs(z.imag()) : z.imag();
  return (which[0] == 'L' ? -1 : 1) * (which[1] == 'M'   ? std::abs(z)
                                       : which[1] == 'R' ? z.real()
                                                         : imaginary);
}

/// The distance of each found value from an exact one of its own, so that copies count.
inline std::vector<double> errorsOf(const Points& found, Points exact) {
  std::vector<double> errors;
  for (const Complex z : found) {
    const auto nearest = std::min_element(
        exact.begin(), exact.end(), [&](Complex a, Complex b) { return std::abs(a - z) < std::abs(b - z); });
    errors.push_back(nearest == exact.end() ? infinity : std::abs(*nearest - z));
    if (nearest != exact.end()) exact.erase(nearest);
  }
  return errors;
}

/// How far the found values are from being the best nev, best first. Ties may go either way.
inline double setError(const Points& found, Points exact, int nev, const std::string& which = "LR",
                       bool realProblem = true) {
  if (count(found) < nev || count(found) > nev + 1) return infinity;
  const std::vector<double> errors = errorsOf(found, exact);
  double worst = *std::max_element(errors.begin(), errors.end());
  const auto rank = [&](Complex z) { return rankOf(z, which, realProblem); };
  std::sort(exact.begin(), exact.end(), [&](Complex a, Complex b) { return rank(a) < rank(b); });
  for (int j = 0; j < nev; ++j) worst = std::max(worst, std::abs(rank(found[j]) - rank(exact[j])));
  return worst;
}

}  // namespace Anasazi::detail
