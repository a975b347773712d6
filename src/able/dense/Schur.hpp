#pragma once

#include <vector>

#include "able/dense/Matrix.hpp"

namespace Anasazi::detail {

/// A = Z T Z*. In the real field T has a 2 x 2 block for each conjugate pair, positive imaginary part first.
template <class F>
class Schur {
 public:
  Schur() = default;
  explicit Schur(Matrix<F> a);

  /// The form of the Hermitian part of a, whose T is real and diagonal.
  static Schur ofHermitian(const Matrix<F>& a);

  const Matrix<F>& t() const { return t_; }
  const Matrix<F>& z() const { return z_; }
  const Points& values() const { return values_; }

  /// Moves the chosen eigenvalues, with their conjugates, to the front and returns how many those are.
  /// That many leading columns of Z then span their invariant subspace.
  int moveToFront(const std::vector<int>& chosen);

 private:
  Matrix<F> t_;
  Matrix<F> z_;
  Points values_;
};

}  // namespace Anasazi::detail
