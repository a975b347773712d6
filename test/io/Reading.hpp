#pragma once

#include <regex>

#include "able/io/FileError.hpp"
#include "able/io/ReadMatrix.hpp"
#include "support/Expectations.hpp"

namespace Anasazi::test {

/// Row after row, put together from the shares of two ranks.
inline Points entriesOf(const std::string& bytes) {
  Points entries;
  for (const int rank : {0, 1}) {
    const SparseRows rows = readMatrix(ByteSource::ofMemory(bytes), "m", {{rank, 2}});
    for (int i = 0; i < rows.rows(); ++i) {
      Points row(rows.globalColumns);
      for (std::size_t k = rows.rowStart[i]; k < rows.rowStart[i + 1]; ++k)
        row[rows.columns[k]] = rows.value(k);
      entries.insert(entries.end(), row.begin(), row.end());
    }
  }
  return entries;
}

inline std::string refusalOf(const std::string& bytes) {
  return messageOf<FileError>([&] { entriesOf(bytes); });
}

inline std::string replaced(const std::string& text, const std::string& pattern, const std::string& by) {
  return std::regex_replace(text, std::regex(pattern), by);
}

inline std::string utf16(const std::string& ascii, bool bigEndian) {
  std::string wide;
  for (const char c : ascii) wide += bigEndian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

}  // namespace Anasazi::test
