#include "able/tpetra/storage/SlicedMatrix.hpp"

#include <numeric>

#include "able/tpetra/storage/SliceKernel.hpp"

namespace Anasazi::detail {
namespace {

/// A counting sort. Long rows are as fast alone, and keep their order.
void sortByLength(const int* lengths, int rows, std::uint16_t* order) {
  constexpr int longRow = 96;
  std::array<int, longRow + 2> next{};
  for (int i = 0; i < rows; ++i) ++next[std::min(lengths[i], longRow) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (int i = 0; i < rows; ++i) order[next[std::min(lengths[i], longRow)]++] = static_cast<std::uint16_t>(i);
}

}  // namespace

template <class Scalar, int Sides>
SlicedMatrix<Scalar, Sides>::SlicedMatrix(const Rows& rows, bool pairs)
    : span_(pairs && mayPairColumns ? 2 : 1),
      tiles_(rows.tiles()),
      couplings_(rows.tiles()),
      rows_(rows.rows) {
  std::size_t entries = 0;
  for (int i = 0; i < rows.rows; entries += lengthOf(rows, i++)) {
    if (i % tileRows == 0) tiles_[i / tileRows].firstEntry = entries;
  }
  columns_.resize(entries + entriesAhead);
  values_.resize(span_ * Sides * (entries + entriesAhead));
}

template <class Scalar, int Sides>
int SlicedMatrix<Scalar, Sides>::lengthOf(const Rows& rows, int i) const {
  if constexpr (Sides == 2) {
    if (rows.unmatched.entries() > 0) return rows.length(i) + rows.unmatched.length(i);
  }
  return span_ == 2 ? rows.pairedLength(i) : rows.length(i);
}

template <class Scalar, int Sides>
void SlicedMatrix<Scalar, Sides>::copyRow(const Rows& rows, int i, std::size_t start, int height, int row) {
  unsigned* column = &columns_[start + row];
  const std::array places{placeOfValue<Scalar>(height, row, 0), placeOfValue<Scalar>(height, row, 1)};
  if (span_ == 1) {
    Scalar* value = &values_[Sides * start];
    forEachInRow(rows, i, [&](int j, const std::array<Scalar, Sides>& entry) ABLE_INLINE {
      *column = j;
      value[Sides == 1 ? row : places[0]] = entry[0];
      if constexpr (Sides == 2) value[places[1]] = entry[1];
      column += height, value += Sides * height;
    });
    return;
  }
  Scalar* pairs = &values_[2 * start];
  for (std::size_t k = rows.begin(i), end = rows.end(i); k < end;
       ++k, column += height, pairs += 2 * height) {
    const bool whole = rows.startsColumnPair(k, end);
    const int j = rows.column(k), side = whole ? 0 : j % 2;
    *column = j - side;
    pairs[places[side]] = rows.values[k];
    pairs[places[1 - side]] = whole ? rows.values[++k] : Scalar(0);
  }
}

template <class Scalar, int Sides>
void SlicedMatrix<Scalar, Sides>::fill(const Rows& rows, int tile) {
  const int firstRow = tile * tileRows, height = std::min(tileRows, rows.rows - firstRow);
  std::array<std::size_t, tileRows> begins;
  std::array<int, tileRows> lengths{};
  for (int i = 0; i < height; ++i)
    begins[i] = rows.begin(firstRow + i), lengths[i] = lengthOf(rows, firstRow + i);
  std::uint16_t* order = &rows_[firstRow];
  sortByLength(lengths.data(), height, order);

  std::size_t next = tiles_[tile].firstEntry;
  const auto interleave = [&](int top, int together, int length) {
    for (int i = top; i < top + together; ++i) {
      prefetchRow(rows, begins[order[std::min(i + sliceHeight, height - 1)]]);
      copyRow(rows, firstRow + order[i], next, together, i - top);
    }
    next += static_cast<std::size_t>(together) * length;
  };
  for (int i = 0, end = 0; i < height;) {
    const int length = lengths[order[i]];
    while (end < height && lengths[order[end]] == length) ++end;
    tiles_[tile].groups.push_back({length, end - i});
    for (; i + sliceHeight <= end; i += sliceHeight) interleave(i, sliceHeight, length);
    for (; i < end; ++i) interleave(i, 1, length);
  }

  const unsigned own = rows.firstGhost(), tiles = rows.tiles();
  std::vector<char> read(tiles + 1);
  const auto note = [&](unsigned j) { read[j < own ? j / tileRows : tiles] = 1; };
  for (std::size_t k = tiles_[tile].firstEntry; k < next; ++k) {
    note(columns_[k]);
    if (span_ == 2) note(columns_[k] + 1);
  }
  for (unsigned t = 0; t <= tiles; ++t) {
    if (read[t] != 0) couplings_[tile].push_back(t < tiles ? static_cast<int>(t) : ghostTile);
  }
}

template <class Scalar, int Sides>
void SlicedMatrix<Scalar, Sides>::step(const FilterStep<Scalar>& step, const Panel<Scalar>& x,
                                       const Panel<Scalar>& y, int tile) const {
  if constexpr (mayPairColumns) {
    if (span_ == 2) return stepWith<2>(step, x, y, tile);
  }
  stepWith<1>(step, x, y, tile);
}

template <class Scalar, int Sides>
template <int Span>
void SlicedMatrix<Scalar, Sides>::stepWith(const FilterStep<Scalar>& step, const Panel<Scalar>& x,
                                           const Panel<Scalar>& y, int tile) const {
  const std::size_t firstRow = static_cast<std::size_t>(tile) * tileRows, first = tiles_[tile].firstEntry;
  withConstant<3>(static_cast<int>(x.rowStride) / Sides / 2 + 1, [&](auto logWidth) {
    withRegisters([&](auto widest) ABLE_INLINE {
      using Kernel = SliceKernel<Scalar, (1 << decltype(logWidth)::value) / 2, Span, Sides, decltype(widest)>;
      using Real = typename Kernel::Real;
      Kernel kernel{step,
                    reinterpret_cast<const Real*>(x.data),
                    reinterpret_cast<Real*>(y.data),
                    firstRow,
                    &rows_[firstRow],
                    &columns_[first],
                    &values_[Span * Sides * first]};
      for (const Group group : tiles_[tile].groups) {
        for (int s = 0; s < group.rows / sliceHeight; ++s) kernel.slice(group.length);
        for (int i = 0; i < group.rows % sliceHeight; ++i) kernel.loneRow(group.length);
      }
    });
  });
}

template <class Scalar, int Sides>
std::size_t SlicedMatrix<Scalar, Sides>::bytes() const {
  return rows_.size() * sizeof(std::uint16_t) + columns_.size() * sizeof(unsigned) +
         values_.size() * sizeof(Scalar);
}

template class SlicedMatrix<float>;
template class SlicedMatrix<double>;
template class SlicedMatrix<std::complex<float>>;
template class SlicedMatrix<std::complex<double>>;
template class SlicedMatrix<float, 2>;
template class SlicedMatrix<double, 2>;
template class SlicedMatrix<std::complex<float>, 2>;
template class SlicedMatrix<std::complex<double>, 2>;

}  // namespace Anasazi::detail
