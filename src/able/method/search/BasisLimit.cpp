#include "able/method/search/BasisLimit.hpp"

namespace Anasazi::detail {
namespace {

constexpr int spareVectors = 4;           // to complete a conjugate pair, and to guard the last wanted value
constexpr int leastSteps = 2;             // in a cycle, for a block to make any progress
constexpr int usualSteps = 8;             // with fewer, restarts lose most of what a cycle has gained
constexpr int widestUseful = 300;         // beyond it, the Schur forms cost more than the width gains
constexpr std::int64_t widest = 1 << 28;  // keeps sums of sizes within an int

std::int64_t roomFor(int nev, std::int64_t block, int steps) { return nev + spareVectors + steps * block; }

}  // namespace

BasisLimit::BasisLimit(const Options& options, int nev) : nev_(nev), fixed_(options.numBlocks.has_value()) {
  const std::int64_t block = options.blockSize.value_or(fixed_ && options.filterAtRestart ? nev + 2 : 2);
  std::int64_t allowed = options.largestBasis(static_cast<int>(block));
  if (allowed < roomFor(nev, block, leastSteps)) {
    const std::int64_t raised = roomFor(nev, block, fixed_ ? leastSteps : usualSteps);
    warning_ = R"("Num Blocks" and "Maximum Basis Size" allow )" + std::to_string(allowed) +
               " vectors, too few for this number of values; up to " + std::to_string(raised) + " were used";
    allowed = raised;
  }
  vectors_ = static_cast<int>(std::min(allowed, widest));
}

Sizes BasisLimit::fit(Sizes wish) const {
  wish.block = std::max(1, std::min(wish.block, (vectors_ - nev_ - spareVectors) / leastSteps));
  const std::int64_t basis = std::max<std::int64_t>(wish.basis, roomFor(wish.nev, wish.block, usualSteps));
  wish.basis = fixed_ ? vectors_ : static_cast<int>(std::min<std::int64_t>(basis, vectors_));
  return wish;
}

int BasisLimit::widened(int basis) const {
  const std::int64_t useful = fixed_ ? vectors_ : std::max<std::int64_t>(widestUseful, 4LL * nev_);
  return std::max(basis, static_cast<int>(std::min<std::int64_t>({basis * 3 / 2, useful, vectors_})));
}

}  // namespace Anasazi::detail
