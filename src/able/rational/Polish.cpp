#include "able/rational/Polish.hpp"

#include "able/ritz/Packing.hpp"

namespace Anasazi::detail {
namespace {

constexpr int inverseSteps = 4;
constexpr double sameValue = 100;     // times the residual; a value within it counts as a copy
constexpr double poleOffset = 1e-4;   // times the gap to the other values
constexpr double largestMove = 1e-2;  // likewise; a value that moves more was another one, or none

/// One step for the packed vector of one value, whose pole is complex if the value is.
template <class F>
void inverseIterate(RationalRun<F>& run, const Block<F>& x, bool adjoint) {
  const std::vector<double> lengths = x.norms();
  const Block<F> b =
      run.problem.weighted(x, adjoint)
          .times(F(1 / std::hypot(lengths.front(), lengths.back())) * Matrix<F>::identity(x.width()));
  run.poles.solve(b, x, adjoint);
}

/// x* y, for the packed vectors of one value.
template <class F>
Complex packedInner(const Block<F>& x, const Block<F>& y, const Points& own) {
  const Matrix<Complex> unpack = unpacking<F>(own).columns(0, 1);
  return (unpack.adjoint() * x.inner(y).toComplex() * unpack)(0, 0);
}

/// The λ with the least ‖A x - λ M x‖, from the defect at the value that x has now.
template <class F>
Complex leastSquaresValue(const MeasuredVectors<F>& side, const Points& own) {
  return own.front() +
         packedInner(side.weighted, side.defects, own) / packedInner(side.weighted, side.weighted, own);
}

/// A vector that turns further has become that of a neighbour, which would then count twice.
template <class F>
bool withinHalfARightAngle(const Block<F>& x, const Block<F>& y, const Points& own) {
  return 2 * std::norm(packedInner(x, y, own)) >= std::abs(packedInner(x, x, own) * packedInner(y, y, own));
}

}  // namespace

template <class F>
void polish(RationalRun<F>& run, const Points& ritzValues, const std::vector<int>& chosen,
            VerifiedPairs<F>& pairs) {
  if (chosen.empty()) return;
  const bool twoSided = !pairs.left.vectors.empty();
  for (const int j : chosen) {
    if (run.interrupted()) break;
    const Complex value = pairs.values[j];
    if (pairIndex<F>(value) < 0) continue;
    const int width = 1 + pairIndex<F>(value);
    const double weight = unpackedNorms<F>(pairs.right.weighted.norms(), pairs.values)[j];
    const double blur =
        std::min(sameValue * pairs.right.residuals[j] / weight, 1e-6 * (std::abs(value) + run.scale.typical));
    double gap = std::abs(value) + run.scale.typical;
    for (const Complex z : ritzValues)
      gap = std::abs(z - value) > blur ? std::min(gap, std::abs(z - value)) : gap;
    const double offset = std::max(poleOffset * gap, std::min(blur, 0.1 * gap));
    run.poles.moveTo(value + offset, offset);

    const Block<F> x = pairs.right.vectors.columns(j, width).copy();
    Points own(pairs.values.begin() + j, pairs.values.begin() + j + width);
    for (int step = 0; step < inverseSteps; ++step) inverseIterate(run, x, false);
    const MeasuredVectors<F> measured = run.residuals.measure(x, own, false);
    const Complex better = leastSquaresValue(measured, own);
    if (!withinHalfARightAngle(pairs.right.weighted.columns(j, width), measured.weighted, own)) continue;
    if (!(std::abs(better - value) <= std::max(largestMove * gap, blur)) || pairIndex<F>(better) < 0)
      continue;
    pairs.right.vectors.columns(j, width).assign(x);
    if (width == 2 && better.imag() > 0) pairs.values[j + 1] = std::conj(pairs.values[j] = better);
    if (width == 1) pairs.values[j] = narrow<F>(better);
    for (int step = 0; step < inverseSteps && twoSided; ++step)
      inverseIterate(run, pairs.left.vectors.columns(j, width), true);
  }
  pairs.right = run.residuals.measure(pairs.right.vectors, pairs.values, false);
  pairs.left = run.residuals.measure(pairs.left.vectors, pairs.values, true);
}

template void polish(RationalRun<double>&, const Points&, const std::vector<int>&, VerifiedPairs<double>&);
template void polish(RationalRun<Complex>&, const Points&, const std::vector<int>&, VerifiedPairs<Complex>&);

}  // namespace Anasazi::detail
