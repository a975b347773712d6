#include "able/transform/Scaling.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "able/problem/RowRates.hpp"

namespace Anasazi::detail {
namespace {

constexpr int maxSweeps = 100;        // a chain evens out slowly, and need not do so in full
constexpr double widestScale = 1e60;  // products of two scales can still be squared

// Balancing
constexpr double firstReduction =
    8;  // that the first step must promise for ‖A‖_F; a graph's hubs give up to 3
constexpr double leastReduction = 30;  // of ‖A‖_F in the end; less is not worth a copy of the matrix
constexpr double evenEnough =
    1.2;  // the ratio of a row's norm to its column's, in the mean of the logarithms
/// D suits the largest values: a slow mode of a stiff oscillator gets the condition ω_max / 2ω.
constexpr double balancingMargin = 1000;

// Equilibration
constexpr double settledStep = 1.1;   // the largest change of a scale in the last sweep
constexpr double leastSpread = 1000;  // of the scales; a pencil with less is well scaled as it is
constexpr double equilibrationMargin = 10;

using Numbers = std::vector<double>;

/// Powers of two add no rounding.
Numbers powersOfTwo(Numbers scales) {
  for (double& scale : scales) scale = std::exp2(std::round(std::log2(scale)));
  return scales;
}

Numbers powers(Numbers x, double exponent) {
  for (double& entry : x)
    entry = exponent == 2 ? entry * entry : exponent == -1 ? 1 / entry : std::pow(entry, exponent);
  return x;
}

Numbers products(Numbers x, const Numbers& y) {
  std::transform(x.begin(), x.end(), y.begin(), x.begin(), std::multiplies<>());
  return x;
}

double total(const Numbers& own, const Ranks& ranks) {
  return ranks.total(std::accumulate(own.begin(), own.end(), 0.0));
}

/// The squares of the weights of the rows of A that make it stand for M⁻¹ A. The norm of a row of M would
/// depend on the bad scaling, so it serves only where the diagonal is zero. There are none if M has a zero
/// row.
std::optional<Numbers> squaredWeights(const Moduli& moduli, const Ranks& ranks) {
  Numbers weights = moduli.m(Numbers(moduli.rows, 1), Side::right, true);
  if (ranks.total(static_cast<double>(std::count(weights.begin(), weights.end(), 0.0))) > 0)
    return std::nullopt;
  const Numbers diagonal = moduli.massDiagonal();
  for (int i = 0; i < moduli.rows; ++i)
    weights[i] = 1 / (diagonal[i] > 0 ? diagonal[i] * diagonal[i] : weights[i]);
  return weights;
}

/// Collective. The largest scale over the least.
double spreadOf(const Numbers& scales, const Ranks& ranks) {
  const Quantiles all(scales, ranks);
  return all.smallest(all.size()) / all.smallest(1);
}

}  // namespace

// Osborne's iteration, for all rows at once. With the diagonal in the norms, it leaves a nearly triangular
// matrix alone, which it would otherwise scale without end (James, Langou and Lowery 2014).
template <class F>
std::unique_ptr<Transform<F>> balancing(const Problem<F>& problem, bool always) {
  if (problem.pencil.hermitian) return nullptr;
  const Ranks& ranks = problem.start.ranks();
  std::optional<Moduli> moduli = problem.pencil.entries->moduli();
  const int n = moduli->rows;
  Numbers d(n, 1), rows, columns;
  const std::optional<Numbers> weights = problem.pencil.m ? squaredWeights(*moduli, ranks) : d;
  if (!weights && !always) return nullptr;  // a constraint has no scale of its own
  const auto measure = [&](bool withColumns) {
    const Numbers right = powers(d, 2), left = products(powers(right, -1), weights.value_or(Numbers(n, 1)));
    rows = products(moduli->a(right, Side::right, true), left);
    if (withColumns) columns = products(moduli->a(left, Side::left, true), right);
    return std::sqrt(total(rows, ranks));
  };

  const double given = measure(true);
  double evened = 0;  // ‖A‖_F², if each row and its column met at their geometric mean
  for (int i = 0; i < n; ++i) evened += std::sqrt(rows[i]) * std::sqrt(columns[i]);
  evened = ranks.total(evened);
  if (!std::isfinite(given) || !(always || given > firstReduction * std::sqrt(evened))) return nullptr;

  for (int sweep = 0; sweep < maxSweeps; ++sweep, measure(true)) {
    double imbalance = 0;
    for (int i = 0; i < n; ++i) {
      if (!(rows[i] > 0 && columns[i] > 0)) continue;
      // The full step is √(row / column). Two coupled rows that both took it would only trade places.
      const double logRatio = (std::log(rows[i]) - std::log(columns[i])) / 2;
      d[i] = std::clamp(d[i] * std::exp(logRatio / 4), 1 / widestScale, widestScale);
      imbalance += logRatio * logRatio;
    }
    if (std::sqrt(ranks.total(imbalance) / static_cast<double>(problem.dimension())) < std::log(evenEnough))
      break;
  }
  d = powersOfTwo(d);
  const double reached = measure(false);
  if (!(always ? std::isfinite(reached) : leastReduction * reached < given)) return nullptr;
  moduli.reset();
  return std::make_unique<Scaling<F>>(*problem.pencil.entries, powers(d, -1), d, balancingMargin);
}

// Sinkhorn's iteration. The rates of the rows depend on the scales of the columns, so ω follows them.
template <class F>
std::unique_ptr<Transform<F>> equilibration(const Problem<F>& problem, bool forSlowRows, bool always) {
  Ranks& ranks = problem.start.ranks();
  std::optional<Moduli> moduli = problem.pencil.entries->moduli();
  const int n = moduli->rows;
  Numbers rows(n, 1), columns(n, 1);
  for (int sweep = 0; sweep < maxSweeps; ++sweep) {
    const Numbers stiffness = moduli->a(columns, Side::right, false),
                  mass = moduli->m(columns, Side::right, false);
    const Quantiles rates(ratesOf(stiffness, mass), ranks);
    const double omega = forSlowRows ? slowRate(rates, problem.wanted.nev) : rates.median();
    for (int i = 0; i < n; ++i)
      rows[i] = stiffness[i] + mass[i] > 0 ? 1 / (stiffness[i] + omega * mass[i]) : 1;

    const Numbers ofA = moduli->a(rows, Side::left, false), ofM = moduli->m(rows, Side::left, false);
    bool moves = false;
    for (int j = 0; j < n; ++j) {
      const double sum = columns[j] * (ofA[j] + omega * ofM[j]);
      if (!(sum > 0)) continue;
      moves = moves || sum > settledStep || sum < 1 / settledStep;
      columns[j] = std::clamp(columns[j] / sum, 1 / widestScale, widestScale);
    }
    if (!ranks.any(moves)) break;
  }
  moduli.reset();
  if (!always && std::max(spreadOf(rows, ranks), spreadOf(columns, ranks)) < leastSpread) return nullptr;
  return std::make_unique<Scaling<F>>(*problem.pencil.entries, powersOfTwo(rows), powersOfTwo(columns),
                                      equilibrationMargin);
}

ABLE_FOR_BOTH_FIELDS(balancing);
ABLE_FOR_BOTH_FIELDS(equilibration);

}  // namespace Anasazi::detail
