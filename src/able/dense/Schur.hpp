#pragma once

#include <vector>

#include "able/dense/Bytes.hpp"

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

  /// The form with the chosen eigenvalues, and their conjugates, in front.
  Schur withInFront(const std::vector<int>& chosen) const;

  /// How many those are. That many leading columns of Z span their invariant subspace.
  int front() const { return front_; }

  std::vector<Bytes> bytes() { return {t_, z_, values_, front_}; }

 private:
  int moveToFront(const std::vector<int>& chosen);

  Matrix<F> t_;
  Matrix<F> z_;
  Points values_;
  int front_ = 0;
};

}  // namespace Anasazi::detail
