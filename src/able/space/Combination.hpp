#pragma once

#include <optional>
#include <utility>

#include "able/space/Block.hpp"

namespace Anasazi::detail {

/// The vectors S K. They are formed only on demand, since most users want a few mixtures of them.
template <class F>
class Combination {
 public:
  Combination() = default;

  /// Without K, the vectors are S itself.
  Combination(Block<F> s, std::optional<Matrix<F>> k = std::nullopt) : s_(std::move(s)), k_(std::move(k)) {}

  int width() const { return k_ ? k_->cols() : s_.width(); }
  const Block<F>& stored() const { return s_; }
  const Ranks& ranks() const { return s_.ranks(); }

  /// K m
  Matrix<F> coordinates(const Matrix<F>& m) const { return k_ ? *k_ * m : m; }

  /// S K m, as new vectors
  Block<F> times(const Matrix<F>& m) const { return s_.times(coordinates(m)); }

  /// Collective. (S K)* x
  Matrix<F> inner(const Block<F>& x) const { return k_ ? k_->adjoint() * s_.inner(x) : s_.inner(x); }

  /// Collective. (S K)* (B S K), from B S.
  Matrix<F> project(const Block<F>& image) const { return k_ ? inner(image) * *k_ : inner(image); }

  /// S K, as new vectors
  Block<F> copy() const { return k_ ? s_.times(*k_) : s_.copy(); }

  /// S itself if there is no K, or else new vectors.
  Block<F> formed() const { return k_ ? s_.times(*k_) : s_; }

 private:
  Block<F> s_;
  std::optional<Matrix<F>> k_;
};

}  // namespace Anasazi::detail
