#pragma once

#include <AnasaziMultiVecTraits.hpp>
#include <algorithm>
#include <list>
#include <memory>
#include <vector>

#include "AnasaziAbleKernelTraits.hpp"
#include "able/space/Ranks.hpp"

namespace Anasazi::detail {

/// Recycles the vectors of one solve: fresh pages cost more than the arithmetic that is done on them.
/// It holds little more than the solve has had in use at one time. All ranks ask for the same loans, and so
/// allocate at the same moments.
template <class Scalar, class MV>
class VectorPool : public std::enable_shared_from_this<VectorPool<Scalar, MV>> {
 public:
  /// Consecutive columns of `owner`, with stale entries. They return to the pool with its last copy.
  struct Loan {
    std::shared_ptr<MV> owner;
    int first;
  };

  explicit VectorPool(std::shared_ptr<Ranks> ranks) : ranks_(std::move(ranks)) {}

  Loan lend(const MV& like, int width) {
    Gap gap = tightestGap(width);
    if (gap.slab == nullptr) gap.slab = &allocate(like, width);
    mark(gap, width, true);
    return {{gap.slab->vectors.get(), Lease{this->shared_from_this(), gap, width}}, gap.first};
  }

  /// Takes back all of a loan but those columns, unless `owner` has other copies.
  static void trim(const std::shared_ptr<MV>& owner, int first, int width) {
    Lease* lease = std::get_deleter<Lease>(owner);
    if (lease == nullptr || owner.use_count() > 1) return;
    (*lease)(owner.get());
    lease->gap.first = first;
    lease->width = width;
    lease->pool->mark(lease->gap, width, true);
  }

  /// Frees idle multivectors until it holds no more columns than that, if it can.
  void shrinkTo(int columns) {
    for (auto slab = slabs_.begin(); slab != slabs_.end() && held_ > columns;) {
      const bool idle = std::find(slab->lent.begin(), slab->lent.end(), true) == slab->lent.end();
      held_ -= idle ? count(slab->lent) : 0;
      slab = idle ? slabs_.erase(slab) : std::next(slab);
    }
  }

 private:
  struct Slab {
    Teuchos::RCP<MV> vectors;
    std::vector<bool> lent;
  };

  struct Gap {
    Slab* slab = nullptr;
    int first = 0;
  };

  /// The deleter of a loan's owner.
  struct Lease {
    std::shared_ptr<VectorPool> pool;
    Gap gap;
    int width;

    void operator()(MV* /*owner*/) const { pool->mark(gap, width, false); }
  };

  static constexpr int slack = 6;  // so that narrow blocks of several widths need not evict each other
  static constexpr int smallestShare = 6;  // of a slab; a narrower loan would tie it up for too little

  Gap tightestGap(int width) {
    Gap best;
    std::ptrdiff_t bestWidth = 0;
    for (Slab& slab : slabs_) {
      if (count(slab.lent) > (width < slack ? 2 : smallestShare) * width) continue;
      for (auto end = slab.lent.begin(); end != slab.lent.end();) {
        const auto begin = std::find(end, slab.lent.end(), false);
        end = std::find(begin, slab.lent.end(), true);
        if (end - begin < width || (best.slab != nullptr && end - begin >= bestWidth)) continue;
        best = {&slab, static_cast<int>(begin - slab.lent.begin())};
        bestWidth = end - begin;
      }
    }
    return best;
  }

  void mark(const Gap& gap, int width, bool lent) {
    std::fill_n(gap.slab->lent.begin() + gap.first, width, lent);
    inUse_ += lent ? width : -width;
    peak_ = std::max(peak_, inUse_);
  }

  Slab& allocate(const MV& like, int width) {
    shrinkTo(std::max(peak_ - width, inUse_) + (width < slack ? slack : 0));
    ranks_->requireRoom((1.0 * held_ + width) * sizeof(Scalar));
    Teuchos::RCP<MV> vectors;
    ranks_->allocate([&] { vectors = AbleMultiVecKernels<Scalar, MV>::allocate(like, width); });
    slabs_.push_back({vectors, std::vector<bool>(width)});
    held_ += width;
    return slabs_.back();
  }

  std::shared_ptr<Ranks> ranks_;
  std::list<Slab> slabs_;  // oldest first
  int held_ = 0;
  int inUse_ = 0;
  int peak_ = 0;
};

}  // namespace Anasazi::detail
