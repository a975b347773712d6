#pragma once

#include <optional>
#include <utility>

#include "able/dense/Triangular.hpp"
#include "able/method/krylov/RestartRecord.hpp"
#include "able/space/Allocation.hpp"
#include "able/space/Combination.hpp"
#include "able/space/Orthonormalize.hpp"

namespace Anasazi::detail {

/// One side of the process: the relation B V = V T + V₊ C, with H = [T; C]. Every coefficient is recorded,
/// so the relation holds to rounding however biorthogonal the sides are.
/// [V V₊] = S K, for the stored vectors S and an upper triangular K. The basis is "formed" if K = I.
template <class F>
class KrylovBasis {
 public:
  KrylovBasis(const Block<F>& start, int columns, bool recordsRestarts = false)
      : storage_(allocateBasis(start, columns)), h_(start.width(), 0) {
    next().assign(start);
    if (!recordsRestarts) return;
    records_.emplace();
    origin_ = Matrix<F>::identity(start.width());
  }

  int size() const { return h_.cols(); }
  int blockSize() const { return h_.rows() - h_.cols(); }
  int spareColumns() const { return storage_.width() - h_.rows(); }

  std::int64_t length() const { return storage_.length(); }
  const Ranks& ranks() const { return storage_.ranks(); }
  bool isFormed() const { return k_.rows() == 0; }

  Block<F> stored() const { return storage_.columns(0, h_.rows()); }
  Combination<F> combination() const { return columns(0, size()); }

  /// V and V₊. They are views if the basis is formed, and else copies.
  Block<F> vectors() const { return combination().formed(); }
  Block<F> next() const { return columns(size(), blockSize()).formed(); }

  const Matrix<F>& h() const { return h_; }
  Matrix<F> t() const { return h_.block(0, 0, size(), size()); }
  Matrix<F> c() const { return h_.block(size(), 0, blockSize(), size()); }

  /// The restarts so far, oldest first. There are none if they are not recorded, or have grown too many.
  const std::optional<std::vector<RestartRecord<F>>>& records() const { return records_; }

  /// The record of a restart that keeps the front of `form`, a Schur form of T.
  RestartRecord<F> recordOf(const Schur<F>& form) const {
    const int kept = form.front();
    Matrix<F> origin = origin_.resized(h_.rows(), origin_.cols());
    origin.setBlock(0, 0, form.z().adjoint() * origin.resized(size(), origin.cols()));
    return {form.t().columns(kept, size() - kept),
            c() * form.z().columns(kept, size() - kept),
            {form.values().begin() + kept, form.values().end()},
            origin};
  }

  /// Takes the relation of those vectors [V V₊] in the place of its own.
  void load(const Block<F>& vectors, const Matrix<F>& h) {
    h_ = h;
    stored().assign(vectors);
  }

  /// Where a step puts B V₊.
  Block<F> room() const { return storage_.columns(h_.rows(), blockSize()); }

  /// Moves V₊, which must be formed, into V. Its image in room() becomes the new V₊.
  void advance() {
    const int rows = h_.rows(), cols = size(), width = blockSize();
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

  /// Subtracts (the columns of V from `source` on) m from the columns of [V V₊] from `target` on, which lie
  /// after those. The basis must be formed.
  void subtract(int target, int source, const Matrix<F>& m) {
    storage_.columns(target, m.cols()).subtract(storage_.columns(source, m.rows()), m);
    const auto rewrite = [&](Matrix<F>& coordinates) {
      const int columns = coordinates.cols();
      coordinates.setBlock(source, 0,
                           coordinates.block(source, 0, m.rows(), columns) +
                               m * coordinates.block(target, 0, m.cols(), columns));
    };
    rewrite(h_);
    if (origin_.rows() > target) rewrite(origin_ = origin_.resized(h_.rows(), origin_.cols()));
    const int inV = std::min(m.cols(), size() - target);  // their images change too
    h_.setBlock(0, target, h_.columns(target, inV) - h_.columns(source, m.rows()) * m.columns(0, inV));
  }

  void transformNext(const BasisChange<F>& change) {
    next().transform(change.x);
    replaceNext(Matrix<F>(size(), blockSize()), change.inverse);
  }

  void transform(const BasisChange<F>& change) {
    compress(change.x, change.inverse);
    if (!records_) return;
    origin_ = origin_.resized(h_.rows(), origin_.cols());
    origin_.setBlock(0, 0, change.inverse * origin_.resized(size(), origin_.cols()));
  }

  /// Takes back the steps beyond that many columns of V.
  void truncate(int size) { h_ = h_.resized(size + blockSize(), size); }

  /// Collective. Makes S R⁻¹ the leading columns of [V V₊], for an upper triangular R. The others must be
  /// formed.
  void rebase(const Matrix<F>& r, const Matrix<F>& inverse) {
    const int rows = h_.rows(), n = size();
    const Matrix<F> change = padded(r, rows) * padded(k_, rows);  // the old vectors in terms of the new
    h_ = ranks().agreed(divideByTriangle(change * h_, change.resized(n, n)));
    origin_ = change.resized(origin_.rows(), origin_.rows()) * origin_;
    k_ = inverse;
  }

  /// Stores that many last columns of [V V₊] as they are.
  void formLast(int number) {
    const int first = h_.rows() - number, last = k_.rows();
    if (first >= last) return;
    const Block<F> changed = storage_.columns(first, last - first), sources = storage_.columns(0, last);
    const Matrix<F> factors = k_.columns(first, last - first);
    changed.storage().multipliesInPlace() ? changed.storage().multiply(sources.storage(), factors, 0)
                                          : changed.assign(sources.times(factors));
    k_ = k_.resized(first, first);
  }

  /// Keeps the front of `form`, a Schur form of T, and returns the other values. The basis is then formed.
  Points restart(const Schur<F>& form) {
    constexpr double mostEntries = 1e7;  // of all records
    if (records_ && 1.0 * count(*records_) * size() * size() > mostEntries) records_.reset();
    if (records_) records_->push_back(recordOf(form));
    const Matrix<F> z = form.z().columns(0, form.front());
    compress(z, z.adjoint());
    if (records_) origin_ = Matrix<F>::identity(h_.rows());
    return {form.values().begin() + form.front(), form.values().end()};
  }

  void reserve(int columns) {
    if (columns <= storage_.width()) return;
    const Block<F> used = stored();
    storage_ = allocateBasis(used, columns);
    stored().assign(used);
  }

 private:
  /// [a 0; 0 I], of that order
  static Matrix<F> padded(const Matrix<F>& a, int order) {
    return Matrix<F>::generate(order, order, [&](int i, int j) {
      return i < a.rows() && j < a.cols() ? a(i, j) : F(i == j ? 1 : 0);
    });
  }

  Combination<F> columns(int first, int number) const {
    if (first >= k_.rows()) return storage_.columns(first, number);
    return {storage_.columns(0, first + number), padded(k_, first + number).columns(first, number)};
  }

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
    if (isFormed()) {
      vectors().transform(z);
      if (kept < size())
        storage_.columns(kept, width).assign(kept + width <= size() ? next() : next().copy());
    } else {
      Matrix<F> both = z.resized(h_.rows(), kept + width);
      both.setBlock(size(), kept, Matrix<F>::identity(width));
      stored().transform(padded(std::exchange(k_, {}), h_.rows()) * both);
    }
    Matrix<F> h = (inverse * t() * z).resized(kept + width, kept);
    h.setBlock(kept, 0, c() * z);
    h_ = h;
  }

  Block<F> storage_;
  Matrix<F> k_;  // the leading part of K; the rest is I
  Matrix<F> h_;
  std::optional<std::vector<RestartRecord<F>>> records_;
  Matrix<F> origin_;  // as in a record, but in the present basis; it may lack rows of zeros
};

}  // namespace Anasazi::detail
