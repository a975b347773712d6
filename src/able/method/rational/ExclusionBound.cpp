#include "able/method/rational/ExclusionBound.hpp"

#include "able/dense/Triangular.hpp"

namespace Anasazi::detail {

template <class F>
void ExclusionBound<F>::addStart(const Matrix<F>& coordinates) {
  const int before = columns();
  fresh_ = fresh_.resized(coordinates.rows(), before + coordinates.cols());
  fresh_.setBlock(0, before, coordinates);
}

template <class F>
void ExclusionBound<F>::purge(const Elimination& elimination, const Points& values) {
  purges_.push_back({elimination, fresh_});
  fresh_ = Matrix<F>(0, columns());
  purged_.insert(purged_.end(), values.begin(), values.end());
}

// What is left of E in the rows that the purge does not clear, with `width` columns for each point.
// In the Krylov form, H - zK is a multiple of S - θ I, with θ = 1 / (z - τ).
template <class F>
Matrix<Complex> ExclusionBound<F>::remainder(const Purge& purge, const Matrix<Complex>& before,
                                             const Points& points, int width) {
  const KrylovForm<F>& form = purge.elimination.form;
  const int rows = form.w.rows(), first = purge.elimination.first, cleared = purge.elimination.last - first;
  const Matrix<F> fresh = form.w.adjoint() * purge.fresh.resized(rows, width);
  Matrix<Complex> x = before.rows() == 0 ? Matrix<Complex>(rows, width * count(points))
                                         : form.w.resized(before.rows(), rows).adjoint().toComplex() * before;
  for (int j = 0; j < x.cols(); ++j) {
    for (int i = 0; i < rows; ++i) x(i, j) += fresh(i, j % width);
    const Complex offset = points[j / width] - form.tau;
    eliminate(form.s, first, first + cleared, offset == 0.0 ? 1e140 : 1.0 / offset, &x(0, j));
  }
  return Matrix<Complex>::generate(rows - cleared, x.cols(),
                                   [&](int i, int j) { return x(i < first ? i : i + cleared, j); });
}

template <class F>
Matrix<Complex> ExclusionBound<F>::remainders(const Points& points, const Elimination& present,
                                              int width) const {
  Matrix<Complex> x;
  for (const Purge& purge : purges_) x = remainder(purge, x, points, width);
  return remainder({present, fresh_}, x, points, width);
}

template <class F>
double ExclusionBound<F>::growth(Complex z) const {
  double product = 1;
  for (const Complex pole : startPoles_) product *= std::abs(z - pole);
  return product;
}

template <class F>
double ExclusionBound<F>::leftLength(Complex z, const Elimination& present, int width) const {
  const double norm = remainders({z}, present, width).resized(present.first, width).norm();
  const double length = growth(z) * norm / std::sqrt(present.first * width);
  return std::isfinite(length) ? length : 0;
}

template <class F>
std::vector<double> ExclusionBound<F>::at(const Points& points, const Elimination& present, int width) const {
  if (points.empty()) return {};
  const Matrix<Complex> x = remainders(points, present, width);
  std::vector<double> bounds;
  for (int j = 0; j < count(points); ++j) {
    const double norm =
        growth(points[j]) * x.block(present.first, j * width, x.rows() - present.first, width).norm();
    bounds.push_back(std::isfinite(norm) ? norm : infinity);
  }
  return bounds;
}

template class ExclusionBound<double>;
template class ExclusionBound<Complex>;

}  // namespace Anasazi::detail
