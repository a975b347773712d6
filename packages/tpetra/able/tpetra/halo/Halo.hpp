#pragma once

#include <memory>

#include "able/tpetra/Compatibility.hpp"
#include "able/tpetra/halo/HaloPlan.hpp"
#include "able/tpetra/pattern/LocalRows.hpp"
#include "able/tpetra/storage/Panel.hpp"
#include "able/tpetra/storage/ToDevice.hpp"

namespace Anasazi::detail {

/// The ghost rows of a panel. They pass through the host only where MPI cannot read the device's memory.
template <class Value, class Device>
class Halo {
 public:
  using Space = typename Device::execution_space;

  /// `sentRows` are those of the plan, in the numbering of the panels.
  Halo(const Space& space, std::shared_ptr<HaloPlan> plan, const Pattern& pattern,
       const std::vector<int>& sentRows)
      : space_(space),
        plan_(std::move(plan)),
        firstGhost_(pattern.firstGhost()),
        ghosts_(pattern.ghosts),
        sentRows_(toDevice<Device>("Able::sentRows", sentRows.data(), sentRows.size())),
        sentRange_(space, 0, sentRows.size()),
        ghostRange_(space, 0, ghosts_),
        sent_("Able::sent", sentRows.size() * maxPanelWidth),
        received_("Able::received", ghosts_ * maxPanelWidth),
        sentOnHost_(Kokkos::create_mirror_view(sent_)),
        receivedOnHost_(Kokkos::create_mirror_view(received_)) {}

  bool empty() const { return sentRows_.size() == 0 && ghosts_ == 0; }

  /// Sends the rows of x that other ranks read.
  void start(const Panel<Value>& x) const {
    if (empty()) return;
    const int* rows = sentRows_.data();
    Value* sent = sent_.data();
    Kokkos::parallel_for(
        "Able::pack", sentRange_, KOKKOS_LAMBDA(std::size_t k) {
          for (int j = 0; j < x.width; ++j)
            sent[k * x.width + j] = x.data[rows[k] * x.rowStride + j * x.columnStride];
        });
    if (staged()) copy(sentOnHost_, sent_, sentRows_.size() * x.width);
    if (!runsOnHost<Space>) space_.fence();
    plan_->start(staged() ? sentOnHost_.data() : sent, staged() ? receivedOnHost_.data() : received_.data(),
                 x.width * sizeof(Value));
  }

  /// Waits for the ghosts of x.
  void finish(const Panel<Value>& x) const {
    if (empty()) return;
    plan_->finish();
    if (staged()) copy(received_, receivedOnHost_, ghosts_ * x.width);
    const Value* received = received_.data();
    Value* ghosts = x.data + firstGhost_ * x.rowStride;
    Kokkos::parallel_for(
        "Able::unpack", ghostRange_, KOKKOS_LAMBDA(std::size_t k) {
          for (int j = 0; j < x.width; ++j)
            ghosts[k * x.rowStride + j * x.columnStride] = received[k * x.width + j];
        });
  }

 private:
  using Range = Kokkos::RangePolicy<Space>;
  using Buffer = Kokkos::View<Value*, Device>;

  static bool staged() { return !runsOnHost<Space> && !mpiReadsDeviceMemory(0); }

  template <class To, class From>
  void copy(const To& to, const From& from, std::size_t size) const {
    const auto part = std::make_pair(std::size_t{0}, size);
    Kokkos::deep_copy(space_, Kokkos::subview(to, part), Kokkos::subview(from, part));
  }

  Space space_;
  std::shared_ptr<HaloPlan> plan_;
  std::size_t firstGhost_;
  std::size_t ghosts_;
  Kokkos::View<int*, Device> sentRows_;
  Range sentRange_;  // held, since Kokkos 4.5 allocates in the constructor of a range
  Range ghostRange_;
  Buffer sent_;
  Buffer received_;
  HostMirror<Buffer> sentOnHost_;
  HostMirror<Buffer> receivedOnHost_;
};

}  // namespace Anasazi::detail
