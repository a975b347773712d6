#pragma once

// The words and numbers of a line, whatever the locale. Each parser throws FormatError.

#include <cstdint>
#include <string>
#include <string_view>
#include <system_error>

namespace Anasazi::detail {

inline bool isBlank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }

/// Takes the first word off the text. It is empty if there is none.
inline std::string_view takeWord(std::string_view& text) {
  std::size_t first = 0;
  while (first < text.size() && isBlank(text[first])) ++first;
  std::size_t last = first;
  while (last < text.size() && !isBlank(text[last])) ++last;
  const std::string_view word(text.data() + first, last - first);
  text.remove_prefix(last);
  return word;
}

std::string lowerCase(std::string_view text);

/// What std::from_chars does with a whole word, for libraries that lack it.
std::errc parseByStrtod(std::string_view word, double& value);

/// A finite number. It may have a leading plus, and Fortran's exponents: 1D5, 1Q5 and 1.0-100.
double parseReal(std::string_view word);

/// A whole number of at least 0, which may be written as a real one.
std::int64_t parseCount(std::string_view word);

}  // namespace Anasazi::detail
