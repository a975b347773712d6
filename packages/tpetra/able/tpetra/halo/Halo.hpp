#pragma once

#include <memory>
#include <numeric>

#include "able/tpetra/Compatibility.hpp"
#include "able/tpetra/halo/HaloPlan.hpp"
#include "able/tpetra/pattern/LocalRows.hpp"
#include "able/tpetra/storage/Panel.hpp"
#include "able/tpetra/storage/ToDevice.hpp"

namespace Anasazi::detail {

inline std::vector<int> ghostRowsOf(const Pattern& pattern) {
  std::vector<int> rows(pattern.ghosts);
  std::iota(rows.begin(), rows.end(), pattern.firstGhost());
  return rows;
}

/// The ghost rows of a panel. They pass through the host only where MPI cannot read the device's memory.
template <class Value, class Device>
class Halo {
 public:
  using Space = typename Device::execution_space;

  /// `sentRows` are those of the plan, in the numbering of the panels, and `ghostRows` those of its ghosts.
  /// A negative number ~i stands for row i of a second panel. A panel has up to `widest` columns.
  Halo(const Space& space, std::shared_ptr<HaloPlan> plan, const std::vector<int>& sentRows,
       const std::vector<int>& ghostRows, int widest = maxPanelWidth)
      : space_(space),
        plan_(std::move(plan)),
        ghosts_(ghostRows.size()),
        sentRows_(toDevice<Device>("Able::sentRows", sentRows.data(), sentRows.size())),
        ghostRows_(toDevice<Device>("Able::ghostRows", ghostRows.data(), ghosts_)),
        sentRange_(space, 0, sentRows.size()),
        ghostRange_(space, 0, ghosts_),
        sent_("Able::sent", sentRows.size() * widest),
        received_("Able::received", ghosts_ * widest),
        sentOnHost_(Kokkos::create_mirror_view(sent_)),
        receivedOnHost_(Kokkos::create_mirror_view(received_)) {}

  bool empty() const { return sentRows_.size() == 0 && ghosts_ == 0; }
  const HaloPlan& plan() const { return *plan_; }

  /// Sends the rows of x that other ranks read.
  void start(const Panel<Value>& x, const Panel<Value>& second = {}) const {
    if (empty()) return;
    const int* rows = sentRows_.data();
    Value* sent = sent_.data();
    Kokkos::parallel_for(
        "Able::pack", sentRange_, KOKKOS_LAMBDA(std::size_t k) {
          const Panel<Value>& from = rows[k] < 0 ? second : x;
          const Value* row = from.data + (rows[k] < 0 ? ~rows[k] : rows[k]) * from.rowStride;
          for (int j = 0; j < x.width; ++j) sent[k * x.width + j] = row[j * from.columnStride];
        });
    if (staged()) copy(sentOnHost_, sent_, sentRows_.size() * x.width);
    if (!runsOnHost<Space>) space_.fence();
    plan_->start(staged() ? sentOnHost_.data() : sent, staged() ? receivedOnHost_.data() : received_.data(),
                 x.width * sizeof(Value));
  }

  /// Waits for the ghosts of x.
  void finish(const Panel<Value>& x, const Panel<Value>& second = {}) const {
    if (empty()) return;
    plan_->finish();
    if (staged()) copy(received_, receivedOnHost_, ghosts_ * x.width);
    const Value* received = received_.data();
    const int* rows = ghostRows_.data();
    Kokkos::parallel_for(
        "Able::unpack", ghostRange_, KOKKOS_LAMBDA(std::size_t k) {
          const Panel<Value>& to = rows[k] < 0 ? second : x;
          Value* row = to.data + (rows[k] < 0 ? ~rows[k] : rows[k]) * to.rowStride;
          for (int j = 0; j < x.width; ++j) row[j * to.columnStride] = received[k * x.width + j];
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
  std::size_t ghosts_;
  Kokkos::View<int*, Device> sentRows_;
  Kokkos::View<int*, Device> ghostRows_;
  Range sentRange_;  // held, since Kokkos 4.5 allocates in the constructor of a range
  Range ghostRange_;
  Buffer sent_;
  Buffer received_;
  HostMirror<Buffer> sentOnHost_;
  HostMirror<Buffer> receivedOnHost_;
};

}  // namespace Anasazi::detail
