#pragma once

#include <functional>

#include "able/sparse/PencilEntries.hpp"
#include "able/sparse/frontal/AssemblyTree.hpp"

namespace Anasazi::detail {

/// Moves arrays, of which each rank has a stretch, to the first rank and back. All calls are collective.
class Gatherer {
 public:
  Gatherer(Teuchos::RCP<const Teuchos::Comm<int>> comm, std::size_t own);

  /// It is 0 but on the first rank.
  int total() const { return starts_.back(); }

  /// If the step runs out of memory, all ranks throw AbleMemoryError.
  void onFirstRank(const std::function<void()>& step) const;

  template <class Item>
  std::vector<Item> gathered(const std::vector<Item>& own) const {
    std::vector<Item> all;
    onFirstRank([&] { all.resize(total()); });
    gather(own.data(), all.data(), sizeof(Item));
    return all;
  }

  /// Every rank calls change(whole), in which the first has the rows of all, and the others have none.
  template <class Scalar, class Change>
  void onWhole(Matrix<Scalar>& b, const Change& change) const {
    if (comm_->getSize() == 1) return change(b);
    const std::size_t own = own_, all = total();
    Matrix<Scalar> whole(0, b.cols());
    onFirstRank([&] { whole = Matrix<Scalar>(total(), b.cols()); });
    for (int j = 0; j < b.cols(); ++j) gather(b.data() + j * own, whole.data() + j * all, sizeof(Scalar));
    change(whole);
    for (int j = 0; j < b.cols(); ++j) scatter(whole.data() + j * all, b.data() + j * own, sizeof(Scalar));
  }

 private:
  void gather(const void* own, void* all, int itemSize) const;
  void scatter(const void* all, void* own, int itemSize) const;

  Teuchos::RCP<const Teuchos::Comm<int>> comm_;
  int own_;
  std::vector<int> counts_;
  std::vector<int> starts_;
};

/// Collective. It is empty but on the first rank.
SerialPattern gatherPattern(const SparsePattern& pattern);

}  // namespace Anasazi::detail
