#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "AnasaziAbleErrors.hpp"

namespace Anasazi::detail {

/// A fault in the content of a file, raised where its name and the line are not known.
class FormatError : public AbleError {
 public:
  using AbleError::AbleError;
};

/// "path:line: cause". Line 0 stands for none.
class FileError : public AbleError {
 public:
  FileError(const std::string& path, const std::string& cause, std::int64_t line = 0)
      : AbleError(path + (line > 0 ? ":" + std::to_string(line) : "") + ": " + cause) {}
};

/// Text from a file, cut short and with no bytes that could drive a terminal.
inline std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::string shown = "\"";
  for (const char letter : text.substr(0, longest)) shown += letter >= ' ' && letter <= '~' ? letter : '?';
  return shown + (text.size() > longest ? "...\"" : "\"");
}

}  // namespace Anasazi::detail
