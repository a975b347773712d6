#pragma once

#include <numeric>
#include <optional>

#include "able/tpetra/HugePages.hpp"
#include "able/tpetra/RowKernel.hpp"
#include "able/tpetra/StripedMatrix.hpp"
#include "able/tpetra/Threads.hpp"

namespace Anasazi::detail {

enum class KernelChoice { fastest, rows, teams };

/// One rank's share of the filter step: the matrix in the best storage and order, and two panels.
template <class Value, class Device>
class LocalKernel {
 public:
  LocalKernel(LocalRows<Value> rows, KernelChoice choice)
      : order_(rows.rows),
        slices_(rows.slices()),
        columnLength_((rows.firstGhost() + rows.ghosts + 3 * sliceHeight) / sliceHeight * sliceHeight) {
    std::iota(order_.begin(), order_.end(), 0);
    if (!tryStripes(rows, choice)) {
      order_ = cuthillMcKee(rows);
      rows = rows.reordered(order_);
      if (!tryStripes(rows, choice)) rows_.emplace(rows, choice == KernelChoice::teams || !runsOnHost<Space>);
    }
    panels_ = Kokkos::View<Value*, Device>(Kokkos::view_alloc("Able::panels", Kokkos::WithoutInitializing),
                                           columnLength_ * 2 * maxPanelWidth);
    if (runsOnHost<Space>) preferHugePages(panels_.data(), panels_.size() * sizeof(Value));
    Kokkos::deep_copy(panels_, Value(0));
  }

  /// Row i of a panel is the rank's row order()[i].
  const std::vector<int>& order() const { return order_; }

  /// `which` is 0 or 1.
  Panel<Value> panel(int which, int width) const {
    Value* data = panels_.data() + columnLength_ * maxPanelWidth * which;
    if (stripes_) return {data + sliceHeight, 1, columnLength_, width};
    return {data, static_cast<std::size_t>(width), 1, width};
  }

  void step(const FilterStep<Value>& step, const Panel<Value>& x, const Panel<Value>& y) const {
    if (rows_) rows_->step(step, x, y);
    if constexpr (mayStripe) {
      if (!stripes_) return;
      inParts<Space>("Able::byStripes", slices_,
                     [&](int, int first, int last) { stripes_->step(step, x, y, first, last); });
    }
  }

  bool striped() const { return stripes_.has_value(); }
  std::size_t matrixBytes() const { return stripes_ ? stripes_->bytes() : rows_->bytes(); }

 private:
  using Space = typename Device::execution_space;
  static constexpr bool mayStripe = runsOnHost<Space> && std::is_same_v<Value, double>;

  bool tryStripes([[maybe_unused]] const LocalRows<Value>& rows, [[maybe_unused]] KernelChoice choice) {
    if constexpr (mayStripe) {
      if (choice == KernelChoice::fastest) stripes_ = StripedMatrix::from(rows);
    }
    return striped();
  }

  std::vector<int> order_;
  int slices_;
  std::size_t columnLength_;
  std::optional<StripedMatrix> stripes_;
  std::optional<RowKernel<Value, Device>> rows_;
  Kokkos::View<Value*, Device> panels_;
};

}  // namespace Anasazi::detail
