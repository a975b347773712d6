#pragma once

#include <Kokkos_ArithTraits.hpp>
#include <optional>

#include "able/tpetra/filter/PanelSteps.hpp"
#include "able/tpetra/halo/DistributedRows.hpp"
#include "able/tpetra/halo/Halo.hpp"
#include "able/tpetra/pattern/Reordering.hpp"
#include "able/tpetra/storage/RowKernel.hpp"

namespace Anasazi::detail {

/// One rank's share of the filter on a GPU: compressed rows, their halo, and two row-major panels.
/// It has the interface of a HostFilter.
template <class Scalar, class AnyDevice, int Sides = 1>
class DeviceFilter {
 public:
  using Entry = typename Kokkos::ArithTraits<Scalar>::val_type;  ///< with the layout of a Scalar
  using Device = AnyDevice;
  using Space = typename Device::execution_space;
  using Steps = std::vector<FilterStep<Entry>>;

  DeviceFilter(const Space& space, DistributedRows<Scalar, Sides> matrix, bool /*mayStripe*/,
               Permutation& order)
      : space_(space),
        rows_(matrix.rows.rows),
        firstGhost_(matrix.rows.firstGhost()),
        columnLength_(firstGhost_ + matrix.rows.ghosts) {
    std::vector<int> sentRows = matrix.halo->sentRows();
    position_ = reorderIfItPays(matrix.rows, sentRows, false, order);
    positionOnDevice_ = toDevice<Device>("Able::position", position_.data(), position_.size());
    kernel_.emplace(matrix.rows);
    halo_.emplace(space_, matrix.halo, sentRows, ghostRowsOf(matrix.rows), Sides * maxPanelWidth);
    panels_ = Kokkos::View<Entry*, Device>("Able::panels", columnLength_ * 2 * Sides * maxPanelWidth);
  }

  /// Collective. y = p(A) x, for up to maxPanelWidth columns of each side in the device's memory.
  void run(const Steps& steps, const Talls<const Entry, Sides>& x, const Talls<Entry, Sides>& y) {
    load(x);
    for (int k = 0; k < count(steps); ++k) {
      halo_->start(panel(k));
      halo_->finish(panel(k));
      stepAfterGhosts(steps, k);
    }
    store(count(steps), y);
  }

  void load(const Talls<const Entry, Sides>& x) {
    const int width = width_ = widthOf(x);
    const int* position = position_.empty() ? nullptr : positionOnDevice_.data();
    for (int side = 0; side < Sides; ++side) {
      const Tall<const Entry> block = x[side];
      Entry* start = panel(0).data + side * width;
      Kokkos::parallel_for(
          "Able::load", Kokkos::RangePolicy<Space>(space_, 0, rows_), KOKKOS_LAMBDA(int i) {
            const std::size_t row = position != nullptr ? position[i] : i;
            for (int j = 0; j < width; ++j)
              start[row * Sides * width + j] = j < block.cols ? block.data[i + j * block.stride] : Entry(0);
          });
    }
  }

  /// One launch takes all rows, so they all wait for the ghosts.
  void stepBeforeGhosts(const Steps& /*steps*/, int /*k*/) const {}
  void stepAfterGhosts(const Steps& steps, int k) const {
    kernel_->step(space_, steps[k], panel(k), panel(k + 1));
  }

  void store(int steps, const Talls<Entry, Sides>& y) const {
    const int width = width_;
    const int* position = position_.empty() ? nullptr : positionOnDevice_.data();
    for (int side = 0; side < Sides; ++side) {
      const Tall<Entry> block = y[side];
      const Entry* result = panel(steps).data + side * width;
      Kokkos::parallel_for(
          "Able::store", Kokkos::RangePolicy<Space>(space_, 0, rows_), KOKKOS_LAMBDA(int i) {
            const std::size_t row = position != nullptr ? position[i] : i;
            for (int j = 0; j < block.cols; ++j)
              block.data[i + j * block.stride] = result[row * Sides * width + j];
          });
    }
  }

  /// The vectors after that many steps. Two panels take turns.
  Panel<Entry> panel(int steps) const {
    const int width = Sides * width_;
    return {panels_.data() + columnLength_ * width * (steps % 2), static_cast<std::size_t>(width), 1, width};
  }

  int widest() const { return maxPanelWidth; }
  const Permutation& position() const { return position_; }
  const HaloPlan& haloPlan() const { return halo_->plan(); }
  int firstGhost() const { return firstGhost_; }
  const char* name() const { return "compressed rows"; }
  std::size_t matrixBytes() const { return kernel_->bytes(); }

 private:
  Space space_;
  int rows_;
  int firstGhost_;
  std::size_t columnLength_;
  int width_ = 0;  // of one side
  Permutation position_;
  Kokkos::View<int*, Device> positionOnDevice_;
  std::optional<RowKernel<Entry, Device, Sides>> kernel_;
  std::optional<Halo<Entry, Device>> halo_;
  Kokkos::View<Entry*, Device> panels_;
};

}  // namespace Anasazi::detail
