#include "able/tpetra/pattern/Locality.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

namespace Anasazi::detail {
namespace {

constexpr int cachedRows = 1 << 15;        // of a panel, in a core's own cache
constexpr double cachedEntries = 1 << 20;  // of a matrix, in the shared cache

/// Calls visit(first, last) for some runs of consecutive rows. The golden ratio spreads them evenly, and
/// out of step with any grid.
template <class Visit>
void forEachSample(const Pattern& pattern, int samples, int height, Visit visit) {
  const std::uint64_t runs = (pattern.rows + height - 1) / height;
  for (std::uint32_t s = 0; s < std::min<std::uint64_t>(samples, runs); ++s) {
    const std::uint32_t fraction = (s + 1) * 0x9e3779b9U;
    const auto run = static_cast<int>(runs <= static_cast<unsigned>(samples) ? s : (runs * fraction) >> 32);
    visit(run * height, std::min(run * height + height, pattern.rows));
  }
}

/// By a hash table, which is several times as fast as a sort.
std::size_t countDistinct(const std::vector<int>& keys) {
  constexpr int vacant = std::numeric_limits<int>::min();
  std::vector<int> table(4 * keys.size(), vacant);
  std::size_t distinct = 0;
  for (const int key : keys) {
    const std::uint32_t hash = static_cast<std::uint32_t>(key) * 0x9e3779b9U;
    std::size_t slot = (std::uint64_t{hash} * table.size()) >> 32;
    while (table[slot] != vacant && table[slot] != key) slot = (slot + 1) % table.size();
    distinct += std::exchange(table[slot], key) == vacant ? 1 : 0;
  }
  return distinct;
}

/// The distinct values of key(row, column) within each sample, as a share of the entries.
template <class Key>
double distinctShare(const Pattern& pattern, int samples, int height, Key key) {
  constexpr std::size_t enough = 1 << 14;  // entries
  std::size_t entries = 0, distinct = 0;
  std::vector<int> keys;
  forEachSample(pattern, samples, height, [&](int first, int last) {
    keys.clear();
    for (int i = first; i < last && entries < enough; ++i) {
      for (std::size_t k = pattern.begin(i); k < pattern.end(i); ++k)
        keys.push_back(key(i, pattern.column(k)));
    }
    entries += keys.size();
    distinct += countDistinct(keys);
  });
  return entries == 0 ? 1 : static_cast<double>(distinct) / static_cast<double>(entries);
}

double pairedShareOf(const Pattern& pattern) {
  double pairs = 0, entries = 0;
  forEachSample(pattern, 128, 1, [&](int i, int /*last*/) {
    pairs += pattern.pairedLength(i);
    entries += pattern.length(i);
  });
  return entries > 0 ? pairs / entries : 1;
}

bool isGridLike(const Pattern& pattern) {
  constexpr int longestStencil = 7;
  int longest = 0, asLong = 0, sampled = 0;
  forEachSample(pattern, 256, 1, [&](int i, int /*last*/) {
    if (pattern.length(i) > longest) longest = pattern.length(i), asLong = 0;
    asLong += pattern.length(i) == longest ? 1 : 0;
    ++sampled;
  });
  return longest <= longestStencil && 5 * asLong >= 4 * sampled;
}

}  // namespace

// A breadth-first search of a mesh meets few rows beyond those that it has left behind.
bool hasSmallSeparators(const Pattern& pattern) {
  constexpr std::size_t enough = 2048;  // rows; then the surface of a ball in a mesh is under its volume
  std::vector<bool> seen(pattern.rows);
  std::vector<int> met;
  std::size_t left = 0;
  const auto meet = [&](int row) {
    if (row >= pattern.rows || seen[row]) return;
    seen[row] = true;
    met.push_back(row);
  };
  forEachSample(pattern, enough, 1, [&](int seed, int /*last*/) {
    if (left < enough) meet(seed);
    for (; left < std::min(met.size(), enough); ++left) {
      for (std::size_t k = pattern.begin(met[left]); k < pattern.end(met[left]); ++k) meet(pattern.column(k));
    }
  });
  return met.size() < 3 * left;
}

double unmatchedShare(const Pattern& pattern) {
  constexpr std::size_t perRow = 8;  // entries at most, so that a hub costs little
  double unmatched = 0, entries = 0;
  forEachSample(pattern, 128, 1, [&](int i, int /*last*/) {
    const std::size_t stride = pattern.length(i) / perRow + 1;
    for (std::size_t k = pattern.begin(i) + i % stride; k < pattern.end(i); k += stride) {
      const int j = pattern.column(k);
      if (j >= pattern.rows) continue;
      std::size_t image = pattern.begin(j);
      const std::size_t end = pattern.end(j);
      while (image < end && (pattern.column(image) < i || pattern.column(image) >= pattern.rows)) ++image;
      entries += static_cast<double>(stride);
      unmatched += image < end && pattern.column(image) == i ? 0 : static_cast<double>(stride);
    }
  });
  return entries > 0 ? unmatched / entries : 0;
}

Locality Locality::of(const Pattern& pattern) {
  if (pattern.rows == 0) return {};
  Locality found{pattern.rows, pattern.ghosts, static_cast<double>(pattern.entries()) / pattern.rows};
  const auto diagonal = [](int i, int j) { return j - i; };
  found.stripeFill = 1 / (sliceHeight * distinctShare(pattern, 64, sliceHeight, diagonal));
  found.pairedShare = pairedShareOf(pattern);
  if (found.suitsStripes()) return found;
  found.scatter = distinctShare(pattern, 8, 64, [](int /*i*/, int j) { return j / 4; });
  found.gridLike = isGridLike(pattern);
  found.meshLike = found.scattered() && hasSmallSeparators(pattern);
  return found;
}

bool Locality::gainsFromReordering(bool mayStripe) const {
  return meshLike && (rows > cachedRows || (mayStripe && gridLike));
}

bool Locality::expectsStripes(bool mayStripe) const {
  return mayStripe && (suitsStripes() || (gainsFromReordering(mayStripe) && gridLike));
}

double Locality::haloCost() const { return 10.0 * ghosts / std::max(rows, 1); }

// The constants are fitted to `./dev bench --kernel`.
OperatorCost Locality::cost(bool mayStripe) const {
  const bool reordered = gainsFromReordering(mayStripe);
  const bool streamed = entriesPerRow * rows > cachedEntries;
  const double halo = haloCost(), loadAndStore = reordered ? 6 : 2;
  PassCost step, product;
  if (expectsStripes(mayStripe)) {
    const double stripes = entriesPerRow / (reordered ? 0.8 : stripeFill);
    step = {0.2 * stripes, 0.6 + 0.2 * stripes};
    product = {(streamed ? 0.3 : 0.2) * stripes, step.column};
  } else {
    const bool missesCache = scattered() && !reordered && rows > 2 * cachedRows;
    const double gather = missesCache ? 2 : streamed ? 0.7 : 0.2;
    step = product = {(missesCache ? 4.7 : 1.7) * entriesPerRow, 1 + gather * entriesPerRow};
  }
  return {{product.shared, product.column + halo + loadAndStore}, {step.shared, step.column + halo}};
}

// Factors on the cost of one side, which are fitted in the same way.
OperatorCost Locality::jointCost(bool mayStripe, double unmatched, bool complex) const {
  constexpr double ofStripes = 1.7;       // about 1.55 with constant coefficients, and 1.9 with varying ones
  constexpr PassCost ofSlices{1.2, 2.3};  // the index is shared, but the rows of x crowd the cache
  constexpr PassCost ofComplexSlices{1.6, 2.9};  // the index is a smaller part of the work
  PassCost factor = complex ? ofComplexSlices : ofSlices;
  double growth = 1 + unmatched;
  if (expectsStripes(mayStripe)) {
    factor = {ofStripes, ofStripes};
    if (suitsStripes() && !suitsStripes(2)) growth *= stripeFill / leastFill(2);  // slices take over
  } else if (mayStripe && suitsColumnPairs()) {
    growth /= pairedShare;  // one side alone shares its indices already
  }
  const double halo = haloCost();
  const auto ofBoth = [&](const PassCost& one) {
    return PassCost{growth * factor.shared * one.shared,
                    growth * factor.column * (one.column - halo) + 2 * (1 + unmatched) * halo};
  };
  const OperatorCost one = cost(mayStripe);
  return {ofBoth(one.product), ofBoth(one.filterStep)};
}

OperatorCost Locality::costOnDevice() const {
  const double step = 2 + entriesPerRow;
  return {{step, step + 6}, {step, step}};
}

// A GPU is bound by its memory. The sides share the launch and the index: 20 bytes an entry in place of 12.
OperatorCost Locality::jointCostOnDevice(double unmatched) const {
  const double entries = (1 + unmatched) * entriesPerRow;
  const PassCost step{2 + entries * 20 / 12, 2 * (2 + entries)};
  return {{step.shared, step.column + 2 * 6}, step};
}

}  // namespace Anasazi::detail
