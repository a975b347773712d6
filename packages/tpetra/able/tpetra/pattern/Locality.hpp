#pragma once

#include "able/space/OperatorCost.hpp"
#include "able/tpetra/pattern/LocalRows.hpp"

namespace Anasazi::detail {

/// What a sample of a few thousand rows says of a pattern. It decides the storage before any is built.
struct Locality {
  int rows = 0;
  int ghosts = 0;
  double entriesPerRow = 0;
  double stripeFill = 0;  ///< the share of a stripe's places that hold an entry
  double scatter = 0;     ///< the share of the entries that read a line of x which no row nearby reads
  double expansion = 0;   ///< the rows that a breadth-first search meets for each that it has left behind
  bool gridLike = false;  ///< the rows are short, and nearly all have the same length

  static Locality of(const Pattern& pattern);

  bool suitsStripes() const { return stripeFill >= 0.5; }

  /// A new order helps if the present one is bad and a good one exists: on a mesh, but not on an expander.
  bool gainsFromReordering(bool mayStripe) const;

  /// Of the host's kernels, per row of this rank, in the storage that they would choose.
  OperatorCost cost(bool mayStripe) const;
};

}  // namespace Anasazi::detail
