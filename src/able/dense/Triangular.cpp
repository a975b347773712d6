#include "able/dense/Triangular.hpp"

#include "able/dense/Lapack.hpp"

namespace Anasazi::detail {
namespace {

/// LAPACK keeps the real and the imaginary part of a pair's vector side by side.
template <class F>
Matrix<Complex> unpackedColumn(const Matrix<F>& vectors, const Points& values, int j) {
  return Matrix<Complex>::generate(vectors.rows(), 1, [&](int i, int) -> Complex {
    if (!isReal<F> || values[j].imag() == 0) return vectors(i, j);
    const bool first = values[j].imag() > 0;
    return vectors(i, first ? j : j - 1) + Complex(0, first ? 1 : -1) * vectors(i, first ? j + 1 : j);
  });
}

}  // namespace

template <class F>
Qr<F> fullQr(const Matrix<F>& a) {
  Qr<F> square = qr(a.resized(a.rows(), a.rows()));
  return {std::move(square.q), square.r.resized(a.cols(), a.cols())};
}

template <class F>
Cholesky<F> cholesky(const Matrix<F>& a) {
  const int n = a.rows();
  if (n == 0) return {};
  auto r = Matrix<F>::generate(n, n, [&](int i, int j) { return i <= j ? a(i, j) : F(0); });
  int info = 0;
  if constexpr (isReal<F>) {
    lapack::ABLE_FORTRAN(dpotrf, DPOTRF)("U", n, r.data(), n, info, 1);
  } else {
    lapack::ABLE_FORTRAN(zpotrf, ZPOTRF)("U", n, r.data(), n, info, 1);
  }
  lapack::require(std::min(info, 0), "a Cholesky factorisation");
  if (info == 0) return {r, divideByTriangle(Matrix<F>::identity(n), r), n};
  const Cholesky<F> part = cholesky(a.resized(info - 1, info - 1));
  return {part.r.resized(n, n), part.inverse.resized(n, n), part.order};
}

template <class F>
Matrix<F> divideByTriangle(Matrix<F> b, const Matrix<F>& r, bool adjoint) {
  const int m = b.rows(), n = b.cols();
  if (m == 0 || n == 0) return b;
  const char* mode = adjoint ? "C" : "N";
  if constexpr (isReal<F>) {
    lapack::ABLE_FORTRAN(dtrsm, DTRSM)("R", "U", mode, "N", m, n, 1, r.data(), n, b.data(), m, 1, 1, 1, 1);
  } else {
    lapack::ABLE_FORTRAN(ztrsm, ZTRSM)("R", "U", mode, "N", m, n, 1, r.data(), n, b.data(), m, 1, 1, 1, 1);
  }
  return b;
}

template <class F>
TriangularEigenvectors triangularEigenvectors(const Schur<F>& schur) {
  const int n = schur.t().rows();
  Matrix<F> t = schur.t(), left(n, n), right(n, n);
  std::vector<F> work(3 * n);
  int used = 0, info = 0;
  if constexpr (isReal<F>) {
    lapack::ABLE_FORTRAN(dtrevc, DTREVC)("B", "A", nullptr, n, t.data(), n, left.data(), n, right.data(), n,
                                         n, used, work.data(), info, 1, 1);
  } else {
    std::vector<double> realWork(n);
    lapack::ABLE_FORTRAN(ztrevc, ZTREVC)("B", "A", nullptr, n, t.data(), n, left.data(), n, right.data(), n,
                                         n, used, work.data(), realWork.data(), info, 1, 1);
  }
  lapack::require(info, "the eigenvectors of a Schur form");
  TriangularEigenvectors result{Matrix<Complex>(n, n), {}};
  for (int j = 0; j < n; ++j) {
    const Matrix<Complex> x = unpackedColumn(right, schur.values(), j);
    const Matrix<Complex> y = unpackedColumn(left, schur.values(), j);
    Complex overlap = 0;
    for (int i = 0; i < n; ++i) overlap += std::conj(y(i, 0)) * x(i, 0);
    result.right.setBlock(0, j, Complex(1 / x.norm()) * x);
    result.conditions.push_back(x.norm() * y.norm() / std::max(std::abs(overlap), 1e-150));
  }
  return result;
}

template <class F>
void eliminate(const Matrix<F>& t, int first, int last, Complex shift, Complex* x) {
  const auto subtract = [&](int column, int above, Complex y) {
    const F* entries = &t(0, column);
    for (int i = 0; i < above; ++i) x[i] -= entries[i] * y;
    for (int i = last; i < t.rows(); ++i) x[i] -= entries[i] * y;
    x[column] = 0;
  };
  for (int j = last - 1; j >= first; --j) {
    if (j == first || t(j, j - 1) == 0.0) {
      subtract(j, j, x[j] / (t(j, j) - shift));
      continue;
    }
    const int i = j - 1;
    const Complex a = t(i, i) - shift, d = t(j, j) - shift, determinant = a * d - t(i, j) * t(j, i);
    const Complex upper = (d * x[i] - t(i, j) * x[j]) / determinant;
    const Complex lower = (a * x[j] - t(j, i) * x[i]) / determinant;
    subtract(j, i, lower);
    subtract(i, i, upper);
    --j;
  }
}

ABLE_FOR_BOTH_FIELDS(fullQr);
ABLE_FOR_BOTH_FIELDS(cholesky);
ABLE_FOR_BOTH_FIELDS(divideByTriangle);
ABLE_FOR_BOTH_FIELDS(triangularEigenvectors);
ABLE_FOR_BOTH_FIELDS(eliminate);

}  // namespace Anasazi::detail
