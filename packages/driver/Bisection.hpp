#pragma once

#include "able/tpetra/pattern/LocalRows.hpp"

namespace Anasazi::detail {

/// The part of each vertex, from Scotch's recursive bisection. The graph is symmetric, with no loops and no
/// edge twice. It is empty if the command was built without Scotch, or if Scotch fails.
Permutation bisectRecursively(const Pattern& graph, int parts);

}  // namespace Anasazi::detail
