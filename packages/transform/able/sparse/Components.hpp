#pragma once

#include "able/sparse/PencilEntries.hpp"

namespace Anasazi::detail {

/// Collective. The strongly connected component of each of this rank's rows. The first rank holds the whole
/// pattern meanwhile. There is no result if there is only one component, or no entry between two.
std::optional<std::vector<int>> strongComponents(const SparsePattern& pattern);

}  // namespace Anasazi::detail
