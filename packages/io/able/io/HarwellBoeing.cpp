// Duff, Grimes and Lewis (1992, 1997): four or five lines of header, then the columns' starts, the rows, and
// the values. Right-hand sides may follow, and are ignored.

#include "able/io/Fields.hpp"
#include "able/io/FileError.hpp"
#include "able/io/Formats.hpp"
#include "able/io/FortranFields.hpp"

namespace Anasazi::detail {
namespace {

constexpr const char* unknownFormat =
    "this is not a Matrix Market file, which begins with a banner such as \"%%MatrixMarket matrix coordinate "
    "real general\", nor a Harwell-Boeing, Rutherford-Boeing or PETSc binary one";

struct Layout {
  MatrixHeader header;
  bool pattern = false;
  std::vector<std::string> formats;
};

std::string nextHeaderLine(LineReader& lines) {
  while (lines.next()) {
    if (std::string_view line = lines.line(); !takeWord(line).empty()) return std::string(lines.line());
  }
  throw FormatError(unknownFormat);
}

bool isTypeCode(const std::string& code) {
  return code.size() == 3 && code.find_first_of("rcipq") == 0 && code.find_first_of("suhzr", 1) == 1 &&
         code.find_first_of("ae", 2) == 2;
}

std::vector<std::string> bracketedParts(const std::string& line) {
  std::vector<std::string> parts;
  int depth = 0;
  for (const char letter : line) {
    if (letter == '(' && depth++ == 0) parts.emplace_back();
    if (depth > 0) parts.back() += letter;
    if (letter == ')' && depth > 0) --depth;
  }
  return parts;
}

Layout readLayout(LineReader& lines, bool pastTitle) {
  const std::string lineCounts = pastTitle ? std::string(lines.line()) : nextHeaderLine(lines);
  const std::string sizes = nextHeaderLine(lines);
  std::string_view rest = sizes;
  const std::string code = lowerCase(takeWord(rest));
  if (!isTypeCode(code)) throw FormatError(unknownFormat);
  if (code[2] == 'e') throw FormatError("the matrix is in elemental form; assemble it first");
  if (code[0] == 'q')
    throw FormatError("the file holds only the pattern of a matrix whose values lie elsewhere");
  Layout layout;
  layout.pattern = code[0] == 'p';
  layout.header = {parseCount(takeWord(rest)), parseCount(takeWord(rest)), parseCount(takeWord(rest)),
                   code[0] == 'c',
                   code[1] == 's'   ? Symmetry::symmetric
                   : code[1] == 'z' ? Symmetry::skew
                   : code[1] == 'h' ? Symmetry::hermitian
                                    : Symmetry::general};
  layout.formats = bracketedParts(nextHeaderLine(lines));
  if (layout.formats.size() < (layout.pattern ? 2 : 3)) throw FormatError("a Fortran format is missing");
  rest = lineCounts;
  for (int skipped = 0; skipped < 4; ++skipped) takeWord(rest);
  if (const std::string_view sides = takeWord(rest); !sides.empty() && parseCount(sides) > 0)
    nextHeaderLine(lines);
  return layout;
}

std::vector<std::int64_t> readColumnStarts(LineReader& lines, const Layout& layout) {
  FortranFields fields(lines, layout.formats[0], layout.header.columns + 1);
  std::vector<std::int64_t> starts;
  for (std::int64_t j = 0; j <= layout.header.columns; ++j) {
    starts.push_back(fields.nextCount());
    if (j == 0 && starts[0] != 1)
      throw FormatError("the first column must start at 1; zero-based files need 1 added");
    if (j > 0 && starts[j] < starts[j - 1]) throw FormatError("the starts of the columns must not fall");
  }
  if (starts.back() - 1 != layout.header.entries) {
    throw FormatError("the columns hold " + std::to_string(starts.back() - 1) + " entries, but " +
                      std::to_string(layout.header.entries) + " were promised");
  }
  return starts;
}

struct Position {
  std::int64_t entry;
  std::int64_t row;
  std::int64_t column;
};

std::vector<Position> readOwnPositions(LineReader& lines, const Layout& layout,
                                       const RowCollector& collector) {
  const std::vector<std::int64_t> starts = readColumnStarts(lines, layout);
  FortranFields fields(lines, layout.formats[1], layout.header.entries);
  std::vector<Position> own;
  for (std::int64_t column = 1; column <= layout.header.columns; ++column) {
    for (std::int64_t entry = starts[column - 1]; entry < starts[column]; ++entry) {
      const std::int64_t row = fields.nextCount();
      collector.requireInside(row, column);
      if (collector.concerns(row, column)) own.push_back({entry, row, column});
    }
  }
  return own;
}

}  // namespace

SparseRows readHarwellBoeing(LineReader& lines, const ReadRequest& request, bool pastTitle) {
  const Layout layout = readLayout(lines, pastTitle);
  RowCollector collector(layout.header, request, lines.mostBytes());
  const std::vector<Position> own = readOwnPositions(lines, layout, collector);
  if (layout.pattern) {
    for (const Position& position : own) collector.add(position.row, position.column, 1);
    return collector.finish();
  }
  FortranFields fields(lines, layout.formats[2], layout.header.entries * (layout.header.complex ? 2 : 1));
  auto position = own.begin();
  for (std::int64_t entry = 1; entry <= layout.header.entries; ++entry) {
    const double real = fields.nextReal(), imaginary = layout.header.complex ? fields.nextReal() : 0;
    if (position == own.end() || position->entry != entry) continue;
    collector.add(position->row, position->column, {real, imaginary});
    ++position;
  }
  return collector.finish();
}

}  // namespace Anasazi::detail
