#pragma once

#include <algorithm>

#include "able/parameters/Options.hpp"

namespace Anasazi::detail {

/// The sizes of a thick-restarted search, and how they grow.
class Sizes {
 public:
  Sizes(const Options& options, int nev, int preferredBlockSize = 1)
      : nev_(nev),
        block_(options.blockSize.value_or(std::max(2, preferredBlockSize))),
        widest_(options.numBlocks ? 0 : std::min(options.maxBasisSize, std::max(300, 4 * nev))) {
    const long long asked = options.numBlocks ? 1LL * *options.numBlocks * block_
                                              : 2LL * nev + std::max(20, 14 * preferredBlockSize);
    basis_ = static_cast<int>(std::min(asked, 1LL << 28));
    if (!options.numBlocks) basis_ = std::min(basis_, options.maxBasisSize);
    setBlock(std::min(block_, 1 << 20));
  }

  int block() const { return block_; }
  int basis() const { return basis_; }

  /// The vectors that a restart keeps. A pair at the cut adds one.
  int keep() const {
    const int room = basis_ - nev_;
    return nev_ + std::min(std::max(6, (room - 10) * 3 / 10), room / 2 - 1);
  }

  void setBlock(int block) {
    block_ = block;
    basis_ = std::max(basis_, nev_ + (widest_ > 0 ? 8 : 2) * block_ + 4);
  }

  /// Returns false at the limit.
  bool widen() {
    if (basis_ >= widest_) return false;
    basis_ = std::min(widest_, basis_ * 3 / 2);
    return true;
  }

 private:
  int nev_;
  int block_;
  int widest_;
  int basis_ = 0;
};

}  // namespace Anasazi::detail
