#include "able/method/projection/LeftMatching.hpp"

#include "able/ritz/Copies.hpp"

namespace Anasazi::detail {
namespace {

/// Orthonormal left vectors for the copies of `value` whose right vectors have the coordinates x.
Matrix<Complex> leftSpaceOf(const Eigensystem& projection, Complex value, double radius,
                            const Matrix<Complex>& x) {
  const std::vector<int> copies = projection.near(std::conj(value), radius);
  if (count(copies) >= std::max(x.cols(), 2)) {
    // There may be more copies than were asked for. Take the part of their space that is nearest to x.
    if (const auto space = projection.eigenspace(copies, radius)) return *space * svd(space->adjoint() * x).u;
  }
  // Inverse iteration gives a small residual for this very value, even where it is ill-conditioned.
  Matrix<Complex> y(x.rows(), x.cols());
  for (int j = 0; j < x.cols(); ++j)
    y.setBlock(0, j, projection.inverseIteration(std::conj(value), x.columns(j, 1)));
  return y;
}

/// The unit vectors in the span of y with y_i* x_j = 0 for i ≠ j. Sets the norm of the projector.
Matrix<Complex> dualBasis(const Matrix<Complex>& y, const Matrix<Complex>& x, const Matrix<Complex>& gram,
                          double& condition) {
  const Matrix<Complex> q = qr(y).q, overlap = q.adjoint() * x;
  const HermitianEigen<Complex> metric = hermitianEigen(gram);
  const Svd<Complex> factors = svd(overlap);
  condition = hopelessCondition;
  if (metric.values.front() > 100 * doubleEpsilon) {
    const double cosine =
        svd(overlap * metric.vectors * diagonalPower<Complex>(metric.values, -0.5)).values.back();
    condition = std::clamp(1 / cosine, 1.0, hopelessCondition);
  }
  if (!(factors.values.back() > std::sqrt(doubleEpsilon) * factors.values.front())) return y;  // defective
  return q * factors.u * diagonalPower<Complex>(factors.values, -1) * factors.v.adjoint() *
         (Complex(factors.values.back()) * Matrix<Complex>::identity(x.cols()));
}

}  // namespace

// Inverse iteration alone would not do: among copies, its terms can cancel in y* x.
double conditionWithin(const Eigensystem& adjoint, Complex value, const Matrix<Complex>& x,
                       const Tolerance& tolerance) {
  const Matrix<Complex> y = leftSpaceOf(adjoint, value, copyRadius * tolerance.acceptance(value), x);
  return std::min(1 / (y.adjoint() * x).norm(), hopelessCondition);
}

template <class F>
LeftVectors<F> matchLeftVectors(const Pencil<F>& pencil, const PartialSchur<F>& found,
                                const RitzPairs<F>& pairs, const Eigensystem& projection,
                                const std::string& process) {
  const Eigenpairs<F>& right = found.wanted;
  const Points& values = right.values;
  const Matrix<Complex> unpack = unpacking<F>(values);
  const Matrix<Complex> x = pairs.coordinatesOf(right.vectors).toComplex() * unpack;
  const Matrix<Complex> gram = unpack.adjoint() * right.vectors.inner(right.vectors).toComplex() * unpack;
  Matrix<Complex> y(x.rows(), x.cols());
  LeftVectors<F> left{{}, std::vector<double>(values.size()), 0, process};
  const auto bound = [&](int j) { return found.tolerance.acceptance(values[j]); };
  for (const std::vector<int>& group : groupCopies<F>(values, bound)) {
    const Complex value = values[group.front()];
    Matrix<Complex> space =
        leftSpaceOf(projection, value, copyRadius * found.tolerance.acceptance(value), x.columns(group));
    const bool realVectors = isReal<F> && value.imag() == 0;
    if (realVectors && count(group) == 1) space = realBasis(space);
    double condition = 0;
    space = dualBasis(space, x.columns(group), gram.columns(group).adjoint().columns(group), condition);
    for (int j = 0; j < count(group); ++j) {
      y.setBlock(0, group[j], space.columns(j, 1));
      left.conditions[group[j]] = left.conditions[group[j] + pairIndex<F>(value)] = condition;
    }
  }
  right.vectors.ranks().agreeOn({y, left.conditions});
  left.pairs = Eigenpairs<F>::measure(pencil, pairs.combine(pack<F>(y, values)), values, Side::left);
  left.excess = left.pairs.largestExcess(found.tolerance);
  return left;
}

ABLE_FOR_BOTH_FIELDS(matchLeftVectors);

}  // namespace Anasazi::detail
