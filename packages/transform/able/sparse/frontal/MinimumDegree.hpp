#pragma once

#include "able/sparse/frontal/AssemblyTree.hpp"

namespace Anasazi::detail {

/// An order of elimination, and what it costs if all pivots lie on the diagonal.
struct EliminationOrder {
  std::vector<int> unknowns;
  double entries = 0;  ///< of L and U
  double flops = 0;
  double largestFront = 0;  ///< its order
};

/// Approximate minimum degree on the pattern of K + Kᵀ. Throws std::bad_alloc.
EliminationOrder minimumDegree(const SerialPattern& given);

}  // namespace Anasazi::detail
