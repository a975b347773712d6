#pragma once

#include <optional>
#include <utility>

#include "able/tpetra/filter/Deflation.hpp"
#include "able/tpetra/filter/PanelSteps.hpp"
#include "able/tpetra/filter/Wavefront.hpp"
#include "able/tpetra/halo/DistributedRows.hpp"
#include "able/tpetra/halo/Halo.hpp"
#include "able/tpetra/pattern/Locality.hpp"
#include "able/tpetra/pattern/Reordering.hpp"
#include "able/tpetra/storage/Layout.hpp"
#include "able/tpetra/storage/SlicedMatrix.hpp"
#include "able/tpetra/storage/StripedMatrix.hpp"

namespace Anasazi::detail {

/// One rank's share of the filter on the host: the matrix in the best storage and order, its halo, and two
/// panels. The labels of its kernels are short enough for a std::string to hold without an allocation.
/// With two Sides, the matrix is A and A* together, and a panel has the columns of both.
template <class Scalar, class HostDevice, int Sides = 1>
class HostFilter {
 public:
  using Entry = Scalar;
  using Device = HostDevice;
  using Space = typename Device::execution_space;
  using Steps = std::vector<FilterStep<Scalar>>;

  HostFilter(const Space& space, DistributedRows<Scalar, Sides> matrix, bool mayStripe, Permutation& order)
      : space_(space),
        rows_(matrix.rows.rows),
        paddedRows_(matrix.rows.firstGhost()),
        ghosts_(matrix.rows.ghosts),
        columnLength_((paddedRows_ + ghosts_ + 3 * sliceHeight) / sliceHeight * sliceHeight) {
    Rows& rows = matrix.rows;
    std::vector<int> sentRows = matrix.halo->sentRows();
    position_ = reorderIfItPays(rows, sentRows, mayStripe, order);
    const Locality locality = Locality::of(rows);
    if constexpr (std::is_same_v<Scalar, double>) {
      if (mayStripe && locality.suitsStripes(Sides)) stripes_ = StripedMatrix<Sides>::from(rows);
    }
    if (!stripes_) slice(rows, locality.suitsColumnPairs());
    wavefront_.emplace(stripes_ ? stripes_->couplings() : slices_->couplings(), sentRows,
                       space_.concurrency());
    halo_.emplace(space_, matrix.halo, sentRows, ghostRowsOf(rows), Sides * maxPanelWidth);
  }

  /// Collective. y = p(A) x, for up to widest() columns of each side. A deflation follows each step.
  void run(const Steps& steps, const Talls<const Scalar, Sides>& x, const Talls<Scalar, Sides>& y,
           const Deflation<Scalar, Space>* deflation = nullptr) {
    load(x);
    depth_ = deflation != nullptr ? 1 : Wavefront::depth;
    for (int k = 0; k < count(steps); ++k) {
      halo_->start(panel(k));
      stepBeforeGhosts(steps, k);
      halo_->finish(panel(k));
      stepAfterGhosts(steps, k);
      if (deflation != nullptr) deflation->apply(panel(k + 1));
    }
    store(count(steps), y);
  }

  /// Begins a filter. A FilterPair calls this and the other parts of run() itself.
  void load(const Talls<const Scalar, Sides>& x) {
    reserve(widthOf(x));
    depth_ = Wavefront::depth;
    const Panel<Scalar> start = panel(0);
    if (keepsLayout(start)) {
      copyColumns(x[0], {start.data, start.columnStride, rows_, width_});
    } else {
      forEachEntry("Able::load", start, [=](int side, int i, int j, Scalar& entry) {
        entry = Sides == 1 || x[side].cols > 0 ? x[side].column(j)[i] : Scalar(0);
      });
    }
    // Stripes and column pairs multiply the rows behind the own ones and the ghosts by zero, so those must be
    // finite.
    for (const Panel<Scalar>& each : {start, panel(1)}) {
      for (int j = 0; j < each.width; ++j) {
        for (int i = rows_; i < paddedRows_; ++i) each(i, j) = Scalar(0);
        each(paddedRows_ + ghosts_, j) = Scalar(0);
      }
    }
  }

  /// The part of step k that needs no ghosts. The first step of a pass takes the interior through all of it.
  void stepBeforeGhosts(const Steps& steps, int k) {
    if (k % depth_ == 0)
      onEachThread(space_, "Able::interior",
                   [&](int part) { perform(wavefront_->interior(part), steps, k); });
    onEachThread(space_, "Able::border",
                 [&](int part) { perform(wavefront_->border(part, k % depth_), steps, k); });
  }

  void stepAfterGhosts(const Steps& steps, int k) {
    if (halo_->empty()) return;
    onEachThread(space_, "Able::boundary",
                 [&](int part) { perform(wavefront_->boundary(part, k % depth_), steps, k); });
  }

  /// Ends a filter of that many steps.
  void store(int steps, const Talls<Scalar, Sides>& y) {
    const Panel<Scalar> result = panel(steps);
    if (keepsLayout(result)) {
      copyColumns({result.data, result.columnStride, rows_, width_}, y[0]);
    } else {
      forEachEntry("Able::store", result, [=](int side, int i, int j, Scalar entry) {
        if (Sides == 1 || y[side].cols > 0) y[side].column(j)[i] = entry;
      });
    }
  }

  /// The vectors after that many steps. Two panels take turns.
  Panel<Scalar> panel(int steps) {
    const int stride = Sides * room(), width = Sides == 1 ? width_ : stride;
    Scalar* data = &panels_[columnLength_ * stride * (steps % 2)];
    if (columnMajor()) return {data + sliceHeight, 1, columnLength_, width};
    return {data + (stripes_ ? sliceHeight * stride : 0), static_cast<std::size_t>(stride), 1, width};
  }

  int widest() const { return stripes_ ? StripedMatrix<Sides>::widest : maxPanelWidth; }

  /// The row of a panel for each of the rank's rows. It is empty if they keep their order.
  const Permutation& position() const { return position_; }
  const HaloPlan& haloPlan() const { return halo_->plan(); }
  int firstGhost() const { return paddedRows_; }
  const char* name() const { return stripes_ ? "stripes" : "slices"; }
  std::size_t matrixBytes() const { return stripes_ ? stripes_->bytes() : slices_->bytes(); }

 private:
  using Rows = RowsOf<Scalar, Sides>;

  void slice(const Rows& rows, bool pairs) {
    slices_.emplace(rows, pairs);
    inParts(space_, "Able::slice", rows.tiles(), [&](int, int first, int last) {
      for (int tile = first; tile < last; ++tile) slices_->fill(rows, tile);
    });
  }

  bool columnMajor() const { return stripes_ && Sides == 1; }

  /// The rows of a row-major panel fill a register, so three columns take the room of four.
  int room() const { return width_ == 3 && !stripes_ ? 4 : width_; }

  void reserve(int columns) {
    if (std::exchange(width_, columns) != columns || panels_.empty()) layOutPanels();
    if (room() > width_) std::fill(panels_.begin(), panels_.end(), Scalar(0));  // stale subnormals are slow
  }

  void layOutPanels() {
    const std::size_t size = 2 * columnLength_ * Sides * room();
    if (panels_.size() < size) {
      panels_ = HugeVector<Scalar>();
      panels_.resize(size);
    }
    // Stripes reach past the first and the last row, where they must find zeros.
    const std::size_t row = panel(0).rowStride;
    for (std::size_t first = 0; stripes_ && first < size; first += columnLength_ * row) {
      Scalar* rows = &panels_[first];
      std::fill_n(rows, sliceHeight * row, Scalar(0));
      std::fill(rows + (sliceHeight + paddedRows_) * row, rows + columnLength_ * row, Scalar(0));
    }
  }

  /// Calls f(side, i, j, entry) for each entry of the blocks, with its place in the panel. They are walked in
  /// order, so that a new order costs one random access for each row.
  template <class Function>
  void forEachEntry(const std::string& label, const Panel<Scalar> panel, const Function& f) const {
    constexpr int ahead = 24;  // rows
    const int* position = position_.empty() ? nullptr : position_.data();
    inParts(space_, label, rows_, [&](int, int first, int last) {
      withConstant<maxPanelWidth>(width_, [&](auto width) {
        const auto visit = [=](int i, int row) {
          unrolled<Sides>([&](int side) {
            unrolled<decltype(width)::value>([&](int j) {
              f(side, i, j, panel(row, Sides == 1 ? j : columnInRow<Scalar>(width, side, j)));
            });
          });
        };
        for (int i = first; position == nullptr && i < last; ++i) visit(i, i);
        for (int i = first; position != nullptr && i < last; ++i) {
          __builtin_prefetch(&panel(position[std::min(i + ahead, last - 1)], 0));
          visit(i, position[i]);
        }
      });
    });
  }

  void copyColumns(const Tall<const Scalar>& from, const Tall<Scalar>& to) const {
    inParts(space_, "Able::copy", rows_, [&](int, int first, int last) {
      for (int j = 0; j < from.cols; ++j)
        std::copy(from.column(j) + first, from.column(j) + last, to.column(j) + first);
    });
  }

  bool keepsLayout(const Panel<Scalar>& panel) const { return position_.empty() && panel.rowStride == 1; }

  /// Performs tasks of the pass that step k belongs to.
  void perform(const std::vector<Wavefront::Task>& tasks, const Steps& steps, int k) {
    const int first = k - k % depth_, end = std::min(first + depth_, count(steps));
    for (const Wavefront::Task& task : tasks) {
      const int step = first + task.step;
      if (step < end) stepTile(steps[step], panel(step), panel(step + 1), task.tile);
    }
  }

  void stepTile(const FilterStep<Scalar>& step, const Panel<Scalar>& x, const Panel<Scalar>& y,
                int tile) const {
    if (slices_) slices_->step(step, x, y, tile);
    if constexpr (std::is_same_v<Scalar, double>) {
      if (stripes_) stripes_->step(step, x, y, tile);
    }
  }

  Space space_;
  int rows_;
  int paddedRows_;
  int ghosts_;
  std::size_t columnLength_;
  int width_ = 0;  // of one side
  int depth_ = 0;  // the steps of a pass
  Permutation position_;
  std::optional<StripedMatrix<Sides>> stripes_;
  std::optional<SlicedMatrix<Scalar, Sides>> slices_;
  std::optional<Wavefront> wavefront_;
  std::optional<Halo<Scalar, Device>> halo_;
  HugeVector<Scalar> panels_;
};

}  // namespace Anasazi::detail
