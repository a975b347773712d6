#include "able/left/LeftMatching.hpp"

#include "able/ritz/Packing.hpp"

namespace Anasazi::detail {
namespace {

constexpr double hopelessCondition = 1e300;  // stands for infinity, which JSON cannot hold

double sameValueRadius(Complex value, const Tolerance& tolerance) {
  return 0.5 * tolerance.acceptance(value);
}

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

template <class F>
std::vector<std::vector<int>> groupCopies(const Points& values, const Tolerance& tolerance) {
  std::vector<std::vector<int>> groups;
  for (int j = 0; j < count(values); ++j) {
    if (pairIndex<F>(values[j]) == -1) continue;
    const auto group = std::find_if(groups.begin(), groups.end(), [&](const std::vector<int>& members) {
      const Complex first = values[members.front()];
      return pairIndex<F>(first) == pairIndex<F>(values[j]) &&
             std::abs(first - values[j]) <= sameValueRadius(first, tolerance);
    });
    group == groups.end() ? groups.push_back({j}) : group->push_back(j);
  }
  return groups;
}

// Inverse iteration alone would not do: among copies, its terms can cancel in y* x.
double conditionWithin(const Eigensystem& adjoint, Complex value, const Matrix<Complex>& x,
                       const Tolerance& tolerance) {
  const Matrix<Complex> y = leftSpaceOf(adjoint, value, sameValueRadius(value, tolerance), x);
  return std::min(1 / (y.adjoint() * x).norm(), hopelessCondition);
}

template <class F>
LeftVectors<F> matchLeftVectors(Context<F>& context, const PartialSchur<F>& found, const RitzPairs<F>& pairs,
                                const Eigensystem& projection, const std::string& process) {
  const Eigenpairs<F>& right = found.wanted;
  const Points& values = right.values;
  const Matrix<Complex> unpack = unpacking<F>(values);
  const Matrix<Complex> x = pairs.coordinatesOf(right.vectors).toComplex() * unpack;
  const Matrix<Complex> gram = unpack.adjoint() * right.vectors.inner(right.vectors).toComplex() * unpack;
  Matrix<Complex> y(x.rows(), x.cols());
  LeftVectors<F> left{{}, {}, std::vector<double>(values.size()), 0, process};
  for (const std::vector<int>& group : groupCopies<F>(values, found.tolerance)) {
    const Complex value = values[group.front()];
    Matrix<Complex> space =
        leftSpaceOf(projection, value, sameValueRadius(value, found.tolerance), x.columns(group));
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
  const auto measured =
      Eigenpairs<F>::measureLeft(*context.problem.adjoint, pairs.combine(pack<F>(y, values)), values);
  left.vectors = measured.vectors;
  left.residuals = measured.residuals;
  for (int j = 0; j < right.size(); ++j) {
    left.excess = std::max(left.excess, left.residuals[j] / found.tolerance.acceptance(values[j]));
  }
  return left;
}

template std::vector<std::vector<int>> groupCopies<double>(const Points&, const Tolerance&);
template std::vector<std::vector<int>> groupCopies<Complex>(const Points&, const Tolerance&);
template LeftVectors<double> matchLeftVectors(Context<double>&, const PartialSchur<double>&,
                                              const RitzPairs<double>&, const Eigensystem&,
                                              const std::string&);
template LeftVectors<Complex> matchLeftVectors(Context<Complex>&, const PartialSchur<Complex>&,
                                               const RitzPairs<Complex>&, const Eigensystem&,
                                               const std::string&);

}  // namespace Anasazi::detail
