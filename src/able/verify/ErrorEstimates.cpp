// To first order, the error of λ is y* r / y* M x, for the residual r. Norms bound y* r, and so do the
// entries, more tightly.

#include "able/verify/ErrorEstimates.hpp"

#include "able/problem/RowRates.hpp"
#include "able/ritz/Packing.hpp"

namespace Anasazi::detail {
namespace {

/// The moduli of the entries of the vector for value j, from packed vectors.
template <class F>
std::vector<double> moduliOf(const Matrix<F>& packed, const Points& values, int j) {
  const int side = pairIndex<F>(values[j]);
  std::vector<double> moduli(packed.rows());
  for (int i = 0; i < packed.rows(); ++i)
    moduli[i] = std::sqrt(std::norm(packed(i, j)) + (side == 0 ? 0 : std::norm(packed(i, j + side))));
  return moduli;
}

/// Collective. |y|ᵀ(|r| + ε (|A| + |λ| |M|) |x|) for each value.
template <class F>
std::vector<double> boundsByEntries(const Pencil<F>& pencil, const Candidates<F>& found) {
  const Points& values = found.right.values;
  const Block<F> residuals = (*pencil.a)(found.right.vectors);
  residuals.subtract(pencil.weighted(found.right.vectors), packedValues<F>(values));
  const Entries<F>& entries = *pencil.entries;
  const Matrix<F> left = entries.read(found.left.vectors), right = entries.read(found.right.vectors),
                  defects = entries.read(residuals);
  const Moduli moduli = entries.moduli();
  std::vector<double> bounds(values.size());
  for (int j = 0; j < count(values); ++j) {
    const std::vector<double> x = moduliOf(right, values, j), y = moduliOf(left, values, j),
                              r = moduliOf(defects, values, j), ofA = moduli.a(x, Side::right, false),
                              ofM = moduli.m(x, Side::right, false);
    for (int i = 0; i < count(y); ++i)
      bounds[j] += y[i] * (r[i] + pencil.epsilon * (ofA[i] + std::abs(values[j]) * ofM[i]));
  }
  residuals.ranks().sum({bounds});
  return bounds;
}

template <class F>
std::vector<ErrorEstimate> estimatesByNorms(const Problem<F>& problem, const Candidates<F>& found) {
  constexpr double leastOverlap = 1e-150;  // its inverse can still be squared
  const Eigenpairs<F>& right = found.right;
  const Points overlaps =
      problem.pencil.isSelfAdjoint()
          ? Points(right.size(), 1)
          : packedProducts(found.left.vectors, problem.pencil.weighted(right.vectors), right.values);
  std::vector<ErrorEstimate> estimates;
  for (int j = 0; j < right.size(); ++j) {
    const double sensitivity = 1 / std::max(std::abs(overlaps[j]), leastOverlap);
    estimates.push_back(
        {sensitivity * right.weights[j],
         sensitivity * std::max(right.residuals[j], problem.tolerance.rounding(right.values[j]))});
  }
  return estimates;
}

}  // namespace

// The bound by entries takes first order at its word, so the value must be well-conditioned. Without linear
// solves, it costs applications that count, and is tried only where rounding rules the estimate. And it
// says nothing of the set, so the margin for ties must be small.
template <class F>
std::vector<ErrorEstimate> estimateErrors(const Problem<F>& problem, const Candidates<F>& found) {
  constexpr double sevenDigits = 1e-7, threeDigits = 1e-3, smallMargin = 1e-2;
  if (found.left.size() == 0) return found.estimates;
  const Pencil<F>& pencil = problem.pencil;
  std::vector<ErrorEstimate> estimates =
      found.estimates.empty() ? estimatesByNorms(problem, found) : found.estimates;
  for (int j = 0; j < count(estimates); ++j) {
    auto& [condition, error] = estimates[j];
    if (condition > untrustedCondition && !problem.tolerance.onValues)
      error = std::max(error, condition / found.right.weights[j] *
                                  std::max(found.right.residuals[j], found.left.residuals[j]));
  }
  const bool hasSolves = pencil.m || found.resolvedScale;
  const std::vector<int> gaining = indicesWhere(count(estimates), [&](int j) {
    const double modulus = std::abs(found.right.values[j]);
    return estimates[j].condition < untrustedCondition &&
           (hasSolves ||
            (found.right.residuals[j] <= problem.tolerance.roundingLimit(found.right.values[j]) &&
             estimates[j].error > sevenDigits * modulus && found.region.margin < smallMargin * modulus));
  });
  if (gaining.empty() || !pencil.entries || pencil.hasMetric) return estimates;
  const std::vector<double> bounds = boundsByEntries(pencil, found);
  for (const int j : gaining) {
    const double error = estimates[j].condition / found.right.weights[j] * bounds[j];
    if (hasSolves || error < threeDigits * std::abs(found.right.values[j]))
      estimates[j].error = std::min(estimates[j].error, error);
  }
  return estimates;
}

template <class F>
std::vector<double> ratesUnder(const Eigenpairs<F>& pairs, const Entries<F>& entries) {
  constexpr double slowShare = 0.05;  // of the rows; a vector that rounding has spoilt may live in the others
  const Matrix<F> packed = entries.read(pairs.vectors);
  const std::vector<double> rates = ratesOf(entries.moduli());
  std::vector<double> means(pairs.size()), weights(pairs.size());
  for (int j = 0; j < pairs.size(); ++j) {
    const std::vector<double> x = moduliOf(packed, pairs.values, j);
    for (int i = 0; i < count(x); ++i) {
      if (rates[i] == 0) continue;
      means[j] += x[i] * x[i] * std::log(rates[i]);
      weights[j] += x[i] * x[i];
    }
  }
  pairs.vectors.ranks().sum({means, weights});
  const Quantiles all(rates, pairs.vectors.ranks());
  for (int j = 0; j < pairs.size(); ++j)
    means[j] = std::min(weights[j] > 0 ? std::exp(means[j] / weights[j]) : infinity,
                        all.size() > 0 ? all.smallest(slowShare * all.size()) : infinity);
  return means;
}

ABLE_FOR_BOTH_FIELDS(estimateErrors);
ABLE_FOR_BOTH_FIELDS(ratesUnder);

}  // namespace Anasazi::detail
