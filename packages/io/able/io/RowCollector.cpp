#include "able/io/RowCollector.hpp"

#include <cmath>
#include <numeric>

#include "able/io/FileError.hpp"
#include "able/space/Allocation.hpp"

namespace Anasazi::detail {
namespace {

constexpr double bytesPerEntry = 48;  // while it is sorted
constexpr double bytesPerRow = 200;   // with the smallest basis

std::string shape(const MatrixHeader& header) {
  return std::to_string(header.rows) + " x " + std::to_string(header.columns);
}

void requireFeasible(const MatrixHeader& header, const ReadRequest& request, double mostEntries) {
  if ((request.square || header.symmetry != Symmetry::general) && header.rows != header.columns) {
    throw FormatError("the matrix is " + shape(header) + ", but it must be square");
  }
  if (header.rows == 0) throw FormatError("the matrix is empty: it has no rows");
  const std::string promise = "the header promises " + std::to_string(header.entries) + " entries";
  if (static_cast<double>(header.entries) > mostEntries) {
    throw FormatError(promise + ", more than the file can hold; it is cut short, or the header is wrong");
  }
  const double stored = static_cast<double>(header.entries) * (header.symmetry == Symmetry::general ? 1 : 2);
  const double bytes =
      (stored * bytesPerEntry + static_cast<double>(header.rows) * bytesPerRow) / request.share.ranks;
  if (bytes > (request.memoryBytes > 0 ? request.memoryBytes : physicalMemory()) ||
      header.rows / request.share.ranks >= std::numeric_limits<int>::max() / 2) {
    throw FormatError(promise + " of a " + shape(header) +
                      " matrix, more than the memory can hold; use more nodes");
  }
}

}  // namespace

std::string cutShort(std::int64_t promised, std::int64_t found) {
  return "the file is cut short: " + std::to_string(promised) + " entries were promised, and it ends after " +
         std::to_string(found);
}

RowCollector::RowCollector(const MatrixHeader& header, const ReadRequest& request, double mostEntries)
    : header_(header), first_(request.share.first(header.rows)), size_(request.share.size(header.rows)) {
  requireFeasible(header, request, mostEntries);
  // A pipe's header may promise far more than it brings.
  constexpr std::int64_t mostReserved = 1 << 24;
  entries_.reserve(std::min(header.entries / request.share.ranks * 9 / 8, mostReserved));
}

void RowCollector::requireInside(std::int64_t row, std::int64_t column) const {
  if (row >= 1 && row <= header_.rows && column >= 1 && column <= header_.columns) return;
  throw FormatError("the index (" + std::to_string(row) + ", " + std::to_string(column) +
                    ") is out of range for a " + shape(header_) + " matrix" +
                    (row == 0 || column == 0 ? "; if the indices are zero-based, add 1 to each" : ""));
}

void RowCollector::add(std::int64_t row, std::int64_t column, Complex value) {
  requireInside(row, column);
  keep(row, column, value);
  if (header_.symmetry != Symmetry::general) addMirrorImage(row, column, value);
}

void RowCollector::addMirrorImage(std::int64_t row, std::int64_t column, Complex value) {
  const Complex image = header_.symmetry == Symmetry::skew        ? -value
                        : header_.symmetry == Symmetry::hermitian ? std::conj(value)
                                                                  : value;
  if (row == column) {
    if (std::abs(image - value) <= 1e-14 * std::abs(value)) return;
    throw FormatError(
        "a diagonal entry must be zero in a skew-symmetric matrix, and real in a Hermitian one");
  }
  (row < column ? seenAbove_ : seenBelow_) = true;
  if (seenAbove_ && seenBelow_) {
    throw FormatError("the header declares a symmetry, yet both triangles are listed; declare it general");
  }
  keep(column, row, image);  // NOLINT(readability-suspicious-call-argument)
}

void RowCollector::keep(std::int64_t row, std::int64_t column, Complex value) {
  if (!owns(row) || value == 0.0) return;
  entries_.push_back({column - 1, value.real(), static_cast<int>(row - 1 - first_)});
  if (header_.complex) imaginary_.push_back(value.imag());
}

SparseRows RowCollector::finish() {
  std::vector<std::size_t> bounds(size_ + 1), byRow(entries_.size());
  for (const Entry& entry : entries_) ++bounds[entry.row];
  std::partial_sum(bounds.begin(), bounds.end(), bounds.begin());
  for (std::size_t k = entries_.size(); k-- > 0;) byRow[--bounds[entries_[k].row]] = k;

  const bool hermitian = header_.symmetry == Symmetry::hermitian ||
                         (header_.symmetry == Symmetry::symmetric && !header_.complex);
  SparseRows rows{header_.rows, header_.columns, header_.complex, hermitian, {0}, {}, {}, {}};
  // With room to spare, the rows that a partition brings usually fit in the same memory.
  rows.columns.reserve(entries_.size() * 9 / 8);
  rows.real.reserve(entries_.size() * 9 / 8);
  for (std::int64_t row = 0; row < size_; ++row) {
    std::size_t *first = byRow.data() + bounds[row], *last = byRow.data() + bounds[row + 1];
    const auto byColumn = [&](std::size_t a, std::size_t b) {
      return entries_[a].column < entries_[b].column;
    };
    if (!std::is_sorted(first, last, byColumn)) std::stable_sort(first, last, byColumn);
    for (const std::size_t* k = first; k != last; ++k) {
      if (k == first || entries_[*k].column != rows.columns.back()) {
        rows.columns.push_back(entries_[*k].column);
        rows.real.push_back(0);
        if (rows.complex) rows.imaginary.push_back(0);
      }
      rows.real.back() += entries_[*k].real;
      if (rows.complex) rows.imaginary.back() += imaginary_[*k];
      if (!std::isfinite(rows.real.back()))
        throw FormatError("a sum of duplicates is beyond the range of double precision");
    }
    rows.rowStart.push_back(rows.columns.size());
  }
  return rows;
}

}  // namespace Anasazi::detail
