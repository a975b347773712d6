#pragma once

#include <optional>

#include "able/tpetra/filter/Deflation.hpp"
#include "able/tpetra/filter/Wavefront.hpp"
#include "able/tpetra/halo/DistributedRows.hpp"
#include "able/tpetra/halo/Halo.hpp"
#include "able/tpetra/pattern/Locality.hpp"
#include "able/tpetra/pattern/Reordering.hpp"
#include "able/tpetra/storage/SlicedMatrix.hpp"
#include "able/tpetra/storage/StripedMatrix.hpp"

namespace Anasazi::detail {

/// One rank's share of the filter on the host: the matrix in the best storage and order, its halo, and two
/// panels. The labels of its kernels are short enough for a std::string to hold without an allocation.
template <class Scalar, class Device>
class HostFilter {
 public:
  using Space = typename Device::execution_space;
  using Steps = std::vector<FilterStep<Scalar>>;

  HostFilter(const Space& space, DistributedRows<Scalar> matrix, bool mayStripe, Permutation& order)
      : space_(space),
        rows_(matrix.rows.rows),
        paddedRows_(matrix.rows.firstGhost()),
        ghosts_(matrix.rows.ghosts),
        columnLength_((paddedRows_ + ghosts_ + 3 * sliceHeight) / sliceHeight * sliceHeight) {
    LocalRows<Scalar>& rows = matrix.rows;
    std::vector<int> sentRows = matrix.halo->sentRows();
    position_ = reorderIfItPays(rows, sentRows, mayStripe, order);
    const Locality locality = Locality::of(rows);
    if constexpr (std::is_same_v<Scalar, double>) {
      if (mayStripe && locality.suitsStripes()) stripes_ = StripedMatrix::from(rows);
    }
    if (!stripes_) slice(rows, locality.suitsTwins());
    wavefront_.emplace(stripes_ ? stripes_->couplings() : slices_->couplings(), sentRows,
                       space_.concurrency());
    halo_.emplace(space_, matrix.halo, rows, sentRows);
  }

  /// Collective. y = p(A) x, for up to maxPanelWidth columns. A deflation, if any, follows each step.
  void run(const Steps& steps, const Tall<const Scalar>& x, const Tall<Scalar>& y,
           const std::optional<Deflation<Scalar, Space>>& deflation) {
    reserve(x.cols);
    load(x);
    const int depth = deflation ? 1 : Wavefront::depth;
    for (int first = 0; first < count(steps); first += depth) {
      runPass(steps, first, std::min(depth, count(steps) - first));
      if (deflation) deflation->apply(panel(first + 1));
    }
    store(panel(count(steps)), y);
  }

  /// The row of a panel for each of the rank's rows. It is empty if they keep their order.
  const Permutation& position() const { return position_; }
  bool striped() const { return stripes_.has_value(); }
  std::size_t matrixBytes() const { return stripes_ ? stripes_->bytes() : slices_->bytes(); }

 private:
  void slice(const LocalRows<Scalar>& rows, bool twins) {
    slices_.emplace(rows, twins);
    inParts(space_, "Able::slice", rows.tiles(), [&](int, int first, int last) {
      for (int tile = first; tile < last; ++tile) slices_->fill(rows, tile);
    });
  }

  /// The rows of a row-major panel fill a register, so three columns take the room of four.
  int room() const { return width_ == 3 && !stripes_ ? 4 : width_; }

  void reserve(int columns) {
    width_ = columns;
    if (panels_.size() < 2 * room() * columnLength_) {
      panels_ = HugeVector<Scalar>();
      panels_.resize(2 * room() * columnLength_);
      // Stripes reach past both ends of a column, where they must find zeros.
      for (int j = 0; stripes_ && j < 2 * width_; ++j) {
        Scalar* column = &panels_[j * columnLength_];
        std::fill_n(column, sliceHeight, Scalar(0));
        std::fill(column + sliceHeight + paddedRows_, column + columnLength_, Scalar(0));
      }
    }
    if (room() > width_) std::fill(panels_.begin(), panels_.end(), Scalar(0));  // stale subnormals are slow
  }

  /// The vectors after that many steps. Two panels take turns.
  Panel<Scalar> panel(int steps) {
    Scalar* data = &panels_[columnLength_ * room() * (steps % 2)];
    if (stripes_) return {data + sliceHeight, 1, columnLength_, width_};
    return {data, static_cast<std::size_t>(room()), 1, width_};
  }

  /// Calls f(i, j, entry) for each entry of a block, with its place in the panel. The block is walked in
  /// order, so that a new order costs one random access for each row.
  template <class Function>
  void forEachEntry(const std::string& label, const Panel<Scalar> panel, const Function& f) const {
    constexpr int ahead = 24;  // rows
    const int* position = position_.empty() ? nullptr : position_.data();
    inParts(space_, label, rows_, [&](int, int first, int last) {
      withConstant<maxPanelWidth>(panel.width, [&](auto width) {
        const auto visit = [=](int i, int row) {
          unrolled<decltype(width)::value>([&](int j) { f(i, j, panel(row, j)); });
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

  void load(const Tall<const Scalar>& x) {
    const Panel<Scalar> start = panel(0);
    if (keepsLayout(start)) {
      copyColumns(x, {start.data, start.columnStride, rows_, width_});
    } else {
      forEachEntry("Able::load", start, [=](int i, int j, Scalar& entry) { entry = x.column(j)[i]; });
    }
    // Stripes and twins multiply the rows behind the own ones and the ghosts by zero, so those must be
    // finite.
    for (const Panel<Scalar>& each : {start, panel(1)}) {
      for (int j = 0; j < width_; ++j) {
        for (int i = rows_; i < paddedRows_; ++i) each(i, j) = Scalar(0);
        each(paddedRows_ + ghosts_, j) = Scalar(0);
      }
    }
  }

  void store(const Panel<Scalar>& result, const Tall<Scalar>& y) const {
    if (keepsLayout(result)) return copyColumns({result.data, result.columnStride, rows_, y.cols}, y);
    forEachEntry("Able::store", result, [=](int i, int j, Scalar entry) { y.column(j)[i] = entry; });
  }

  /// Takes `length` steps from step `first` on, in one pass through memory.
  void runPass(const Steps& steps, int first, int length) {
    const auto perform = [&](const std::vector<Wavefront::Task>& tasks) {
      for (const Wavefront::Task& task : tasks) {
        const int k = first + task.step;
        if (task.step < length) stepTile(steps[k], panel(k), panel(k + 1), task.tile);
      }
    };
    for (int step = 0; step < length; ++step) {
      halo_->start(panel(first + step));
      if (step == 0)
        onEachThread(space_, "Able::interior", [&](int part) { perform(wavefront_->interior(part)); });
      onEachThread(space_, "Able::border", [&](int part) { perform(wavefront_->border(part, step)); });
      if (halo_->empty()) continue;
      halo_->finish(panel(first + step));
      onEachThread(space_, "Able::boundary", [&](int part) { perform(wavefront_->boundary(part, step)); });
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
  int width_ = 0;
  Permutation position_;
  std::optional<StripedMatrix> stripes_;
  std::optional<SlicedMatrix<Scalar>> slices_;
  std::optional<Wavefront> wavefront_;
  std::optional<Halo<Scalar, Device>> halo_;
  HugeVector<Scalar> panels_;
};

}  // namespace Anasazi::detail
