#include "able/io/OutputFile.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>

#include "able/io/FileError.hpp"

namespace Anasazi::detail {
namespace {

namespace fs = std::filesystem;

FileError unwritable(const std::string& path) {
  return {path, std::string("cannot be written: ") + std::strerror(errno)};
}

/// /dev/stdout may lead to a regular file, which others hold open.
bool isStream(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored) || path.rfind("/dev/std", 0) == 0 || path.rfind("/dev/fd/", 0) == 0;
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  std::error_code ignored;
  if (fs::is_directory(path_, ignored)) throw FileError(path_, "cannot be written: it is a folder");
  const bool exists = fs::exists(path_, ignored);
  if (exists && access(path_.c_str(), W_OK) != 0) throw unwritable(path_);
  if (!isStream(path_)) {
    target_ = exists ? fs::canonical(path_).string() : path_;
    draft_ = target_ + ".part" + std::to_string(getpid());
  }
  stream_.open(draft_.empty() ? path_ : draft_,
               std::ios::binary | (draft_.empty() ? std::ios::app : std::ios::trunc));
  if (!stream_) throw unwritable(path_);
  if (exists && !draft_.empty()) fs::permissions(draft_, fs::status(target_).permissions(), ignored);
}

OutputFile::~OutputFile() {
  if (!draft_.empty()) unlink(draft_.c_str());
}

void OutputFile::commit() {
  stream_.close();
  if (!stream_ || (!draft_.empty() && std::rename(draft_.c_str(), target_.c_str()) != 0))
    throw unwritable(path_);
  draft_.clear();
}

void OutputFile::requireWritable(const std::string& path) {
  if (!isStream(path)) static_cast<void>(OutputFile(path));
}

}  // namespace Anasazi::detail
