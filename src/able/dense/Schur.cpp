#include "able/dense/Schur.hpp"

#include "able/dense/Factorizations.hpp"
#include "able/dense/Lapack.hpp"

namespace Anasazi::detail {

template <class F>
Schur<F>::Schur(Matrix<F> a) : t_(std::move(a)), z_(t_.rows(), t_.rows()), values_(t_.rows()) {
  const int n = t_.rows();
  if (n == 0) return;
  std::vector<F> work(lapack::workspaceSize(n));
  std::vector<double> re(n), im(n);
  int sorted = 0, info = 0;
  if constexpr (isReal<F>) {
    lapack::ABLE_FORTRAN(dgees, DGEES)("V", "N", nullptr, n, t_.data(), n, sorted, re.data(), im.data(),
                                       z_.data(), n, work.data(), count(work), nullptr, info, 1, 1);
    for (int i = 0; i < n; ++i) values_[i] = {re[i], im[i]};
  } else {
    lapack::ABLE_FORTRAN(zgees, ZGEES)("V", "N", nullptr, n, t_.data(), n, sorted, values_.data(), z_.data(),
                                       n, work.data(), count(work), re.data(), nullptr, info, 1, 1);
  }
  lapack::require(info, "a Schur decomposition");
}

template <class F>
Schur<F> Schur<F>::ofHermitian(const Matrix<F>& a) {
  HermitianEigen<F> eigen = hermitianEigen(a);
  Schur result;
  result.t_ = diagonalPower<F>(eigen.values, 1);
  result.z_ = std::move(eigen.vectors);
  result.values_.assign(eigen.values.begin(), eigen.values.end());
  return result;
}

template <class F>
Schur<F> Schur<F>::withInFront(const std::vector<int>& chosen) const {
  Schur reordered = *this;
  reordered.front_ = reordered.moveToFront(chosen);
  return reordered;
}

template <class F>
int Schur<F>::moveToFront(const std::vector<int>& chosen) {
  const int n = t_.rows();
  if (chosen.empty()) return 0;
  std::vector<int> select(n);
  for (const int i : chosen) select[i] = 1;
  std::vector<F> work(n);
  int moved = 0, info = 0;
  double unused = 0;
  if constexpr (isReal<F>) {
    std::vector<double> re(n), im(n);
    int integerWork = 0;
    lapack::ABLE_FORTRAN(dtrsen, DTRSEN)("N", "V", select.data(), n, t_.data(), n, z_.data(), n, re.data(),
                                         im.data(), moved, unused, unused, work.data(), n, &integerWork, 1,
                                         info, 1, 1);
    for (int i = 0; i < n; ++i) values_[i] = {re[i], im[i]};
    // With info 1, two values were too close to swap. The form is still valid, but the cut may split a pair.
    if (moved < n && t_(moved, moved - 1) != 0) ++moved;
  } else {
    lapack::ABLE_FORTRAN(ztrsen, ZTRSEN)("N", "V", select.data(), n, t_.data(), n, z_.data(), n,
                                         values_.data(), moved, unused, unused, work.data(), n, info, 1, 1);
  }
  lapack::require(std::min(info, 0), "reordering a Schur form");
  return moved;
}

template class Schur<double>;
template class Schur<Complex>;

}  // namespace Anasazi::detail
