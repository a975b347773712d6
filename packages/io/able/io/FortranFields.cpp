#include "able/io/FortranFields.hpp"

#include <algorithm>
#include <cmath>
#include <regex>

#include "able/io/Fields.hpp"
#include "able/io/FileError.hpp"
#include "able/io/RowCollector.hpp"

namespace Anasazi::detail {

FortranFields::FortranFields(LineReader& lines, const std::string& format, std::int64_t total)
    : lines_(lines), total_(total) {
  static const std::regex grammar(
      R"(\((?:([-+]?\d{1,2})p,?)?(\d{0,4})(i|es?|d|f|g)(\d{1,3})(?:\.(\d{1,2}))?(?:e\d)?\))");
  std::string compact = lowerCase(format.substr(0, 80));
  compact.erase(std::remove_if(compact.begin(), compact.end(), isBlank), compact.end());
  std::smatch parts;
  if (!std::regex_match(compact, parts, grammar)) {
    throw FormatError("the Fortran format " + excerpt(format) + " is not of the kind (16I5) or (1P3E24.16)");
  }
  const auto number = [&](int part, int fallback) {
    return parts.length(part) > 0 ? std::stoi(parts[part]) : fallback;
  };
  scale_ = number(1, 0);
  perLine_ = std::max(number(2, 1), 1);
  width_ = std::max(number(4, 1), 1);
  decimals_ = parts[3] == "i" ? 0 : number(5, 0);
}

// Fields may touch, so their columns part them. But many writers ignore the widths that they declare, so
// blanks decide wherever they give the right count.
void FortranFields::splitNextLine() {
  std::string_view rest;
  do {
    if (!lines_.next()) throw FormatError(cutShort(total_, done_));
    rest = lines_.line();
    for (std::string_view word = takeWord(rest); !word.empty(); word = takeWord(rest))
      pending_.push_back(word);
  } while (pending_.empty());
  const auto expected =
      static_cast<std::size_t>(std::min(static_cast<std::int64_t>(perLine_), total_ - done_));
  if (pending_.size() != expected) {
    pending_.clear();
    const std::string_view line = lines_.line();
    if (line.size() < expected * width_) {
      throw FormatError("the line is cut short, or has lost blanks: its format promises " +
                        std::to_string(expected) + " fields of width " + std::to_string(width_));
    }
    for (std::size_t i = 0; i < expected; ++i) pending_.push_back(line.substr(i * width_, width_));
  }
  std::reverse(pending_.begin(), pending_.end());
}

std::string_view FortranFields::next() {
  if (pending_.empty()) splitNextLine();
  std::string_view field = pending_.back();
  pending_.pop_back();
  ++done_;
  joined_ = takeWord(field);
  // Old compilers write a blank for the plus of an exponent.
  if (!joined_.empty() && std::string_view("eEdD").find(joined_.back()) != std::string_view::npos) {
    joined_ += takeWord(field);
  }
  if (!takeWord(field).empty())
    throw FormatError("the fields do not lie in the columns that the format gives");
  return joined_;
}

std::int64_t FortranFields::nextCount() { return parseCount(next()); }

double FortranFields::nextReal() {
  const std::string_view word = next();
  const double value = parseReal(word);
  const bool hasExponent = word.find_first_of("eEdDqQ+-", 1) != std::string_view::npos;
  const int shift = hasExponent ? 0 : scale_ + (word.find('.') == std::string_view::npos ? decimals_ : 0);
  return shift == 0 ? value : value / std::pow(10.0, shift);
}

}  // namespace Anasazi::detail
