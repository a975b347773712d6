#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "able/io/ByteSource.hpp"

namespace Anasazi::detail {

/// The lines of a text in ASCII, UTF-8, a legacy code page, UTF-16 or UTF-32, with any kind of line end.
/// The formats give meaning to ASCII alone, so a wide character beyond it becomes '?'.
class LineReader {
 public:
  explicit LineReader(ByteSource source);

  /// Moves to the next line. Returns false at the end.
  bool next();

  /// Without its end. It is valid until next().
  std::string_view line() const { return line_; }

  /// From 1.
  std::int64_t number() const { return number_; }

  double mostBytes() const { return source_.mostBytes(); }

 private:
  void detectEncoding();
  bool refill();
  std::size_t narrowInPlace(char* bytes, std::size_t size) const;

  ByteSource source_;
  std::size_t unitBytes_ = 1;
  bool bigEndian_ = false;
  std::string buffer_;
  std::size_t start_ = 0;  // of the text that is not yet given
  std::string_view line_;
  std::int64_t number_ = 0;
  bool afterReturn_ = false;
};

/// A whole small text, with its lines ended by '\n'. Throws FileError.
std::string readText(const std::string& path);

}  // namespace Anasazi::detail
