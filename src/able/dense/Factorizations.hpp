#pragma once

// These call LAPACK, whose last bits may differ between ranks; see Ranks::agreed.

#include <vector>

#include "able/dense/Bytes.hpp"

namespace Anasazi::detail {

/// A = Q R, where Q has the shape of A.
template <class F>
struct Qr {
  Matrix<F> q;
  Matrix<F> r;

  std::vector<Bytes> bytes() { return {q, r}; }
};

/// The thin decomposition A = U diag(values) V*, largest value first.
template <class F>
struct Svd {
  Matrix<F> u;
  std::vector<double> values;
  Matrix<F> v;

  std::vector<Bytes> bytes() { return {u, values, v}; }
};

/// A = vectors diag(values) vectors*, smallest value first.
template <class F>
struct HermitianEigen {
  std::vector<double> values;
  Matrix<F> vectors;

  std::vector<Bytes> bytes() { return {values, vectors}; }
};

/// V ← V x, for a regular x.
template <class F>
struct BasisChange {
  Matrix<F> x;
  Matrix<F> inverse;
  double condition = 1;  ///< about that of V, with unit columns

  std::vector<Bytes> bytes() { return {x, inverse, condition}; }

  /// This one, and then the other.
  BasisChange then(const BasisChange& other) const {
    return {x * other.x, other.inverse * inverse, condition};
  }
};

/// Needs at least as many rows as columns.
template <class F>
Qr<F> qr(Matrix<F> a);

template <class F>
Svd<F> svd(Matrix<F> a);

/// Decomposes the Hermitian part of a.
template <class F>
HermitianEigen<F> hermitianEigen(const Matrix<F>& a);

/// The change that makes V orthonormal, to about ε condition², from V* V.
template <class F>
BasisChange<F> orthonormalizing(const Matrix<F>& gram);

/// Singular values under ε times the largest count as zero.
template <class F>
Matrix<F> pseudoInverse(const Matrix<F>& a);

}  // namespace Anasazi::detail
