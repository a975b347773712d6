#pragma once

// The reader of each format. They throw FormatError. A text reader is handed its first line already read.

#include "able/io/LineReader.hpp"
#include "able/io/RowCollector.hpp"

namespace Anasazi::detail {

bool isMatrixMarketBanner(std::string_view line);
SparseRows readMatrixMarket(LineReader& lines, const ReadRequest& request);

/// Also Rutherford-Boeing. `pastTitle` says that the line which was read is the second of the header.
SparseRows readHarwellBoeing(LineReader& lines, const ReadRequest& request, bool pastTitle);

bool isPetscBinary(std::string_view head);
SparseRows readPetscBinary(ByteSource& bytes, const ReadRequest& request);

}  // namespace Anasazi::detail
