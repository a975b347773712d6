// PETSc's MatView format, big-endian: a class id, the rows, the columns and the entries; the length of each
// row; the zero-based columns; the values. A dense matrix has -1 for its entries, and then just its rows.
//
// The file does not say whether its values are complex. What follows them tells: nothing, another object,
// or as many values again.

#include <array>
#include <cmath>
#include <cstring>
#include <utility>

#include "able/io/FileError.hpp"
#include "able/io/Formats.hpp"

namespace Anasazi::detail {
namespace {

constexpr std::uint64_t matrixId = 1211216, lowestId = 1211211, highestId = 1211300;

std::uint64_t bigEndian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (const char byte : bytes) value = value << 8 | static_cast<unsigned char>(byte);
  return value;
}

/// 4 or 8, or 0 if the bytes do not begin with an id in the range.
std::size_t indexBytesOf(std::string_view bytes, std::uint64_t lowest, std::uint64_t highest) {
  for (const std::size_t size : {4, 8}) {
    const std::uint64_t id = bigEndian(bytes.substr(0, size));
    if (bytes.size() >= size && id >= lowest && id <= highest) return size;
  }
  return 0;
}

class PetscReader {
 public:
  explicit PetscReader(ByteSource& bytes)
      : bytes_(bytes), indexBytes_(indexBytesOf(bytes.head(), matrixId, matrixId)) {}

  SparseRows read(const ReadRequest& request) {
    readHeader();
    const double mostEntries = bytes_.mostBytes() / 8;
    readOwnPositions(RowCollector(header_, request, mostEntries));
    // Entry k is value k of a real file, and the values 2k and 2k + 1 of a complex one.
    std::vector<double> reals, parts;
    readValues(0, reals, parts);
    header_.complex =
        peek() && indexBytesOf({ahead_.data(), ahead_.size()}, lowestId, highestId) != indexBytes_;
    if (header_.complex) readValues(header_.entries, reals, parts);
    RowCollector collector(header_, request, mostEntries);
    for (std::size_t k = 0; k < own_.size(); ++k) {
      collector.add(own_[k].first, own_[k].second,
                    header_.complex ? Complex(parts[2 * k], parts[2 * k + 1]) : reals[k]);
    }
    return collector.finish();
  }

 private:
  void readHeader() {
    index();
    header_ = {index(), index(), index(), false, Symmetry::general};
    dense_ = header_.entries == -1;
    if (header_.rows < 0 || header_.columns < 0 || header_.entries < -1)
      throw FormatError("a size is negative");
    const double all = static_cast<double>(header_.rows) * static_cast<double>(header_.columns);
    if (dense_) header_.entries = static_cast<std::int64_t>(std::min(all, 0x1p60));
  }

  void readOwnPositions(const RowCollector& collector) {
    std::vector<std::int64_t> lengths;
    std::int64_t total = 0;
    for (std::int64_t row = 0; row < header_.rows && total <= header_.entries; ++row) {
      lengths.push_back(dense_ ? header_.columns : index());
      if (lengths.back() < 0 || lengths.back() > header_.entries)
        throw FormatError("the length of a row is out of range");
      total += lengths.back();
    }
    if (total != header_.entries) {
      throw FormatError("the rows do not hold the " + std::to_string(header_.entries) +
                        " entries that were promised");
    }
    for (std::int64_t row = 1; row <= header_.rows; ++row) {
      for (std::int64_t k = 0; k < lengths[row - 1]; ++k) {
        const std::int64_t column = dense_ ? k : index();
        if (column < 0 || column >= header_.columns) {
          throw FormatError("the column index " + std::to_string(column) + " is out of range");
        }
        if (collector.concerns(row, column + 1)) own_.emplace_back(row, column + 1);
        if (own_.empty()) ++firstOwn_;
      }
    }
  }

  void readValues(std::int64_t first, std::vector<double>& reals, std::vector<double>& parts) {
    const auto isOwn = [&](std::int64_t entry) {
      return entry >= firstOwn_ && entry < firstOwn_ + count(own_);
    };
    for (std::int64_t k = first; k < first + header_.entries; ++k) {
      const std::uint64_t bits = word(8, first == 0 ? k : k / 2);
      double value = 0;
      std::memcpy(&value, &bits, sizeof value);
      if (!std::isfinite(value)) throw FormatError("value " + std::to_string(k + 1) + " is NaN or Inf");
      if (isOwn(k)) reals.push_back(value);
      if (isOwn(k / 2)) parts.push_back(value);
    }
  }

  bool peek() { return peeked_ = bytes_.read(ahead_.data(), ahead_.size()) == ahead_.size(); }

  std::uint64_t word(std::size_t size, std::int64_t entriesDone) {
    if (!std::exchange(peeked_, false) && bytes_.read(ahead_.data(), size) != size) {
      throw FormatError(cutShort(header_.entries, entriesDone) + " values in double precision");
    }
    return bigEndian({ahead_.data(), size});
  }

  std::int64_t index() {
    const std::uint64_t bits = word(indexBytes_, 0);
    return indexBytes_ == 4 ? static_cast<std::int32_t>(bits) : static_cast<std::int64_t>(bits);
  }

  ByteSource& bytes_;
  std::size_t indexBytes_;
  MatrixHeader header_;
  bool dense_ = false;
  std::vector<std::pair<std::int64_t, std::int64_t>> own_;  // the row and column of consecutive entries
  std::int64_t firstOwn_ = 0;
  std::array<char, 8> ahead_{};
  bool peeked_ = false;
};

}  // namespace

bool isPetscBinary(std::string_view head) { return indexBytesOf(head, matrixId, matrixId) > 0; }

SparseRows readPetscBinary(ByteSource& bytes, const ReadRequest& request) {
  return PetscReader(bytes).read(request);
}

}  // namespace Anasazi::detail
