#include "Bisection.hpp"

#ifdef ABLE_HAS_SCOTCH
#include <cstdint>
#include <cstdio>
// Scotch's header needs those two.
#include <scotch.h>
#endif

namespace Anasazi::detail {

#ifdef ABLE_HAS_SCOTCH

Permutation bisectRecursively(const Pattern& graph, int parts) {
  // Gibbs, Poole and Stockmeyer's level sets. The multilevel default halves the halo, but takes ten times as
  // long, which is a large part of a solve.
  constexpr const char* levelSets = "r{sep=g{pass=2}}";
  const HugeVector<SCOTCH_Num> starts(graph.rowStart, graph.rowStart + graph.rows + 1);
  HugeVector<SCOTCH_Num> converted, part(graph.rows);
  const auto* edges = reinterpret_cast<const SCOTCH_Num*>(graph.columns);
  if (sizeof(SCOTCH_Num) != sizeof(int)) {
    converted.assign(graph.columns, graph.columns + graph.entries());
    edges = converted.data();
  }
  SCOTCH_Graph source;
  SCOTCH_Strat strategy;
  if (SCOTCH_numSizeof() != sizeof(SCOTCH_Num) || SCOTCH_graphInit(&source) != 0) return {};
  SCOTCH_stratInit(&strategy);
  const bool found = SCOTCH_graphBuild(&source, 0, graph.rows, starts.data(), nullptr, nullptr, nullptr,
                                       starts.back(), edges, nullptr) == 0 &&
                     SCOTCH_stratGraphMap(&strategy, levelSets) == 0 &&
                     SCOTCH_graphPart(&source, parts, &strategy, part.data()) == 0;
  SCOTCH_stratExit(&strategy);
  SCOTCH_graphExit(&source);
  return found ? Permutation(part.begin(), part.end()) : Permutation();
}

#else

Permutation bisectRecursively(const Pattern& /*graph*/, int /*parts*/) { return {}; }

#endif

}  // namespace Anasazi::detail
