#pragma once

#include <vector>

#include "able/dense/Matrix.hpp"

namespace Anasazi::detail {

/// A = Q R, where Q has the shape of A.
template <class F>
struct Qr {
  Matrix<F> q;
  Matrix<F> r;
};

/// The thin decomposition A = U diag(values) V*, largest value first.
template <class F>
struct Svd {
  Matrix<F> u;
  std::vector<double> values;
  Matrix<F> v;
};

/// A = vectors diag(values) vectors*, smallest value first.
template <class F>
struct HermitianEigen {
  std::vector<double> values;
  Matrix<F> vectors;
};

/// Needs at least as many rows as columns.
template <class F>
Qr<F> qr(Matrix<F> a);

template <class F>
Svd<F> svd(Matrix<F> a);

/// Decomposes the Hermitian part of a.
template <class F>
HermitianEigen<F> hermitianEigen(const Matrix<F>& a);

/// Singular values under ε times the largest count as zero.
template <class F>
Matrix<F> pseudoInverse(const Matrix<F>& a);

}  // namespace Anasazi::detail
