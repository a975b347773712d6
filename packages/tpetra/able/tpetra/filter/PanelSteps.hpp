#pragma once

// What the operators with a fused filter share.

#include <array>

#include "AnasaziAbleErrors.hpp"
#include "able/space/OperatorCost.hpp"
#include "able/space/Recurrence.hpp"
#include "able/tpetra/blocks/TallProducts.hpp"
#include "able/tpetra/halo/Collectives.hpp"
#include "able/tpetra/storage/Panel.hpp"

namespace Anasazi::detail {

/// A block for each side. One with no columns leaves its side out.
template <class Entry, int Sides>
using Talls = std::array<Tall<Entry>, Sides>;

template <class Entry, std::size_t Sides>
int widthOf(const std::array<Tall<Entry>, Sides>& x) {
  return std::max(x.front().cols, x.back().cols);
}

/// Calls run(steps, x, y) for each panel of up to `widest` columns.
template <class Scalar, class Entry, int Sides, class Run>
void inPanels(const Recurrence& recurrence, const Talls<const Entry, Sides>& x, const Talls<Entry, Sides>& y,
              int widest, const Run& run) {
  const auto entry = [](Complex z) { return Entry(narrow<Scalar>(z)); };
  std::vector<FilterStep<Entry>> steps;
  steps.reserve(recurrence.steps.size());
  for (const Recurrence::Step& step : recurrence.steps)
    steps.push_back({entry(recurrence.shift), entry(step.alpha), entry(steps.empty() ? 0 : step.beta)});
  // The rare product with many columns is not worth the memory of wider panels.
  const int columns = widthOf(x);
  if (steps.size() == 1 && columns > maxPanelWidth) widest = 2;
  for (int first = 0; first < columns; first += widest) {
    const auto panelOf = [&](auto blocks) {
      for (auto& block : blocks) {
        if (block.cols > 0) block = block.columns(first, std::min(widest, columns - first));
      }
      return blocks;
    };
    run(steps, panelOf(x), panelOf(y));
  }
}

/// Collective. Copies a matrix. If any rank lacks the memory, all release their copy and throw.
template <class Copy, class Release>
void copyOnAllRanks(const Teuchos::Comm<int>& comm, const Copy& copy, const Release& release) {
  bool fits = true;
  try {
    copy();
  } catch (const std::bad_alloc&) {
    fits = false;
  }
  if (onAllRanks(comm, fits)) return;
  release();
  throw AbleMemoryError("the solver's copy of the matrix does not fit in memory; use more nodes");
}

/// Collective. The mean over all rows. It is summed in integers, so that every rank gets the same bits.
inline OperatorCost meanCost(const OperatorCost& perRow, int rows, const Teuchos::Comm<int>& comm) {
  const auto& [product, filterStep] = perRow;
  const auto total = [&](double cost) { return std::llround(16 * cost * rows); };
  const std::array own{total(1), total(product.shared), total(product.column), total(filterStep.shared),
                       total(filterStep.column)};
  auto sums = own;
  Teuchos::reduceAll(comm, Teuchos::REDUCE_SUM, count(own), own.data(), sums.data());
  const auto mean = [&](int k) {
    return static_cast<double>(sums[k]) / static_cast<double>(std::max(sums[0], 1LL));
  };
  return {{mean(1), mean(2)}, {mean(3), mean(4)}};
}

/// How A and A* run together, and what that costs.
struct SidesPlan {
  bool joint = false;  ///< on the union of their patterns; or else each on its own copy
  OperatorCost cost;

  /// The cheaper way for two columns on each side, which is the usual block.
  static SidesPlan choose(const OperatorCost& oneSide, const OperatorCost& joined) {
    const auto twice = [](const PassCost& pass) { return PassCost{2 * pass.shared, 2 * pass.column}; };
    const OperatorCost apart{twice(oneSide.product), twice(oneSide.filterStep)};
    const bool pays = joined.filterStep.of(2) < apart.filterStep.of(2);
    return {pays, pays ? joined : apart};
  }
};

}  // namespace Anasazi::detail
