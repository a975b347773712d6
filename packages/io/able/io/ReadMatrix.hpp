#pragma once

#include "able/io/ByteSource.hpp"
#include "able/io/RowCollector.hpp"

namespace Anasazi::detail {

/// Streams a file in any of the formats, which its content tells apart, and keeps one share of the rows.
/// It makes no MPI call. Throws FileError.
SparseRows readMatrix(const std::string& path, const ReadRequest& request = {});

/// The same, with `name` for the messages.
SparseRows readMatrix(ByteSource bytes, const std::string& name, const ReadRequest& request = {});

}  // namespace Anasazi::detail
