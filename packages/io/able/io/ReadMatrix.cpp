#include "able/io/ReadMatrix.hpp"

#include <optional>

#include "able/io/Fields.hpp"
#include "able/io/FileError.hpp"
#include "able/io/Formats.hpp"

namespace Anasazi::detail {
namespace {

void refuseArchives(std::string_view head) {
  constexpr std::size_t tarMagicOffset = 257;
  const auto has = [&](std::string_view magic, std::size_t at) {
    return head.size() > at && head.substr(at, magic.size()) == magic;
  };
  if (has("ustar", tarMagicOffset) || has("PK\x03\x04", 0) || has("BZh9", 0) || has("\xfd\x37zXZ", 0) ||
      has("\x28\xb5\x2f\xfd", 0) || has("\x1f\x8b", 0)) {
    throw FormatError("this is an archive, or packed by something other than one gzip; unpack it first");
  }
}

SparseRows readLines(LineReader& lines, const ReadRequest& request) {
  bool blankTitle = false;
  for (;; blankTitle = true) {
    if (!lines.next()) throw FormatError("the file is empty");
    std::string_view line = lines.line();
    if (isMatrixMarketBanner(line)) return readMatrixMarket(lines, request);
    const std::string_view word = takeWord(line);
    if (word.empty() || word.front() == '%') continue;
    // A Harwell-Boeing title may be blank, and then this line is the one with the counts.
    const bool counts =
        blankTitle && lines.line().find_first_not_of("0123456789 \t") == std::string_view::npos;
    return readHarwellBoeing(lines, request, counts);
  }
}

}  // namespace

SparseRows readMatrix(ByteSource bytes, const std::string& name, const ReadRequest& request) {
  std::optional<LineReader> lines;
  try {
    refuseArchives(bytes.head());
    if (isPetscBinary(bytes.head())) return readPetscBinary(bytes, request);
    return readLines(lines.emplace(std::move(bytes)), request);
  } catch (const FormatError& error) {
    throw FileError(name, error.what(), lines ? lines->number() : 0);
  }
}

SparseRows readMatrix(const std::string& path, const ReadRequest& request) {
  try {
    return readMatrix(ByteSource::ofFile(path), path, request);
  } catch (const FormatError& error) {
    throw FileError(path, error.what());
  }
}

}  // namespace Anasazi::detail
