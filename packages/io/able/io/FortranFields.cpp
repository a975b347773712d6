#include "able/io/FortranFields.hpp"

#include <algorithm>
#include <cmath>

#include "able/io/Fields.hpp"
#include "able/io/FileError.hpp"
#include "able/io/RowCollector.hpp"

namespace Anasazi::detail {

FortranFields::FortranFields(LineReader& lines, const std::string& format, std::int64_t total)
    : lines_(lines), total_(total), format_(FortranFormat::parse(format)) {}

// Fields may touch, so their columns part them. But many writers ignore the widths that they declare, so
// blanks decide wherever they give the right count.
void FortranFields::splitNextLine() {
  std::string_view rest;
  do {
    if (!lines_.next()) throw FormatError(cutShort(total_, done_));
    rest = lines_.line();
    for (std::string_view word = takeWord(rest); !word.empty(); word = takeWord(rest))
      pending_.emplace_back(word, field_);
  } while (pending_.empty());
  const std::vector<FortranFormat::Field>& fields = done_ == 0 ? format_.firstLine : format_.laterLines;
  const auto expected = static_cast<std::size_t>(std::min<std::int64_t>(count(fields), total_ - done_));
  const bool byColumns = pending_.size() != expected;
  const std::string_view line = lines_.line();
  if (byColumns && line.size() < fields[expected - 1].start + fields[expected - 1].width) {
    throw FormatError("the line is cut short, or has lost blanks: its format promises " +
                      std::to_string(expected) + " fields of width " +
                      std::to_string(fields[expected - 1].width));
  }
  pending_.resize(expected);
  for (std::size_t i = 0; i < expected; ++i)
    pending_[i] = {byColumns ? line.substr(fields[i].start, fields[i].width) : pending_[i].first, fields[i]};
  std::reverse(pending_.begin(), pending_.end());
}

std::string_view FortranFields::next() {
  if (pending_.empty()) splitNextLine();
  std::string_view field = pending_.back().first;
  field_ = pending_.back().second;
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
  if (word.empty()) return 0;
  const double value = parseReal(word);
  const bool hasExponent = word.find_first_of("eEdDqQ+-", 1) != std::string_view::npos;
  const int shift =
      hasExponent ? 0 : field_.scale + (word.find('.') == std::string_view::npos ? field_.decimals : 0);
  return shift == 0 ? value : value / std::pow(10.0, shift);
}

}  // namespace Anasazi::detail
