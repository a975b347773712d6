#pragma once

// The rate of a row is the norm of that row of A over that of M: the modulus of the eigenvalue that it
// suggests.

#include <vector>

#include "able/problem/Pencil.hpp"

namespace Anasazi::detail {

/// Beyond this rate a mass counts as zero, since M⁻¹ A could not be squared.
inline constexpr double largestRate = 1e130;

/// From the norms. A row with no rate gets 0.
std::vector<double> ratesOf(const std::vector<double>& stiffness, const std::vector<double>& mass);

/// Collective.
std::vector<double> ratesOf(const Moduli& moduli);

/// The order of the positive numbers of all ranks, to within a tenth of each.
class Quantiles {
 public:
  /// Collective.
  Quantiles(const std::vector<double>& own, const Ranks& ranks);

  double size() const { return upTo_.back(); }
  /// The k-th, counted from 1. It is 1 if there are none.
  double smallest(double k) const;
  double median() const { return smallest(size() / 2); }

 private:
  std::vector<double> upTo_;  // how many lie in each bin of the logarithm, or before it
};

/// That of the slowest rows, where those are enough to give the wanted values.
inline double slowRate(const Quantiles& rates, int nev) {
  return rates.smallest(std::min<double>(nev, rates.size() / 2));
}

}  // namespace Anasazi::detail
