#pragma once

#include <optional>

#include "able/dense/Factorizations.hpp"
#include "able/lanczos/RestartRecord.hpp"
#include "able/space/Allocation.hpp"
#include "able/space/Orthonormalize.hpp"

namespace Anasazi::detail {

/// One side of the process: the relation B V = V T + V₊ C, stored as [V V₊] and H = [T; C].
/// Every coefficient is recorded, so the relation holds to rounding however biorthogonal the sides are.
template <class F>
class KrylovBasis {
 public:
  KrylovBasis() = default;

  KrylovBasis(const Block<F>& start, int columns, bool recordsRestarts = false)
      : storage_(allocateBasis(start, columns)), h_(start.width(), 0) {
    next().assign(start);
    if (!recordsRestarts) return;
    records_.emplace();
    origin_ = Matrix<F>::identity(start.width());
  }

  bool empty() const { return storage_.empty(); }
  int size() const { return h_.cols(); }
  int blockSize() const { return h_.rows() - h_.cols(); }
  int spareColumns() const { return storage_.width() - h_.rows(); }

  Block<F> vectors() const { return storage_.columns(0, size()); }
  Block<F> next() const { return storage_.columns(size(), blockSize()); }
  Block<F> all() const { return storage_.columns(0, h_.rows()); }
  const Matrix<F>& h() const { return h_; }
  Matrix<F> t() const { return h_.block(0, 0, size(), size()); }
  Matrix<F> c() const { return h_.block(size(), 0, blockSize(), size()); }

  /// B V, without an application of B.
  Block<F> image() const { return all().times(h_); }

  /// The restarts so far, oldest first. There are none if they are not recorded, or have grown too many.
  const std::optional<std::vector<RestartRecord<F>>>& records() const { return records_; }

  /// The record of a restart that keeps that many leading vectors of `form`, a Schur form of T.
  RestartRecord<F> recordOf(const Schur<F>& form, int kept) const {
    Matrix<F> origin = origin_.resized(h_.rows(), origin_.cols());
    origin.setBlock(0, 0, form.z().adjoint() * origin.resized(size(), origin.cols()));
    return {form.t().columns(kept, size() - kept),
            c() * form.z().columns(kept, size() - kept),
            {form.values().begin() + kept, form.values().end()},
            origin};
  }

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

  /// Takes note that V₊ was orthonormalised.
  void record(const GramSchmidt<F>& factors) { replaceNext(factors.coefficients, factors.r); }

  /// V₊ ← V₊ X
  void transformNext(const Matrix<F>& x) {
    next().transform(x);
    replaceNext(Matrix<F>(size(), blockSize()), pseudoInverse(x));
  }

  /// V ← V X, for a regular X.
  void transform(const Matrix<F>& x) {
    const Matrix<F> inverse = pseudoInverse(x);
    compress(x, inverse);
    if (records_) origin_.setBlock(0, 0, inverse * origin_.resized(size(), origin_.cols()));
  }

  /// Keeps that many leading vectors of `form`, a Schur form of T.
  void restart(const Schur<F>& form, int kept) {
    constexpr double mostEntries = 1e7;  // of all records
    if (records_ && 1.0 * count(*records_) * size() * size() > mostEntries) records_.reset();
    if (records_) records_->push_back(recordOf(form, kept));
    const Matrix<F> z = form.z().columns(0, kept);
    compress(z, z.adjoint());
    if (records_) origin_ = Matrix<F>::identity(h_.rows());
  }

  void reserve(int columns) {
    if (empty() || columns <= storage_.width()) return;
    const Block<F> used = all();
    storage_ = allocateBasis(used, columns);
    all().assign(used);
  }

 private:
  /// Rewrites the coordinates for (the old V₊) = V along + (the new V₊) r.
  void replaceNext(const Matrix<F>& along, const Matrix<F>& r) {
    const auto rewrite = [&](Matrix<F>& coordinates) {
      const int columns = coordinates.cols();
      coordinates = coordinates.resized(h_.rows(), columns);
      const Matrix<F> ofNext = coordinates.block(size(), 0, blockSize(), columns);
      coordinates.setBlock(0, 0, coordinates.resized(size(), columns) + along * ofNext);
      coordinates.setBlock(size(), 0, r * ofNext);
    };
    rewrite(h_);
    if (origin_.rows() > size()) rewrite(origin_);
  }

  /// V ← V Z, where Z spans an invariant subspace of T and inverse Z = I.
  void compress(const Matrix<F>& z, const Matrix<F>& inverse) {
    const int kept = z.cols(), width = blockSize();
    vectors().transform(z);
    if (kept < size()) storage_.columns(kept, width).assign(kept + width <= size() ? next() : next().copy());
    Matrix<F> h = (inverse * t() * z).resized(kept + width, kept);
    h.setBlock(kept, 0, c() * z);
    h_ = h;
  }

  Block<F> storage_;
  Matrix<F> h_;
  std::optional<std::vector<RestartRecord<F>>> records_;
  Matrix<F> origin_;  // as in a record, but in the present basis; it may lack rows of zeros
};

}  // namespace Anasazi::detail
