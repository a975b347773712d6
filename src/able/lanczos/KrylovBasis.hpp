#pragma once

#include "able/dense/Factorizations.hpp"
#include "able/space/Allocation.hpp"
#include "able/space/Orthonormalize.hpp"

namespace Anasazi::detail {

/// One side of the process: the relation B V = V T + V₊ C, stored as [V V₊] and H = [T; C].
/// Every coefficient is recorded, so the relation holds to rounding however biorthogonal the sides are.
template <class F>
class KrylovBasis {
 public:
  KrylovBasis() = default;

  KrylovBasis(const Block<F>& start, int columns)
      : storage_(allocateBasis(start, columns)), h_(start.width(), 0) {
    next().assign(start);
  }

  bool empty() const { return storage_.empty(); }
  int size() const { return h_.cols(); }
  int blockSize() const { return h_.rows() - h_.cols(); }
  int spareColumns() const { return storage_.width() - h_.rows(); }

  Block<F> vectors() const { return storage_.columns(0, size()); }
  Block<F> next() const { return storage_.columns(size(), blockSize()); }
  const Matrix<F>& h() const { return h_; }
  Matrix<F> t() const { return h_.block(0, 0, size(), size()); }
  Matrix<F> c() const { return h_.block(size(), 0, blockSize(), size()); }

  /// B V, without an application of B.
  Block<F> image() const { return storage_.columns(0, h_.rows()).times(h_); }

  /// Moves V₊ into V, and has apply(x, y) make y = B x the new V₊.
  template <class Apply>
  void advance(Apply apply) {
    const int rows = h_.rows(), cols = size(), width = blockSize();
    apply(next(), storage_.columns(rows, width));
    h_ = h_.resized(rows + width, cols + width);
    h_.setBlock(rows, cols, Matrix<F>::identity(width));
  }

  /// Adds random columns to V₊.
  void enlarge(int extra, std::uint64_t seed) {
    storage_.columns(h_.rows(), extra).randomize(seed);
    h_ = h_.resized(h_.rows() + extra, size());
  }

  /// Records that V₊ was orthonormalised.
  void record(const GramSchmidt<F>& expansion) {
    const Matrix<F> coupling = c();
    h_.setBlock(0, 0, t() + expansion.coefficients * coupling);
    h_.setBlock(size(), 0, expansion.r * coupling);
  }

  /// V₊ ← V₊ X
  void transformNext(const Matrix<F>& x) {
    next().transform(x);
    h_.setBlock(size(), 0, pseudoInverse(x) * c());
  }

  /// V ← V Z, where Z spans an invariant subspace of T and inverse Z = I.
  void compress(const Matrix<F>& z, const Matrix<F>& inverse) {
    const int kept = z.cols(), width = blockSize();
    vectors().transform(z);
    if (kept < size()) storage_.columns(kept, width).assign(next().copy());
    Matrix<F> h = (inverse * t() * z).resized(kept + width, kept);
    h.setBlock(kept, 0, c() * z);
    h_ = h;
  }

  void reserve(int columns) {
    if (empty() || columns <= storage_.width()) return;
    const Block<F> used = storage_.columns(0, h_.rows());
    storage_ = allocateBasis(used, columns);
    storage_.columns(0, h_.rows()).assign(used);
  }

 private:
  Block<F> storage_;
  Matrix<F> h_;
};

}  // namespace Anasazi::detail
