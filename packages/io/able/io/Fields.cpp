#include "able/io/Fields.hpp"

#include <cerrno>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdlib>

#ifdef __APPLE__
#include <xlocale.h>
#endif

#include "able/io/FileError.hpp"

namespace Anasazi::detail {
namespace {

template <class Number>
std::errc parseWhole(std::string_view word, Number& value) {
  const auto [end, status] = std::from_chars(word.data(), word.data() + word.size(), value);
  return end == word.data() + word.size() ? status : std::errc::invalid_argument;
}

#ifndef __cpp_lib_to_chars  // libc++ before 20 has from_chars for integers only
std::errc parseWhole(std::string_view word, double& value) { return parseByStrtod(word, value); }
#endif

std::string withPlainExponent(std::string_view word) {
  std::string plain = lowerCase(word.substr(word.size() > 1 && word[0] == '+' && word[1] != '-' ? 1 : 0));
  if (const std::size_t letter = plain.find_first_of("dq"); letter != std::string::npos) plain[letter] = 'e';
  const std::size_t sign = plain.find_first_of("+-", 1);
  if (sign != std::string::npos && plain.find('e') == std::string::npos && plain.find('.') < sign) {
    plain.insert(sign, "e");
  }
  return plain;
}

}  // namespace

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::errc parseByStrtod(std::string_view word, double& value) {
  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  // It would take leading blanks, a plus and hexadecimal digits too.
  if (word.empty() || word[0] <= ' ' || word[0] == '+' || word.find_first_of("xX") != std::string_view::npos)
    return std::errc::invalid_argument;
  const std::string terminated(word);
  char* end = nullptr;
  errno = 0;
  value = strtod_l(terminated.c_str(), &end, plain);
  if (end != terminated.c_str() + terminated.size()) return std::errc::invalid_argument;
  return errno == ERANGE && (value == 0 || std::isinf(value)) ? std::errc::result_out_of_range : std::errc();
}

double parseReal(std::string_view word) {
  double value = 0;
  if (parseWhole(word, value) == std::errc() && std::isfinite(value)) return value;
  if (word.empty()) throw FormatError("a number is missing");
  const std::string plain = withPlainExponent(word);
  const std::errc status = parseWhole(plain, value);
  if (status == std::errc() && std::isfinite(value)) return value;
  if (status == std::errc()) throw FormatError("the value " + excerpt(word) + " is NaN or Inf");
  if (status == std::errc::result_out_of_range) {
    if (plain.find("e-") != std::string::npos) return 0;
    throw FormatError("the value " + excerpt(word) + " is beyond the range of double precision");
  }
  const bool comma = word.find(',') != std::string::npos;
  throw FormatError(excerpt(word) + " is not a number" +
                    (comma ? "; write a point in place of a decimal comma, and part fields by spaces" : ""));
}

std::int64_t parseCount(std::string_view word) {
  std::int64_t whole = 0;
  if (parseWhole(word, whole) == std::errc() && whole >= 0) return whole;
  const double value = parseReal(word);
  if (value < 0 || value > 0x1p53 || value != std::floor(value)) {
    throw FormatError(excerpt(word) + " is not a whole number between 0 and 2^53");
  }
  return static_cast<std::int64_t>(value);
}

}  // namespace Anasazi::detail
