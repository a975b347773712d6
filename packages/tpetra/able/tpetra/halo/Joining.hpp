#pragma once

// From the rows of A to those of A and A* together.

#include <utility>

#include "able/tpetra/halo/DistributedRows.hpp"
#include "able/tpetra/pattern/Locality.hpp"

namespace Anasazi::detail {

/// Finds for each entry (i, j) of A its mirror image (j, i). A cursor moves once through each row, so it
/// needs no transpose. In a row that is not sorted it misses some, which are then stored twice.
template <class Scalar>
class Joining {
 public:
  /// Collective.
  static DistributedRows<Scalar, 2> join(const DistributedRows<Scalar>& matrix,
                                         const Teuchos::Comm<int>& comm) {
    const HugeVector<AdjointEntry<Scalar>> arrived = exchangeGhostColumns(matrix, comm);
    Joining joining(matrix.rows);
    const std::vector<Ghost> ghosts = joining.uniteGhosts(*matrix.halo, arrived);
    joining.matchOwnColumns(Locality::of(matrix.rows).scattered());
    joining.matchGhostColumns(ghosts, arrived);
    std::vector<int> owners, ownersRows;
    for (const auto& [owner, row] : ghosts) owners.push_back(owner), ownersRows.push_back(row);
    return {joining.finish(), std::make_shared<HaloPlan>(comm, std::move(owners), std::move(ownersRows))};
  }

 private:
  using Ghost = std::pair<int, int>;  // the owner, and its row

  struct Entry {
    int row;
    int column;
    Scalar value;
  };

  explicit Joining(const LocalRows<Scalar>& a) : a_(a), mirrored_(a.entries()) {}

  int columnOf(const std::vector<Ghost>& ghosts, const Ghost& ghost) const {
    return a_.firstGhost() +
           static_cast<int>(std::lower_bound(ghosts.begin(), ghosts.end(), ghost) - ghosts.begin());
  }

  /// Lists the ghosts of both sides in rising order, and renumbers those of A.
  std::vector<Ghost> uniteGhosts(const HaloPlan& plan, const HugeVector<AdjointEntry<Scalar>>& arrived) {
    const auto ghostOfA = [&](int g) { return Ghost{plan.owners()[g], plan.ownersRows()[g]}; };
    std::vector<Ghost> ghosts;
    for (const AdjointEntry<Scalar>& entry : arrived) {
      const Ghost ghost{entry.columnsOwner, entry.column};
      if (ghosts.empty() || ghosts.back() != ghost) ghosts.push_back(ghost);
    }
    for (int g = 0; g < a_.ghosts; ++g) ghosts.push_back(ghostOfA(g));
    std::sort(ghosts.begin(), ghosts.end());
    ghosts.erase(std::unique(ghosts.begin(), ghosts.end()), ghosts.end());
    if (a_.ghosts > 0) {
      Permutation place(a_.storedColumns);
      for (int c = 0; c < a_.storedColumns; ++c) {
        const int j = a_.place != nullptr ? a_.place[c] : c;
        place[c] = j < a_.firstGhost() ? j : columnOf(ghosts, ghostOfA(j - a_.firstGhost()));
      }
      a_.place = a_.keep(std::move(place));
    }
    a_.ghosts = count(ghosts);
    return ghosts;
  }

  /// What is left of a row.
  struct Cursor {
    std::size_t next;
    std::size_t end;
  };

  HugeVector<Cursor> cursors() const {
    HugeVector<Cursor> all(a_.rows);
    for (int i = 0; i < a_.rows; ++i) all[i] = {a_.begin(i), a_.end(i)};
    return all;
  }

  /// Entry k, in row i, has no mirror image on this rank.
  void leaveUnmatched(int i, std::size_t k) {
    mirrored_[k] = Scalar(0);
    if (a_.column(k) < a_.rows) unmatched_.push_back({a_.column(k), i, conjugateOf(a_.values[k])});
  }

  /// Row i takes its entries right of the diagonal. The rows above it have taken those on the left.
  void matchOwnColumns(bool scattered) {
    HugeVector<Cursor> rows = cursors();
    for (int i = 0; i < a_.rows; ++i) {
      if (scattered) prefetchImages(rows, i);
      for (std::size_t k = rows[i].next, end = rows[i].end; k < end; ++k) {
        const int j = a_.column(k);
        if (j == i) {
          mirrored_[k] = conjugateOf(a_.values[k]);
        } else if (j > i && j < a_.rows && advance(j, rows[j], i)) {
          const std::size_t image = rows[j].next++;
          mirrored_[k] = conjugateOf(a_.values[image]);
          mirrored_[image] = conjugateOf(a_.values[k]);
        } else {
          leaveUnmatched(i, k);
        }
      }
    }
  }

  /// Fetches the cursors that a later row will move, and for a nearer row the entries at its cursors.
  ABLE_INLINE void prefetchImages(const HugeVector<Cursor>& rows, int i) const {
    constexpr int ahead = 3;  // rows
    if (i + 2 * ahead >= a_.rows) return;
    const auto cursorAt = [&](std::size_t k) { return &rows[std::min(a_.column(k), a_.rows - 1)]; };
    for (Cursor far = rows[i + 2 * ahead]; far.next < far.end; ++far.next)
      __builtin_prefetch(cursorAt(far.next));
    for (Cursor near = rows[i + ahead]; near.next < near.end; ++near.next) {
      const std::size_t image = cursorAt(near.next)->next;
      __builtin_prefetch(a_.columns + image);
      __builtin_prefetch(a_.values + image);
      __builtin_prefetch(mirrored_.data() + image);
    }
  }

  /// Moves the cursor of row i up to an own column, and returns whether the row has an entry there.
  ABLE_INLINE bool advance(int i, Cursor& row, int column) {
    for (; row.next < row.end; leaveUnmatched(i, row.next++)) {
      if (const int j = a_.column(row.next); j >= column && j < a_.rows) return j == column;
    }
    return false;
  }

  void matchGhostColumns(const std::vector<Ghost>& ghosts, const HugeVector<AdjointEntry<Scalar>>& arrived) {
    if (arrived.empty()) return;
    HugeVector<Cursor> rows = cursors();
    for (const AdjointEntry<Scalar>& entry : arrived) {
      const int column = columnOf(ghosts, {entry.columnsOwner, entry.column});
      auto& [k, end] = rows[entry.row];
      while (k < end && a_.column(k) < column) ++k;
      if (k < end && a_.column(k) == column) {
        mirrored_[k++] = entry.value;
      } else {
        unmatched_.push_back({entry.row, column, entry.value});
      }
    }
  }

  JointRows<Scalar> finish() {
    JointRows<Scalar> joint{a_, nullptr, {}};
    joint.mirrored = joint.keep(std::move(mirrored_));
    if (unmatched_.empty()) return joint;
    joint.unmatched = sortedIntoRows<Scalar>(
        a_.rows, a_.ghosts,
        [&](const auto& visit) {
          for (const Entry& entry : unmatched_) visit(entry.row);
        },
        [&](const auto& visit) {
          for (const Entry& entry : unmatched_) visit(entry.row, entry.column, entry.value);
        });
    return joint;
  }

  LocalRows<Scalar> a_;
  HugeVector<Scalar> mirrored_;
  HugeVector<Entry> unmatched_;
};

}  // namespace Anasazi::detail
