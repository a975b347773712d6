#pragma once

#include <string>

#include "able/io/SparseRows.hpp"

namespace Anasazi::detail {

enum class Symmetry { general, symmetric, skew, hermitian };

struct MatrixHeader {
  std::int64_t rows = 0;
  std::int64_t columns = 0;
  std::int64_t entries = 0;  ///< those that the file lists
  bool complex = false;
  Symmetry symmetry = Symmetry::general;
};

/// What a reader is asked for.
struct ReadRequest {
  Share share;
  bool square = true;
  double memoryBytes = 0;  ///< that this rank may fill; 0 stands for the machine's
};

/// Takes every entry of a file, checks it, and keeps those of one rank's rows. It throws FormatError.
class RowCollector {
 public:
  /// Refuses a header that promises more than the memory holds, or than `mostEntries`.
  RowCollector(const MatrixHeader& header, const ReadRequest& request, double mostEntries);

  /// Indices count from 1, as in the messages.
  void add(std::int64_t row, std::int64_t column, Complex value);

  void requireInside(std::int64_t row, std::int64_t column) const;

  /// Whether add() would keep anything of such an entry.
  bool concerns(std::int64_t row, std::int64_t column) const {
    return owns(row) || (header_.symmetry != Symmetry::general && owns(column));
  }

  /// Sorts the entries, and sums duplicates.
  SparseRows finish();

 private:
  struct Entry {
    std::int64_t column;
    double real;
    int row;
  };

  bool owns(std::int64_t row) const { return row > first_ && row <= first_ + size_; }
  void keep(std::int64_t row, std::int64_t column, Complex value);
  void addMirrorImage(std::int64_t row, std::int64_t column, Complex value);

  MatrixHeader header_;
  std::int64_t first_;
  std::int64_t size_;
  std::vector<Entry> entries_;
  std::vector<double> imaginary_;
  bool seenAbove_ = false;
  bool seenBelow_ = false;
};

/// The message for a file that ends early.
std::string cutShort(std::int64_t promised, std::int64_t found);

}  // namespace Anasazi::detail
