#include "able/dense/Eigensystem.hpp"

#include "able/dense/Factorizations.hpp"

namespace Anasazi::detail {
namespace {

double smallestPivotOf(const Matrix<Complex>& t) {
  return std::max(doubleEpsilon * t.norm() / std::max(t.rows(), 1), 1e-200);
}

Matrix<Complex> normalized(const Matrix<Complex>& x) { return Complex(1 / x.norm()) * x; }

}  // namespace

Eigensystem::Eigensystem(const Schur<Complex>& schur)
    : t_(schur.t()), z_(schur.z()), values_(schur.values()), smallestPivot_(smallestPivotOf(t_)) {}

Eigensystem::Eigensystem(const Schur<double>& schur)
    : t_(schur.t().toComplex()),
      z_(schur.z().toComplex()),
      values_(schur.values()),
      smallestPivot_(smallestPivotOf(t_)) {
  for (int i = 0; i < count(values_); ++i) {
    if (values_[i].imag() > 0) splitPair(i);
  }
}

// A rotation whose first column is an eigenvector of the 2 x 2 block makes that block triangular.
void Eigensystem::splitPair(int first) {
  const int n = t_.rows(), second = first + 1;
  Matrix<Complex> x(2, 1);
  x(0, 0) = values_[first] - t_(second, second);
  x(1, 0) = t_(second, first);
  x = normalized(x);
  Matrix<Complex> rotation = x.resized(2, 2);
  rotation(0, 1) = -std::conj(x(1, 0));
  rotation(1, 1) = std::conj(x(0, 0));
  t_.setBlock(first, 0, rotation.adjoint() * t_.block(first, 0, 2, n));
  t_.setBlock(0, first, t_.columns(first, 2) * rotation);
  z_.setBlock(0, first, z_.columns(first, 2) * rotation);
  t_(second, first) = 0;
}

// T* is upper triangular again once its rows and columns are reversed.
Eigensystem Eigensystem::adjoint() const {
  const int n = t_.rows();
  Eigensystem result;
  result.t_ =
      Matrix<Complex>::generate(n, n, [&](int i, int j) { return std::conj(t_(n - 1 - j, n - 1 - i)); });
  result.z_ = Matrix<Complex>::generate(n, n, [&](int i, int j) { return z_(i, n - 1 - j); });
  for (int i = n - 1; i >= 0; --i) result.values_.push_back(std::conj(values_[i]));
  result.smallestPivot_ = smallestPivot_;
  return result;
}

std::vector<int> Eigensystem::near(Complex centre, double radius) const {
  std::vector<int> found;
  for (int i = 0; i < count(values_); ++i) {
    if (std::abs(values_[i] - centre) <= radius) found.push_back(i);
  }
  return found;
}

// Solves the leading rows of (T - shift) y = x in place, up to a factor. The skipped equations get y = 0,
// and the return value is the largest error that this leaves in one of them.
double Eigensystem::substitute(Complex shift, int rows, const std::vector<int>& skipped,
                               Matrix<Complex>& x) const {
  double neglected = 0;
  for (int i = rows - 1; i >= 0; --i) {
    if (std::find(skipped.begin(), skipped.end(), i) != skipped.end()) {
      neglected = std::max(neglected, std::abs(x(i, 0)));
      x(i, 0) = 0;
      continue;
    }
    const Complex pivot = t_(i, i) - shift;
    x(i, 0) /= std::abs(pivot) < smallestPivot_ ? Complex(smallestPivot_) : pivot;
    if (const double size = std::abs(x(i, 0)); size > 1e50) {  // a Jordan block would overflow
      x = Complex(1 / size) * x;
      neglected /= size;
    }
    for (int row = 0; row < i; ++row) x(row, 0) -= t_(row, i) * x(i, 0);
  }
  return neglected;
}

// Sets x to a unit eigenvector of T that has no part along the other copies, and returns its residual.
double Eigensystem::triangularEigenvector(int index, const std::vector<int>& copies,
                                          Matrix<Complex>& x) const {
  x = Complex(-1) * t_.columns(index, 1);
  x(index, 0) = 1;
  const double neglected = substitute(t_(index, index), index, copies, x) / x.norm();
  x = normalized(x);
  return neglected;
}

std::optional<Matrix<Complex>> Eigensystem::eigenspace(const std::vector<int>& copies,
                                                       double maxCoupling) const {
  Matrix<Complex> vectors(t_.rows(), count(copies)), x;
  for (int j = 0; j < count(copies); ++j) {
    if (triangularEigenvector(copies[j], copies, x) > maxCoupling) return std::nullopt;
    vectors.setBlock(0, j, x);
  }
  return z_ * qr(vectors).q;
}

Matrix<Complex> Eigensystem::eigenvector(int index) const {
  Matrix<Complex> x;
  triangularEigenvector(index, {}, x);
  return z_ * x;
}

Matrix<Complex> Eigensystem::inverseIteration(Complex shift, const Matrix<Complex>& x) const {
  Matrix<Complex> y = (x.adjoint() * z_).adjoint();
  if (y.norm() == 0) y = Matrix<Complex>::generate(y.rows(), 1, [](int, int) { return 1.0; });
  substitute(shift, y.rows(), {}, y);
  return z_ * normalized(y);
}

}  // namespace Anasazi::detail
