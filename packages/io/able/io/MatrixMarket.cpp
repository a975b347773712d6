#include "able/io/MatrixMarket.hpp"

#include <map>

#include "able/io/Fields.hpp"
#include "able/io/FileError.hpp"
#include "able/io/Formats.hpp"

namespace Anasazi::detail {
namespace {

template <class Meaning>
Meaning takeKeyword(std::string_view& banner, const std::map<std::string, Meaning>& known) {
  const std::string_view word = takeWord(banner);
  if (const auto found = known.find(lowerCase(word)); found != known.end()) return found->second;
  std::string listed;
  for (const auto& entry : known) listed += (listed.empty() ? "" : ", ") + entry.first;
  throw FormatError("the banner has " + excerpt(word) + " where it needs one of: " + listed);
}

}  // namespace

MatrixMarketReader::MatrixMarketReader(LineReader& lines) : lines_(&lines) {
  std::string_view banner = lines.line();
  banner.remove_prefix(lowerCase(banner).find("matrixmarket"));
  takeWord(banner);
  takeKeyword<bool>(banner, {{"matrix", true}});
  array_ = takeKeyword<bool>(banner, {{"array", true}, {"coordinate", false}});
  parts_ = takeKeyword<int>(
      banner,
      {{"pattern", 0}, {"integer", 1}, {"unsigned-integer", 1}, {"real", 1}, {"double", 1}, {"complex", 2}});
  header_.complex = parts_ == 2;
  header_.symmetry = takeKeyword<Symmetry>(banner, {{"general", Symmetry::general},
                                                    {"symmetric", Symmetry::symmetric},
                                                    {"skew-symmetric", Symmetry::skew},
                                                    {"hermitian", Symmetry::hermitian}});
  if (array_ && parts_ == 0) throw FormatError("an array cannot be a pattern");
  readSizes();
  row_ = topOf(column_) - 1;
}

bool MatrixMarketReader::next(ListedEntry& entry) {
  if (!nextDataLine()) return false;
  if (!array_) {
    row_ = parseCount(take());
    column_ = parseCount(take());
  } else if (++row_ > header_.rows) {
    row_ = topOf(++column_);
  }
  const double real = parts_ > 0 ? parseReal(take()) : 1, imaginary = parts_ > 1 ? parseReal(take()) : 0;
  requireLineEnd();
  entry = {row_, column_, {real, imaginary}};
  return true;
}

SparseRows MatrixMarketReader::read(const ReadRequest& request) {
  RowCollector collector(header_, request, lines_->mostBytes() / (array_ ? 2 : 4));
  ListedEntry entry{};
  for (std::int64_t done = 0; done < header_.entries; ++done) {
    if (!next(entry)) throw FormatError(cutShort(header_.entries, done));
    collector.add(entry.row, entry.column, entry.value);
  }
  if (nextDataLine()) {
    throw FormatError("there are too many entries: " + std::to_string(header_.entries) + " were promised");
  }
  return collector.finish();
}

/// The first row that an array lists of a column.
std::int64_t MatrixMarketReader::topOf(std::int64_t column) const {
  return header_.symmetry == Symmetry::general ? 1 : header_.symmetry == Symmetry::skew ? column + 1 : column;
}

void MatrixMarketReader::readSizes() {
  if (!nextDataLine()) throw FormatError("the file is cut short: the line of sizes is missing");
  header_.rows = parseCount(take());
  header_.columns = parseCount(take());
  const auto m = static_cast<double>(header_.rows), n = static_cast<double>(header_.columns);
  const double listed =
      header_.symmetry == Symmetry::general ? m * n : m * (m + (topOf(1) == 1 ? 1 : -1)) / 2;
  header_.entries = array_ ? static_cast<std::int64_t>(std::min(listed, 0x1p62)) : parseCount(take());
  requireLineEnd();
}

bool MatrixMarketReader::nextDataLine() {
  while (lines_->next()) {
    rest_ = lines_->line();
    while (!rest_.empty() && isBlank(rest_.front())) rest_.remove_prefix(1);
    if (!rest_.empty() && rest_.front() != '%') return true;
  }
  return false;
}

std::string_view MatrixMarketReader::take() {
  const std::string_view word = takeWord(rest_);
  if (!word.empty()) return word;
  throw FormatError(
      "the line " + excerpt(lines_->line()) + " is cut short, or has too few fields for the banner" +
      (header_.entries > 0 ? "; " + std::to_string(header_.entries) + " entries were promised" : ""));
}

void MatrixMarketReader::requireLineEnd() {
  const std::string_view extra = takeWord(rest_);
  if (extra.empty() || extra.front() == '%') return;
  throw FormatError("the line " + excerpt(lines_->line()) + " has more fields than the banner allows");
}

bool isMatrixMarketBanner(std::string_view line) {
  const std::size_t name = line.find_first_not_of("% \t");
  return name != std::string_view::npos && line.find('%') < name &&
         lowerCase(line.substr(name, 12)) == "matrixmarket";
}

SparseRows readMatrixMarket(LineReader& lines, const ReadRequest& request) {
  return MatrixMarketReader(lines).read(request);
}

}  // namespace Anasazi::detail
