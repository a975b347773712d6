// Any bytes must give a FileError, or rows that are well formed.

#include <cstdlib>

#include "able/io/FileError.hpp"
#include "able/io/ReadMatrix.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace Anasazi::detail;
  constexpr double memoryBytes = 1e7;
  try {
    const SparseRows rows =
        readMatrix(ByteSource::ofMemory({bytes, size}), "input", {{0, 2}, size % 2 == 0, memoryBytes});
    for (std::size_t k = 0; k < rows.rowStart.back(); ++k) {
      if (rows.columns.at(k) < 0 || rows.columns.at(k) >= rows.globalColumns ||
          !std::isfinite(rows.real.at(k)))
        std::abort();
    }
  } catch (const FileError&) {
  }
  return 0;
}
