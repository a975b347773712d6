#include "able/problem/RowRates.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace Anasazi::detail {
namespace {

constexpr int perOctave = 8, lowestBin = -512 * perOctave;

}  // namespace

std::vector<double> ratesOf(const std::vector<double>& stiffness, const std::vector<double>& mass) {
  std::vector<double> rates(mass.size());
  for (int i = 0; i < count(rates); ++i)
    rates[i] = stiffness[i] < largestRate * mass[i] ? stiffness[i] / mass[i] : 0;
  return rates;
}

std::vector<double> ratesOf(const Moduli& moduli) {
  const std::vector<double> ones(moduli.rows, 1);
  const std::vector<double> stiffness = moduli.a(ones, Side::right, false);
  return ratesOf(stiffness, moduli.m(ones, Side::right, false));
}

Quantiles::Quantiles(const std::vector<double>& own, const Ranks& ranks) : upTo_(-2 * lowestBin) {
  for (const double x : own) {
    if (x > 0)
      ++upTo_[static_cast<int>(std::clamp(perOctave * std::log2(x) - lowestBin, 0.0, count(upTo_) - 1.0))];
  }
  ranks.sum({upTo_});
  std::partial_sum(upTo_.begin(), upTo_.end(), upTo_.begin());
}

double Quantiles::smallest(double k) const {
  if (size() == 0) return 1;
  const auto bin = std::lower_bound(upTo_.begin(), upTo_.end(), std::clamp(k, 1.0, size())) - upTo_.begin();
  return std::exp2(static_cast<double>(lowestBin + bin) / perOctave);
}

}  // namespace Anasazi::detail
