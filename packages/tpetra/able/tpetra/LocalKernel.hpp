#pragma once

#include <numeric>
#include <optional>

#include "able/tpetra/Halo.hpp"
#include "able/tpetra/HugePages.hpp"
#include "able/tpetra/RowKernel.hpp"
#include "able/tpetra/StripedMatrix.hpp"
#include "able/tpetra/Threads.hpp"
#include "able/tpetra/Wavefront.hpp"

namespace Anasazi::detail {

enum class KernelChoice { fastest, rows, teams };

/// One rank's share of the filter: the matrix in the best storage and order, its halo, and two panels.
template <class Value, class Device>
class LocalKernel {
 public:
  LocalKernel(LocalRows<Value> rows, std::unique_ptr<HaloPlan> plan, KernelChoice choice)
      : order_(rows.rows),
        columnLength_((rows.firstGhost() + rows.ghosts + 3 * sliceHeight) / sliceHeight * sliceHeight) {
    std::iota(order_.begin(), order_.end(), 0);
    std::vector<int> sentRows = plan->sentRows();
    if (!tryStripes(rows, choice)) {
      order_ = cuthillMcKee(rows);
      rows = rows.reordered(order_);
      const std::vector<int> place = inverse(order_);
      for (int& row : sentRows) row = place[row];
      if (!tryStripes(rows, choice)) rows_.emplace(rows);
    }
    if (runsOnHost<Space> && choice != KernelChoice::teams)
      wavefront_.emplace(rows, sentRows, Space().concurrency());
    halo_.emplace(std::move(plan), rows, sentRows);
    panels_ = Kokkos::View<Value*, Device>(Kokkos::view_alloc("Able::panels", Kokkos::WithoutInitializing),
                                           columnLength_ * 2 * maxPanelWidth);
    if (runsOnHost<Space>) preferHugePages(panels_.data(), panels_.size() * sizeof(Value));
    // Only the ends that stripes reach into are cleared, so a column that is never used costs no memory.
    for (int j = 0; stripes_ && j < 2 * maxPanelWidth; ++j) {
      Value* column = panels_.data() + j * columnLength_;
      std::fill_n(column, sliceHeight, Value(0));
      std::fill(column + sliceHeight + rows.firstGhost(), column + columnLength_, Value(0));
    }
  }

  /// Row i of a panel is the rank's row order()[i].
  const std::vector<int>& order() const { return order_; }

  /// The vectors after that many steps. Two panels take turns.
  Panel<Value> panel(int steps, int width) const {
    Value* data = panels_.data() + columnLength_ * width * (steps % 2);
    if (stripes_) return {data + sliceHeight, 1, columnLength_, width};
    return {data, static_cast<std::size_t>(width), 1, width};
  }

  /// Collective. Takes the steps from panel(0), with panel(1) as the vectors before those.
  void run(const std::vector<FilterStep<Value>>& steps, int width) const {
    const auto degree = static_cast<int>(steps.size());
    if (wavefront_) {
      for (int first = 0; first < degree; first += Wavefront::depth) runPass(steps, first, width);
      return;
    }
    for (int k = 0; k < degree; ++k) {
      halo_->update(panel(k, width));
      rows_->stepByTeams(steps[k], panel(k, width), panel(k + 1, width));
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

  void runPass(const std::vector<FilterStep<Value>>& steps, int first, int width) const {
    const int length = std::min(Wavefront::depth, static_cast<int>(steps.size()) - first);
    const auto perform = [&](const std::vector<Wavefront::Task>& tasks) {
      for (const Wavefront::Task& task : tasks) {
        const int k = first + task.step;
        if (task.step < length) stepTile(steps[k], panel(k, width), panel(k + 1, width), task.tile);
      }
    };
    if constexpr (runsOnHost<Space>) {
      onEachThread<Space>("Able::interior", [&](int part) { perform(wavefront_->interior(part)); });
      for (int step = 0; step < length; ++step) {
        halo_->update(panel(first + step, width));
        onEachThread<Space>("Able::border", [&](int part) { perform(wavefront_->border(part, step)); });
      }
    }
  }

  void stepTile(const FilterStep<Value>& step, const Panel<Value>& x, const Panel<Value>& y, int tile) const {
    if (rows_) rows_->step(step, x, y, tile);
    if constexpr (mayStripe) {
      if (stripes_) stripes_->step(step, x, y, tile);
    }
  }

  std::vector<int> order_;
  std::size_t columnLength_;
  std::optional<StripedMatrix> stripes_;
  std::optional<RowKernel<Value, Device>> rows_;
  std::optional<Wavefront> wavefront_;  // on the host
  std::optional<Halo<Value, Device>> halo_;
  Kokkos::View<Value*, Device> panels_;
};

}  // namespace Anasazi::detail
