#pragma once

#include <AnasaziMultiVecTraits.hpp>
#include <algorithm>
#include <list>
#include <memory>

#include "able/adapter/Kernels.hpp"

namespace Anasazi::detail {

/// Recycles the multivectors of one solve: fresh pages cost more than the arithmetic that is done on them.
/// It holds little more than the solve has had in use at one time.
template <class Scalar, class MV>
class VectorPool : public std::enable_shared_from_this<VectorPool<Scalar, MV>> {
 public:
  /// At least `width` vectors with stale entries. They return to the pool with their last owner.
  std::shared_ptr<MV> lend(const MV& like, int width) {
    auto best = idle_.end();
    for (auto entry = idle_.begin(); entry != idle_.end(); ++entry) {
      const bool fits = widthOf(*entry) >= width && widthOf(*entry) <= width + width / 4 + 1;
      if (fits && (best == idle_.end() || widthOf(*entry) < widthOf(*best))) best = entry;
    }
    if (best == idle_.end()) best = allocate(like, width);
    lent_.splice(lent_.end(), idle_, best);
    return {best->get(), [self = this->shared_from_this(), best](MV*) {
              self->idle_.splice(self->idle_.end(), self->lent_, best);
            }};
  }

 private:
  using MVT = MultiVecTraits<Scalar, MV>;
  using List = std::list<Teuchos::RCP<MV>>;
  static constexpr int slack = 6;

  static int widthOf(const Teuchos::RCP<MV>& vectors) { return MVT::GetNumberVecs(*vectors); }

  static int widthOf(const List& list) {
    int total = 0;
    for (const auto& vectors : list) total += widthOf(vectors);
    return total;
  }

  typename List::iterator allocate(const MV& like, int width) {
    const int needed = widthOf(lent_) + width;
    peak_ = std::max(peak_, needed);
    while (needed + widthOf(idle_) > peak_ + slack) idle_.pop_front();
    return idle_.insert(idle_.end(), BlockKernels<Scalar, MV>::allocate(like, width));
  }

  List idle_;  // longest idle first
  List lent_;
  int peak_ = 0;
};

}  // namespace Anasazi::detail
