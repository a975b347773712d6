#pragma once

// Matrix Market output. Each number has the fewest digits that read back as the same double.

#include <ostream>

#include "able/io/SparseRows.hpp"

namespace Anasazi::detail {

/// The rows must be all of a real matrix.
void writeCoordinate(std::ostream& out, const SparseRows& matrix, const std::string& comment);

void writeArrayHeader(std::ostream& out, std::int64_t rows, int columns, bool complex);

/// The next entries of an array, which lists column after column.
void writeArrayEntries(std::ostream& out, const Points& entries, bool complex);

}  // namespace Anasazi::detail
