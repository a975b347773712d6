#pragma once

#include <optional>

#include "able/tpetra/blocks/TallProducts.hpp"
#include "able/tpetra/halo/DistributedRows.hpp"
#include "able/tpetra/halo/Halo.hpp"
#include "able/tpetra/pattern/Reordering.hpp"
#include "able/tpetra/storage/RowKernel.hpp"

namespace Anasazi::detail {

/// One rank's share of the filter on a GPU: compressed rows, their halo, and two row-major panels.
template <class Value, class Device>
class DeviceFilter {
 public:
  using Space = typename Device::execution_space;

  /// A Scalar has the layout of a Value.
  template <class Scalar>
  DeviceFilter(const Space& space, DistributedRows<Scalar> matrix, Permutation& order)
      : space_(space), columnLength_(matrix.rows.firstGhost() + matrix.rows.ghosts) {
    std::vector<int> sentRows = matrix.halo->sentRows();
    const Permutation position = reorderIfItPays(matrix.rows, sentRows, false, order);
    position_ = toDevice<Device>("Able::position", position.data(), position.size());
    rows_.emplace(matrix.rows);
    halo_.emplace(space_, matrix.halo, matrix.rows, sentRows);
    panels_ = Kokkos::View<Value*, Device>("Able::panels", columnLength_ * 2 * maxPanelWidth);
  }

  /// Collective. y = p(A) x, for up to maxPanelWidth columns in the device's memory.
  void run(const std::vector<FilterStep<Value>>& steps, const Tall<const Value>& x,
           const Tall<Value>& y) const {
    const Kokkos::RangePolicy<Space> rows(space_, 0, x.rows);
    const int* position = position_.size() > 0 ? position_.data() : nullptr;
    const int width = x.cols;
    Value *start = panel(0, width).data, *result = panel(count(steps), width).data;
    Kokkos::parallel_for(
        "Able::load", rows, KOKKOS_LAMBDA(int i) {
          const std::size_t row = position != nullptr ? position[i] : i;
          for (int j = 0; j < width; ++j) start[row * width + j] = x.data[i + j * x.stride];
        });
    for (int k = 0; k < count(steps); ++k) {
      halo_->start(panel(k, width));
      halo_->finish(panel(k, width));
      rows_->step(space_, steps[k], panel(k, width), panel(k + 1, width));
    }
    Kokkos::parallel_for(
        "Able::store", rows, KOKKOS_LAMBDA(int i) {
          const std::size_t row = position != nullptr ? position[i] : i;
          for (int j = 0; j < width; ++j) y.data[i + j * y.stride] = result[row * width + j];
        });
  }

  std::size_t matrixBytes() const { return rows_->bytes(); }

 private:
  /// The vectors after that many steps. Two panels take turns.
  Panel<Value> panel(int steps, int width) const {
    return {panels_.data() + columnLength_ * width * (steps % 2), static_cast<std::size_t>(width), 1, width};
  }

  Space space_;
  std::size_t columnLength_;
  Kokkos::View<int*, Device> position_;
  std::optional<RowKernel<Value, Device>> rows_;
  std::optional<Halo<Value, Device>> halo_;
  Kokkos::View<Value*, Device> panels_;
};

}  // namespace Anasazi::detail
