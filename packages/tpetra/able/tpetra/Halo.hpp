#pragma once

#include <memory>

#include "able/tpetra/HaloPlan.hpp"
#include "able/tpetra/RowKernel.hpp"

namespace Anasazi::detail {

/// The ghost rows of a panel. They pass through the host only where MPI cannot read the device's memory.
template <class Value, class Device>
class Halo {
 public:
  /// `sentRows` are those of the plan, in the numbering of the panels.
  Halo(std::unique_ptr<HaloPlan> plan, const Pattern& pattern, const std::vector<int>& sentRows)
      : plan_(std::move(plan)),
        firstGhost_(pattern.firstGhost()),
        ghosts_(pattern.ghosts),
        sentRows_(toDevice<int, Device>("Able::sentRows", sentRows)),
        sent_("Able::sent", sentRows.size() * maxPanelWidth),
        received_("Able::received", static_cast<std::size_t>(ghosts_) * maxPanelWidth),
        sentOnHost_(Kokkos::create_mirror_view(sent_)),
        receivedOnHost_(Kokkos::create_mirror_view(received_)) {}

  void update(const Panel<Value>& x) const {
    if (sentRows_.size() == 0 && ghosts_ == 0) return;
    const int* rows = sentRows_.data();
    Value *sent = sent_.data(), *received = received_.data();
    Kokkos::parallel_for(
        "Able::pack", Range(0, sentRows_.size()), KOKKOS_LAMBDA(std::size_t k) {
          for (int j = 0; j < x.width; ++j)
            sent[k * x.width + j] = x.data[rows[k] * x.rowStride + j * x.columnStride];
        });
    exchange(x.width);
    Value* ghosts = x.data + firstGhost_ * x.rowStride;
    Kokkos::parallel_for(
        "Able::unpack", Range(0, ghosts_), KOKKOS_LAMBDA(std::size_t k) {
          for (int j = 0; j < x.width; ++j)
            ghosts[k * x.rowStride + j * x.columnStride] = received[k * x.width + j];
        });
  }

 private:
  using Space = typename Device::execution_space;
  using Range = Kokkos::RangePolicy<Space>;
  using Buffer = Kokkos::View<Value*, Device>;

  void exchange(int width) const {
    if (runsOnHost<Space> || mpiReadsDeviceMemory(0)) {
      if (!runsOnHost<Space>) Space().fence();
      plan_->exchange(sent_.data(), received_.data(), width * sizeof(Value));
      return;
    }
    const auto sentPart = std::make_pair(std::size_t{0}, sentRows_.size() * width);
    const auto receivedPart = std::make_pair(std::size_t{0}, static_cast<std::size_t>(ghosts_) * width);
    Kokkos::deep_copy(Kokkos::subview(sentOnHost_, sentPart), Kokkos::subview(sent_, sentPart));
    plan_->exchange(sentOnHost_.data(), receivedOnHost_.data(), width * sizeof(Value));
    Kokkos::deep_copy(Kokkos::subview(received_, receivedPart),
                      Kokkos::subview(receivedOnHost_, receivedPart));
  }

  std::unique_ptr<HaloPlan> plan_;
  int firstGhost_;
  int ghosts_;
  Kokkos::View<int*, Device> sentRows_;
  Buffer sent_;
  Buffer received_;
  HostMirror<Buffer> sentOnHost_;
  HostMirror<Buffer> receivedOnHost_;
};

}  // namespace Anasazi::detail
