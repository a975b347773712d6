#pragma once

#include <mutex>
#include <string>

#include "able/tpetra/Compatibility.hpp"
#include "able/tpetra/blocks/TallKernels.hpp"
#include "able/tpetra/blocks/UntilFinalize.hpp"
#include "able/tpetra/host/Simd.hpp"

namespace Anasazi::detail {

/// Products of tall blocks in any memory space, with a workspace that lasts from one to the next. The order
/// of a sum depends on the sizes alone, and not on the threads. A Value is the Scalar as Kokkos holds it.
template <class Scalar, class Value, class Device,
          bool ByWarps = !runsOnHost<typename Device::execution_space>>
class DeviceProducts {
 public:
  using F = FieldOf<Scalar>;

  /// a* b
  Matrix<F> inner(const Tall<const Value>& a, const Tall<const Value>& b) {
    using Sharing = SharingFor<Value, ByWarps, 32>;  // a sum fills a vector register
    if (a.rows == 0) return Matrix<F>(a.cols, b.cols);
    const std::lock_guard lock(mutex_);
    const std::int64_t entries = std::int64_t{a.cols} * b.cols;
    const auto sharing = Sharing::of(a.rows, budget / (entries * Sharing::lanes));
    std::int64_t terms = std::int64_t{sharing.chunks} * Sharing::lanes;
    reserve(workspace_, terms * entries);
    withConstant<widestTile>(tileWidth(b.cols), [&](auto width) {
      run("Able::inner", InnerProductTerms<Value, Sharing, width>{sharing, a, b, workspace_.data()});
    });
    for (std::int64_t kept = 0; terms > 1; terms = kept) {
      kept = (terms + fanIn - 1) / fanIn;
      run("Able::fold", FoldTerms<Value>{workspace_.data(), terms * entries, kept * entries});
    }
    reserve(onHost_, entries);
    copy(onHost_, workspace_, entries);
    space_.fence();
    return Matrix<F>::generate(a.cols, b.cols,
                               [&](int i, int j) { return F(Scalar(onHost_(i + j * a.cols))); });
  }

  /// y = x m + beta y. The blocks may share columns. It does not wait for the result.
  void multiply(const Tall<const Value>& x, const Matrix<F>& m, Scalar beta, const Tall<Value>& y) {
    using Sharing = SharingFor<Value, ByWarps, 256>;  // long enough for the prefetcher to follow
    if (y.rows == 0) return;
    const std::lock_guard lock(mutex_);
    const int width = tileWidth(y.cols), padded = (y.cols + width - 1) / width * width;
    upload(m, padded);
    const std::size_t waiting = y.cols > width ? padded * Sharing::lanes * Sharing::run : 0;  // in a chunk
    const auto sharing = Sharing::of(y.rows, budget / std::max<std::size_t>(waiting, 1));
    reserve(workspace_, sharing.chunks * waiting);
    withConstant<widestTile>(width, [&](auto constant) {
      run("Able::multiply", TallUpdate<Value, Sharing, constant>{sharing, x, factor_.data(), Value(beta), y,
                                                                 workspace_.data()});
    });
  }

 private:
  using Space = typename Device::execution_space;

  static constexpr int widestTile = 4;
  static constexpr int fanIn = 64;
  static constexpr std::size_t budget = std::size_t{1}
                                        << 21;  // values in the workspace; enough to fill a GPU

  /// Of the fewest tiles that cover the columns, as even as can be.
  static int tileWidth(int columns) {
    const int tiles = (columns + widestTile - 1) / widestTile;
    return (columns + tiles - 1) / tiles;
  }

  template <class View>
  static void reserve(View& view, std::size_t size) {
    if (view.size() >= size) return;
    const std::size_t grown = std::max(size, std::min(2 * view.size(), budget));
    view = View();
    view = View(Kokkos::view_alloc(std::string("Able::workspace"), Kokkos::WithoutInitializing), grown);
  }

  template <class Kernel>
  void run(const std::string& label, const Kernel& kernel) const {
    Kokkos::parallel_for(
        label, Kokkos::RangePolicy<Space, Kokkos::IndexType<std::int64_t>>(space_, 0, kernel.items()),
        kernel);
  }

  template <class To, class From>
  void copy(const To& to, const From& from, std::size_t size) const {
    const auto part = std::make_pair(std::size_t{0}, size);
    Kokkos::deep_copy(space_, Kokkos::subview(to, part), Kokkos::subview(from, part));
  }

  void upload(const Matrix<F>& m, int paddedColumns) {
    const std::size_t size = static_cast<std::size_t>(m.rows()) * paddedColumns;
    space_.fence();  // the last factor may still be on its way
    reserve(onHost_, size);
    reserve(factor_, size);
    for (int i = 0; i < m.rows(); ++i) {
      for (int j = 0; j < paddedColumns; ++j)
        onHost_(i * paddedColumns + j) = narrow<Scalar>(j < m.cols() ? m(i, j) : F(0));
    }
    copy(factor_, onHost_, size);
  }

  const Space& space_ = heldUntilFinalize<Space>();
  std::mutex mutex_;  // solves on two threads share the workspace
  Kokkos::View<Value*, Device> workspace_;
  Kokkos::View<Value*, Device> factor_;
  Kokkos::View<Value*, Kokkos::HostSpace> onHost_;
};

}  // namespace Anasazi::detail
