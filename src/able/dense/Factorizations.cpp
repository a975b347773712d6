#include "able/dense/Factorizations.hpp"

#include <string>

#include "AnasaziAbleErrors.hpp"
#include "able/dense/Lapack.hpp"

namespace Anasazi::detail {

void lapack::require(int info, const char* what) {
  if (info != 0) throw AbleError(std::string("LAPACK failed in ") + what + ", info " + std::to_string(info));
}

template <class F>
Qr<F> qr(Matrix<F> a) {
  const int m = a.rows(), n = a.cols();
  if (n == 0) return {a, {}};
  std::vector<F> tau(n), work(lapack::workspaceSize(n));
  int info = 0;
  if constexpr (isReal<F>) {
    lapack::ABLE_FORTRAN(dgeqrf, DGEQRF)(m, n, a.data(), m, tau.data(), work.data(), count(work), info);
  } else {
    lapack::ABLE_FORTRAN(zgeqrf, ZGEQRF)(m, n, a.data(), m, tau.data(), work.data(), count(work), info);
  }
  lapack::require(info, "a QR factorisation");
  auto r = Matrix<F>::generate(n, n, [&](int i, int j) { return i <= j ? a(i, j) : F(0); });
  if constexpr (isReal<F>) {
    lapack::ABLE_FORTRAN(dorgqr, DORGQR)(m, n, n, a.data(), m, tau.data(), work.data(), count(work), info);
  } else {
    lapack::ABLE_FORTRAN(zungqr, ZUNGQR)(m, n, n, a.data(), m, tau.data(), work.data(), count(work), info);
  }
  lapack::require(info, "a QR factorisation");
  return {std::move(a), std::move(r)};
}

template <class F>
Svd<F> svd(Matrix<F> a) {
  const int m = a.rows(), n = a.cols(), k = std::min(m, n);
  Matrix<F> u(m, k), vt(k, n);
  std::vector<double> values(k);
  if (k == 0) return {u, values, vt.adjoint()};
  std::vector<F> work(lapack::workspaceSize(m + n));
  int info = 0;
  if constexpr (isReal<F>) {
    lapack::ABLE_FORTRAN(dgesvd, DGESVD)("S", "S", m, n, a.data(), m, values.data(), u.data(), m, vt.data(),
                                         k, work.data(), count(work), info, 1, 1);
  } else {
    std::vector<double> realWork(lapack::workspaceSize(k));
    lapack::ABLE_FORTRAN(zgesvd, ZGESVD)("S", "S", m, n, a.data(), m, values.data(), u.data(), m, vt.data(),
                                         k, work.data(), count(work), realWork.data(), info, 1, 1);
  }
  lapack::require(info, "a singular value decomposition");
  return {std::move(u), std::move(values), vt.adjoint()};
}

template <class F>
HermitianEigen<F> hermitianEigen(const Matrix<F>& a) {
  const int n = a.rows();
  Matrix<F> vectors = F(0.5) * (a + a.adjoint());
  std::vector<double> values(n);
  if (n == 0) return {values, vectors};
  if (n == 1) return {{std::real(a(0, 0))}, Matrix<F>::identity(1)};
  std::vector<F> work(lapack::workspaceSize(n));
  int info = 0;
  if constexpr (isReal<F>) {
    lapack::ABLE_FORTRAN(dsyev, DSYEV)("V", "U", n, vectors.data(), n, values.data(), work.data(),
                                       count(work), info, 1, 1);
  } else {
    std::vector<double> realWork(lapack::workspaceSize(n));
    lapack::ABLE_FORTRAN(zheev, ZHEEV)("V", "U", n, vectors.data(), n, values.data(), work.data(),
                                       count(work), realWork.data(), info, 1, 1);
  }
  lapack::require(info, "a Hermitian eigenproblem");
  return {std::move(values), std::move(vectors)};
}

template <class F>
Matrix<F> pseudoInverse(const Matrix<F>& a) {
  const Svd<F> factors = svd(a);
  std::vector<double> inverses;
  for (const double value : factors.values) {
    inverses.push_back(value > doubleEpsilon * factors.values.front() ? 1 / value : 0);
  }
  return factors.v * diagonalPower<F>(inverses, 1) * factors.u.adjoint();
}

template <class F>
BasisChange<F> orthonormalizing(const Matrix<F>& gram) {
  std::vector<double> squares(gram.rows());
  for (int j = 0; j < gram.rows(); ++j)
    squares[j] = std::max(std::real(gram(j, j)), std::numeric_limits<double>::min());
  const Matrix<F> scaling = diagonalPower<F>(squares, -0.5);
  HermitianEigen<F> eigen = hermitianEigen(scaling * gram * scaling);
  for (double& value : eigen.values) value = std::max(value, doubleEpsilon);
  return {scaling * eigen.vectors * diagonalPower<F>(eigen.values, -0.5),
          diagonalPower<F>(eigen.values, 0.5) * eigen.vectors.adjoint() * diagonalPower<F>(squares, 0.5),
          squares.empty() ? 1 : 1 / std::sqrt(eigen.values.front())};
}

ABLE_FOR_BOTH_FIELDS(orthonormalizing);
ABLE_FOR_BOTH_FIELDS(qr);
ABLE_FOR_BOTH_FIELDS(svd);
ABLE_FOR_BOTH_FIELDS(hermitianEigen);
ABLE_FOR_BOTH_FIELDS(pseudoInverse);

}  // namespace Anasazi::detail
