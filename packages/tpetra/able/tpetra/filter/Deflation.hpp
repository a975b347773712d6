#pragma once

#include <Teuchos_CommHelpers.hpp>
#include <algorithm>
#include <vector>

#include "able/tpetra/blocks/TallProducts.hpp"
#include "able/tpetra/host/Simd.hpp"
#include "able/tpetra/host/Threads.hpp"
#include "able/tpetra/pattern/LocalRows.hpp"
#include "able/tpetra/storage/Panel.hpp"

namespace Anasazi::detail {

/// y ← (I - Q Q*) y on the host's panels, for an orthonormal Q.
template <class Scalar, class Space>
class Deflation {
 public:
  /// Row i of q is row position[i] of a panel. With no positions it is row i, and q is not copied.
  Deflation(const Space& space, const Teuchos::Comm<int>& comm, const Tall<const Scalar>& q,
            const Permutation& position)
      : space_(space), comm_(comm), q_(q), permuted_(position.size() * q.cols) {
    if (position.empty()) return;
    q_ = {permuted_.data(), position.size(), q.rows, q.cols};
    inParts(space_, "Able::permute", q.rows, [&](int, int first, int last) {
      for (int j = 0; j < q.cols; ++j) {
        for (int i = first; i < last; ++i) permuted_[j * q_.stride + position[i]] = q.column(j)[i];
      }
    });
  }

  /// Collective.
  void apply(const Panel<Scalar>& y) const {
    std::vector<Matrix<F>> parts(space_.concurrency(), Matrix<F>(q_.cols, y.width));
    inParts(space_, "Able::overlap", q_.rows, [&](int part, int first, int last) {
      addOverlap(q_.part(first, last - first), from(y, first), parts[part]);
    });
    Matrix<F> own(q_.cols, y.width), overlap = own;
    for (const Matrix<F>& part : parts) own = own + part;
    Teuchos::reduceAll(comm_, Teuchos::REDUCE_SUM, q_.cols * y.width * (isReal<F> ? 1 : 2),
                       reinterpret_cast<const double*>(own.data()),
                       reinterpret_cast<double*>(overlap.data()));
    inParts(space_, "Able::deflate", q_.rows, [&](int, int first, int last) {
      if (last > first) subtract(q_.part(first, last - first), overlap, from(y, first));
    });
  }

 private:
  using F = FieldOf<Scalar>;

  static Panel<Scalar> from(const Panel<Scalar>& y, int row) {
    return {&y(row, 0), y.rowStride, y.columnStride, y.width};
  }

  /// Calls f(width, j, first, last) for each column j of q, by tiles, so that y stays in the cache.
  template <class Function>
  static void forEachTileAndColumn(const Tall<const Scalar>& q, int width, const Function& f) {
    withConstant<maxPanelWidth>(width, [&](auto constant) {
      for (int first = 0; first < q.rows; first += tileRows) {
        for (int j = 0; j < q.cols; ++j) f(constant, j, first, std::min(first + tileRows, q.rows));
      }
    });
  }

  static void addOverlap(const Tall<const Scalar>& q, const Panel<Scalar>& y, Matrix<F>& overlap) {
    if constexpr (std::is_same_v<Scalar, double>) {
      if (y.rowStride == 1) return addInnerProduct(q, {y.data, y.columnStride, q.rows, y.width}, overlap);
    }
    forEachTileAndColumn(q, y.width, [&](auto width, int j, int first, int last) {
      F sums[width] = {};
      for (int i = first; i < last; ++i) {
        unrolled<decltype(width)::value>(
            [&](int w) { sums[w] += conjugate(F(q.column(j)[i])) * F(y.data[y.rowStride * i + w]); });
      }
      for (int w = 0; w < width; ++w) overlap(j, w) += sums[w];
    });
  }

  static void subtract(const Tall<const Scalar>& q, const Matrix<F>& overlap, const Panel<Scalar>& y) {
    if constexpr (std::is_same_v<Scalar, double>) {
      if (y.rowStride == 1)
        return multiplyTall(q, -1.0 * overlap, 1, {y.data, y.columnStride, q.rows, y.width});
    }
    forEachTileAndColumn(q, y.width, [&](auto width, int j, int first, int last) {
      Scalar factors[width];
      for (int w = 0; w < width; ++w) factors[w] = narrow<Scalar>(overlap(j, w));
      for (int i = first; i < last; ++i) {
        const Scalar entry = q.column(j)[i];
        unrolled<decltype(width)::value>([&](int w) { y.data[y.rowStride * i + w] -= entry * factors[w]; });
      }
    });
  }

  const Space& space_;
  const Teuchos::Comm<int>& comm_;
  Tall<const Scalar> q_;
  HugeVector<Scalar> permuted_;
};

}  // namespace Anasazi::detail
