#pragma once

#include <optional>
#include <string>

#include "Together.hpp"
#include "able/io/SparseRows.hpp"

namespace Anasazi::detail {

/// Collective. This rank's share of the rows of a file, which must have `order` rows if that is given.
/// A fault in the file throws on every rank.
SparseRows readInput(const std::string& path, bool square, std::optional<std::int64_t> order,
                     const Teuchos::Comm<int>& comm);

}  // namespace Anasazi::detail
