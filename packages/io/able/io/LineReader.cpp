#include "able/io/LineReader.hpp"

#include <algorithm>
#include <array>

#include "able/io/FileError.hpp"

namespace Anasazi::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t chunkBytes = 1 << 16;
constexpr std::size_t longestLine = 1 << 24;

struct Mark {
  std::string_view bytes;
  std::size_t unitBytes;
  bool bigEndian;
};

constexpr std::array<Mark, 5> byteOrderMarks{{{"\xff\xfe\0\0"sv, 4, false},
                                              {"\0\0\xfe\xff"sv, 4, true},
                                              {"\xff\xfe"sv, 2, false},
                                              {"\xfe\xff"sv, 2, true},
                                              {"\xef\xbb\xbf"sv, 1, false}}};

}  // namespace

LineReader::LineReader(ByteSource source) : source_(std::move(source)) { detectEncoding(); }

void LineReader::detectEncoding() {
  const std::string_view head = source_.head();
  for (const Mark& mark : byteOrderMarks) {
    if (head.substr(0, mark.bytes.size()) != mark.bytes) continue;
    unitBytes_ = mark.unitBytes;
    bigEndian_ = mark.bigEndian;
    std::array<char, 4> skipped{};
    source_.read(skipped.data(), mark.bytes.size());
    return;
  }
  // Without a mark, UTF-16 shows by the zero in every other byte.
  if (head.size() < 4 || (head[0] == 0) == (head[1] == 0) || (head[0] == 0) != (head[2] == 0)) return;
  unitBytes_ = 2;
  bigEndian_ = head[0] == 0;
}

std::size_t LineReader::narrowInPlace(char* bytes, std::size_t size) const {
  if (unitBytes_ == 1) return size;
  for (std::size_t i = 0; i < size / unitBytes_; ++i) {
    std::uint32_t code = 0;
    for (std::size_t k = 0; k < unitBytes_; ++k) {
      code = code << 8 |
             static_cast<unsigned char>(bytes[i * unitBytes_ + (bigEndian_ ? k : unitBytes_ - 1 - k)]);
    }
    bytes[i] = code < 128 ? static_cast<char>(code) : code == 0xa0 ? ' ' : '?';
  }
  return size / unitBytes_;
}

bool LineReader::refill() {
  buffer_.erase(0, start_);
  start_ = 0;
  const std::size_t kept = buffer_.size();
  if (kept > longestLine) throw FormatError("a line is longer than 16 MB, so this is no text file");
  buffer_.resize(kept + chunkBytes);
  buffer_.resize(kept + narrowInPlace(&buffer_[kept], source_.read(&buffer_[kept], chunkBytes)));
  const bool grown = buffer_.size() > kept;
  // Text copied from a web page has no-break spaces.
  for (std::size_t at = 0; (at = buffer_.find("\xc2\xa0", at)) != std::string::npos;)
    buffer_.replace(at, 2, " ");
  return grown;
}

bool LineReader::next() {
  // A line ends in LF, CR, CR LF, or the CR CR LF of a file that was converted twice.
  if (afterReturn_) {
    if (buffer_.size() - start_ < 2) refill();
    if (buffer_.compare(start_, 2, "\r\n") == 0) ++start_;
    if (buffer_.compare(start_, 1, "\n") == 0) ++start_;
  }
  std::size_t length = 0;
  do {
    const char *first = buffer_.data() + start_, *last = buffer_.data() + buffer_.size();
    length = std::find_if(first + length, last, [](char c) { return c == '\n' || c == '\r'; }) - first;
  } while (start_ + length == buffer_.size() && refill());
  if (start_ == buffer_.size()) return false;
  line_ = std::string_view(buffer_).substr(start_, length);
  start_ += length;
  afterReturn_ = start_ < buffer_.size() && buffer_[start_++] == '\r';
  if (line_ == "\x1a") line_ = {};  // the end-of-file mark of DOS
  ++number_;
  return true;
}

std::string readText(const std::string& path) {
  try {
    LineReader lines(ByteSource::ofFile(path));
    std::string text;
    while (lines.next()) {
      text.append(lines.line()).push_back('\n');
      if (text.size() > longestLine) throw FormatError("is larger than 16 MB");
    }
    return text;
  } catch (const FormatError& error) {
    throw FileError(path, error.what());
  }
}

}  // namespace Anasazi::detail
