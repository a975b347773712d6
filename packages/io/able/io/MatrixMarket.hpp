#pragma once

#include "able/io/LineReader.hpp"
#include "able/io/RowCollector.hpp"

namespace Anasazi::detail {

/// An entry as a file lists it, with indices from 1.
struct ListedEntry {
  std::int64_t row;
  std::int64_t column;
  Complex value;
};

/// It throws FormatError.
class MatrixMarketReader {
 public:
  /// Reads the header, whose banner is the current line.
  explicit MatrixMarketReader(LineReader& lines);

  const MatrixHeader& header() const { return header_; }
  bool isArray() const { return array_; }

  /// The further entries are those of other lines, such as a later part of the file.
  void continueIn(LineReader& lines) { lines_ = &lines; }

  /// Returns false at the end.
  bool next(ListedEntry& entry);

  /// All the entries, which must be as many as the header says.
  SparseRows read(const ReadRequest& request);

 private:
  std::int64_t topOf(std::int64_t column) const;
  void readSizes();
  bool nextDataLine();
  std::string_view take();
  void requireLineEnd();

  LineReader* lines_;
  std::string_view rest_;  // of the current line
  MatrixHeader header_;
  bool array_ = false;
  int parts_ = 1;  // of a value
  std::int64_t row_ = 0;
  std::int64_t column_ = 1;
};

}  // namespace Anasazi::detail
