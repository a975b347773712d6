#include "able/rational/PencilResiduals.hpp"

#include "able/ritz/Ordering.hpp"
#include "able/ritz/Packing.hpp"
#include "able/verification/Probe.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
double normOfMap(LinearMap<F>& map, const Block<F>& like) {
  const Block<F> x = like.zeros(1);
  x.randomize(1);
  return estimateNorm(map, x, 4);
}

}  // namespace

template <class F>
PencilResiduals<F>::PencilResiduals(const PencilProblem<F>& problem, const Options& options)
    : problem_(problem),
      options_(options),
      norm_(normOfMap(*problem.a, problem.initial)),
      massNorm_(problem.m ? normOfMap(*problem.m, problem.initial) : 1) {}

template <class F>
Tolerance PencilResiduals<F>::tolerance() const {
  Tolerance result;
  result.tol = options_.tolerance;
  result.relative = options_.relativeTolerance;
  result.epsilon = problem_.epsilon;
  result.norm = normRatio();
  result.requiresDigits = options_.requireDigits;
  return result;
}

template <class F>
double PencilResiduals<F>::rounding(Complex value) const {
  return problem_.epsilon * (norm_ + std::abs(value) * massNorm_);
}

template <class F>
MeasuredVectors<F> PencilResiduals<F>::measure(const Block<F>& vectors, const Points& values,
                                               bool adjoint) const {
  MeasuredVectors<F> side;
  if (vectors.empty()) return side;
  std::vector<double> lengths = unpackedNorms<F>(vectors.norms(), values);
  for (double& length : lengths) length = length > 0 ? length : 1;
  side.vectors = vectors.times(diagonalPower<F>(lengths, -1));
  side.weighted = problem_.weighted(side.vectors, adjoint);
  LinearMap<F>& a = *(adjoint ? problem_.aAdjoint : problem_.a);
  side.defects = a(side.vectors);
  const Matrix<F> lambda = packedValues<F>(values);
  side.defects.subtract(side.weighted, adjoint ? lambda.adjoint() : lambda);
  side.residuals = unpackedNorms<F>(side.defects.norms(), values);
  const std::vector<double> weights = unpackedNorms<F>(side.weighted.norms(), values);
  for (int j = 0; j < count(values); ++j) {
    a.requireFinite(side.residuals[j]);
    const double requested = tolerance().requested(values[j]) * (options_.relativeTolerance ? weights[j] : 1);
    const double limit = std::max(requested, Tolerance::acceptanceFloor * rounding(values[j]));
    side.excesses.push_back(side.residuals[j] == 0 ? 0 : side.residuals[j] / limit);
  }
  return side;
}

// To first order the error of λ is y* r / y* M x. Norms bound y* r, and so do the entries, more tightly.
template <class F>
std::vector<AbleEigenvalue> PencilResiduals<F>::entries(const Points& values, const MeasuredVectors<F>& right,
                                                        const MeasuredVectors<F>& left) const {
  std::vector<AbleEigenvalue> result;
  result.reserve(values.size());
  for (int j = 0; j < count(values); ++j) result.push_back({values[j], right.residuals[j], {}, {}, {}});
  const int paired = left.vectors.width();
  if (paired == 0) return result;
  const Points both = leading(values, paired);
  const Matrix<Complex> unpack = unpacking<F>(both);
  const Matrix<Complex> overlap =
      unpack.adjoint() * left.vectors.inner(right.weighted.columns(0, paired)).toComplex() * unpack;
  std::vector<double> perturbations;
  if (problem_.perturbationByEntries) {
    perturbations = problem_.perturbationByEntries(left.vectors, right.defects.columns(0, paired),
                                                   right.vectors.columns(0, paired), both);
  }
  for (int j = 0; j < paired; ++j) {
    AbleEigenvalue& entry = result[j];
    const double byNorms = std::max(entry.residual, rounding(values[j]));
    entry.leftResidual = left.residuals[j];
    entry.condition = 1 / std::max(std::abs(overlap(j, j)), 1e-150);
    entry.errorEstimate =
        *entry.condition * (perturbations.empty() ? byNorms : std::min(byNorms, perturbations[j]));
  }
  return result;
}

template class PencilResiduals<double>;
template class PencilResiduals<Complex>;

}  // namespace Anasazi::detail
