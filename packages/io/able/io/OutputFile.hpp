#pragma once

#include <fstream>
#include <string>

namespace Anasazi::detail {

/// A file that is written whole or not at all: the text goes to a neighbour, which commit() renames.
/// A device or a pipe is written directly. Both functions throw FileError.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  std::ostream& stream() { return stream_; }
  void commit();

  /// Throws now what the constructor would throw later, and leaves nothing behind.
  static void requireWritable(const std::string& path);

 private:
  std::string path_;
  std::string target_;  // the path, with links followed
  std::string draft_;   // empty if there is none
  std::ofstream stream_;
};

}  // namespace Anasazi::detail
