#pragma once

#include "able/space/OperatorCost.hpp"
#include "able/tpetra/pattern/LocalRows.hpp"

namespace Anasazi::detail {

/// What a sample of a few thousand rows says of a pattern. It decides the storage before any is built.
struct Locality {
  int rows = 0;
  int ghosts = 0;
  double entriesPerRow = 0;
  double stripeFill = 0;   ///< the share of a stripe's places that hold an entry
  double scatter = 0;      ///< the share of the entries that read a line of x which no row nearby reads
  double pairedShare = 1;  ///< the entries, with two in adjacent columns counted once, over all of them
  bool meshLike = false;   ///< it has small separators; this is only tried on a scattered pattern
  bool gridLike = false;   ///< the rows are short, and nearly all have the same length

  static Locality of(const Pattern& pattern);

  /// Joint slices share their indices between the sides, so joint stripes must be fuller to beat them.
  static constexpr double leastFill(int sides) { return sides == 1 ? 0.5 : 0.75; }
  bool suitsStripes(int sides = 1) const { return stripeFill >= leastFill(sides); }

  bool scattered() const { return scatter > 0.5; }

  /// So it is with several unknowns at each node of a mesh.
  bool suitsColumnPairs() const { return pairedShare <= 0.6; }

  /// A new order helps if the present one is bad and a good one exists.
  bool gainsFromReordering(bool mayStripe) const;

  /// Of the host's kernels, per row of this rank, in the storage that they would choose.
  OperatorCost cost(bool mayStripe) const;

  /// The same for A and A* on the union of their patterns, where a column stands for one of each side.
  /// `unmatched` is the unmatchedShare().
  OperatorCost jointCost(bool mayStripe, double unmatched, bool complex) const;

  OperatorCost costOnDevice() const;
  OperatorCost jointCostOnDevice(double unmatched) const;

 private:
  bool expectsStripes(bool mayStripe) const;
  double haloCost() const;
};

/// The share of the entries (i, j) that have no mirror image (j, i), from a sample. As when the sides are
/// joined, the search of a row stops at the first column that is not too small.
double unmatchedShare(const Pattern& pattern);

/// Whether the pattern is that of a mesh rather than of an expander, which no order or partition helps.
bool hasSmallSeparators(const Pattern& pattern);

}  // namespace Anasazi::detail
