#include "able/io/ByteSource.hpp"

#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <memory>

#include "able/io/FileError.hpp"

namespace Anasazi::detail {
namespace {

constexpr double largestDeflateRatio = 1032;

std::size_t readGzip(gzFile file, char* buffer, std::size_t size) {
  const int got = gzread(file, buffer, static_cast<unsigned>(size));
  int status = Z_OK;
  gzerror(file, &status);
  if (status == Z_ERRNO) throw FormatError(std::string("cannot be read: ") + std::strerror(errno));
  if (status == Z_BUF_ERROR) throw FormatError("the gzip stream is cut short");
  if (got < 0 || status != Z_OK) throw FormatError("the gzip stream is damaged");
  return static_cast<std::size_t>(got);
}

}  // namespace

ByteSource::ByteSource(Read read, double mostBytes)
    : read_(std::move(read)), mostBytes_(mostBytes), head_(4096, '\0') {
  head_.resize(read_(head_.data(), head_.size()));
}

ByteSource ByteSource::ofFile(const std::string& path) {
  gzFile opened = gzopen(path.c_str(), "rb");
  if (opened == nullptr) throw FormatError(std::string("cannot be opened: ") + std::strerror(errno));
  const std::shared_ptr<gzFile_s> file(opened, gzclose);
  gzbuffer(opened, 1 << 17);
  std::error_code noSize;
  const auto size = static_cast<double>(std::filesystem::file_size(path, noSize));
  const double ratio = gzdirect(opened) != 0 ? 1 : largestDeflateRatio;
  if (std::filesystem::is_directory(path, noSize)) throw FormatError("is a folder, not a file");
  return {[file](char* buffer, std::size_t wanted) { return readGzip(file.get(), buffer, wanted); },
          std::filesystem::is_regular_file(path, noSize) ? size * ratio : infinity};
}

ByteSource ByteSource::ofMemory(std::string_view bytes) {
  const auto read = [bytes](char* buffer, std::size_t wanted) mutable {
    const std::size_t got = bytes.copy(buffer, wanted);
    bytes.remove_prefix(got);
    return got;
  };
  return {read, static_cast<double>(bytes.size())};
}

ByteSource ByteSource::ofLines(const std::string& path, int part, int parts) {
  std::error_code noSize;
  const auto size = static_cast<std::streamoff>(std::filesystem::file_size(path, noSize));
  const auto file = std::make_shared<std::ifstream>(path, std::ios::binary);
  if (noSize || !*file) throw FormatError("cannot be opened");
  const auto cut = [&](int k) -> std::streamoff {
    if (k == 0 || k == parts) return k == 0 ? 0 : size;
    file->clear();
    file->seekg(size / parts * k).ignore(std::numeric_limits<std::streamsize>::max(), '\n');
    return file->good() ? std::streamoff(file->tellg()) : size;
  };
  const std::streamoff first = cut(part), length = cut(part + 1) - first;
  file->clear();
  file->seekg(first);
  const auto read = [file, left = length](char* buffer, std::size_t wanted) mutable {
    const std::streamoff got = std::min(left, static_cast<std::streamoff>(wanted));
    if (!file->read(buffer, got)) throw FormatError("cannot be read");
    left -= got;
    return static_cast<std::size_t>(got);
  };
  return {read, static_cast<double>(length)};
}

std::size_t ByteSource::read(char* buffer, std::size_t size) {
  const std::size_t replayed = head_.copy(buffer, size, headGiven_);
  headGiven_ += replayed;
  return replayed + (replayed < size ? read_(buffer + replayed, size - replayed) : 0);
}

}  // namespace Anasazi::detail
