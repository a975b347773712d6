#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// The bytes of a file, unpacked if they are gzipped.
class ByteSource {
 public:
  /// Throws FormatError if it cannot be opened.
  static ByteSource ofFile(const std::string& path);
  static ByteSource ofMemory(std::string_view bytes);

  /// One of some nearly even parts of a file, cut after line feeds. It is not unpacked.
  static ByteSource ofLines(const std::string& path, int part, int parts);

  /// The first bytes, at most 4096, which read() then gives again.
  std::string_view head() const { return head_; }

  /// Returns less than `size` only at the end.
  std::size_t read(char* buffer, std::size_t size);

  /// A bound on the bytes in all. It is infinite for a pipe.
  double mostBytes() const { return mostBytes_; }

 private:
  using Read = std::function<std::size_t(char*, std::size_t)>;

  ByteSource(Read read, double mostBytes);

  Read read_;
  double mostBytes_;
  std::string head_;
  std::size_t headGiven_ = 0;
};

}  // namespace Anasazi::detail
