#include "able/tpetra/storage/SlicedMatrix.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>
#include <utility>

#include "able/dense/Field.hpp"
#include "able/tpetra/host/Simd.hpp"

// From a list of lanes, GCC builds a register one lane at a time.
#if defined(__clang__) || __GNUC__ >= 12
#define ABLE_SHUFFLES
#endif

namespace Anasazi::detail {
namespace {

constexpr int entriesAhead = 256;  // that come in from memory meanwhile

/// Two column indices by one load, each times Factor.
template <int Factor>
ABLE_INLINE inline std::array<unsigned, 2> twoTimes(const unsigned* columns) {
  using Word = Register<1, std::uint64_t>;
  const std::uint64_t word = Factor * Word::once(reinterpret_cast<const std::uint64_t*>(columns)).lanes;
  std::array<unsigned, 2> both{};
  std::memcpy(both.data(), &word, sizeof word);
  return both;
}

/// Two doubles from each address.
ABLE_INLINE inline void joinHalves(Register<4>::Lanes& joined, const double* low, const double* high) {
#ifdef ABLE_SHUFFLES
  joined = __builtin_shufflevector(Register<2>::at(low).lanes, Register<2>::at(high).lanes, 0, 1, 2, 3);
#else
  joined = Register<4>::Lanes{low[0], low[1], high[0], high[1]};
#endif
}

/// Runs through the entries of a tile. A row of a panel is `chunks` registers. For complex numbers, the
/// products with the real and with the imaginary parts of the entries are summed apart.
template <class Scalar, int Width, class Widest>
struct SliceKernel {
  using Real = decltype(std::abs(Scalar()));
  static constexpr int parts = isReal<Scalar> ? 1 : 2, reals = Width * parts;
  static constexpr int lanes = std::min<int>(reals, Widest::lanes * sizeof(double) / sizeof(Real));
  static constexpr int chunks = reals / lanes, perRow = chunks * parts;
  static constexpr int together = std::min(sliceHeight, Widest::available / 2 / perRow);  // rows
  static constexpr bool pairsRows =
      std::is_same_v<Scalar, double> && Width <= 2 && 2 * Width <= Widest::lanes;
  using R = Register<lanes, Real>;
  using Lanes = typename R::Lanes;
  using AllLanes = std::make_integer_sequence<int, lanes>;

  FilterStep<Scalar> step;
  const Real* x;
  Real* y;
  std::size_t firstRow;
  const std::uint16_t* rows;
  const unsigned* columns;
  const Scalar* values;

  /// Adds `length` terms to each of Rows sums. The terms of one lie Stride apart, from entry `first` on.
  template <int Rows, int Stride>
  ABLE_INLINE void accumulate(Lanes* sums, std::size_t first, int length) const {
    const unsigned* column = columns + first;
    const Scalar* value = values + first;
    for (int k = 0; k < length; ++k, column += Stride, value += Stride) {
      __builtin_prefetch(column + entriesAhead);
      __builtin_prefetch(value + entriesAhead);
#pragma GCC unroll 16
      for (int s = 0; s < Rows * perRow; ++s) {
        const int row = s / perRow, chunk = s % perRow / parts, part = s % parts;
        sums[s] += reinterpret_cast<const Real*>(value + row)[part] *
                   R::at(x + (std::size_t{column[row]} * reals + chunk * lanes)).lanes;
      }
    }
  }

  /// sum += i factor z, for complex numbers in the lanes L
  template <int... L>
  ABLE_INLINE static void addTurned(Lanes& sum, Real factor, const Lanes& z,
                                    std::integer_sequence<int, L...> /*indices*/) {
#ifdef ABLE_SHUFFLES
    const Lanes swapped = __builtin_shufflevector(z, z, (L ^ 1)...);
#else
    const Lanes swapped{z[L ^ 1]...};
#endif
    sum += (factor * Lanes{Real(L % 2 == 0 ? -1 : 1)...}) * swapped;
  }

  /// sum += factor z
  ABLE_INLINE static void add(Lanes& sum, Scalar factor, const Lanes& z) {
    sum += std::real(factor) * z;
    if constexpr (parts == 2) addTurned(sum, factor.imag(), z, AllLanes());
  }

  ABLE_INLINE void finish(const Lanes* sums, std::size_t row) const {
#pragma GCC unroll 4
    for (int chunk = 0; chunk < chunks; ++chunk) {
      const std::size_t at = (firstRow + row) * reals + chunk * lanes;
      Lanes product = sums[chunk * parts], result{};
      if constexpr (parts == 2) addTurned(product, 1, sums[chunk * parts + 1], AllLanes());
      const Lanes current = R::at(x + at).lanes;
      add(product, -step.shift, current);
      if (step.beta != Scalar(0)) {
        const Lanes previous = R::at(y + at).lanes;
        add(result, -step.beta, previous);
      }
      add(result, step.alpha, product);
      R::at(y + at).lanes = result;
    }
  }

  /// The sums of a whole slice, with two rows in a register: loads bound the kernel, and this takes two
  /// for each entry in place of three. Rows r and r + Width pair up, since shuffles within a half are cheap.
  ABLE_INLINE void accumulatePairs(Lanes* sums, int length) const {
    using Two = Register<2 * Width>;
    using Pair = typename Two::Lanes;
    Pair pairs[sliceHeight / 2] = {};
    for (int first = 0; first < length * sliceHeight; first += sliceHeight) {
      __builtin_prefetch(columns + first + entriesAhead);
      __builtin_prefetch(values + first + entriesAhead);
#pragma GCC unroll 2
      for (int top = 0; top < sliceHeight; top += 4) {
        const auto upper = twoTimes<Width>(columns + first + top),
                   lower = twoTimes<Width>(columns + first + top + 2);
        const Pair v = Two::once(values + first + top).lanes;
        if constexpr (Width == 1) {
          pairs[top / 2] += v * Pair{x[upper[0]], x[upper[1]]};
          pairs[top / 2 + 1] += Two::at(values + first + top + 2).lanes * Pair{x[lower[0]], x[lower[1]]};
        } else {
          Pair even, odd;
          joinHalves(even, x + upper[0], x + lower[0]);
          joinHalves(odd, x + upper[1], x + lower[1]);
          pairs[top / 2] += Pair{v[0], v[0], v[2], v[2]} * even;
          pairs[top / 2 + 1] += Pair{v[1], v[1], v[3], v[3]} * odd;
        }
      }
    }
#pragma GCC unroll 8
    for (int row = 0; row < sliceHeight; ++row) {
      if constexpr (Width == 1) {
        sums[row] = pairs[row / 2][row % 2];
      } else {
        const Pair pair = pairs[row / 4 * 2 + row % 2];
        sums[row] = Lanes{pair[row & 2], pair[(row & 2) + 1]};
      }
    }
  }

  ABLE_INLINE void slice(int length) {
    for (int top = 0; top < sliceHeight; top += together) {
      Lanes sums[together * perRow] = {};
      if constexpr (pairsRows) {
        accumulatePairs(sums, length);
      } else {
        accumulate<together, sliceHeight>(sums, top, length);
      }
#pragma GCC unroll 8
      for (int row = 0; row < together; ++row) finish(sums + row * perRow, rows[top + row]);
    }
    advance(sliceHeight, length);
  }

  /// It takes several partial sums, so as not to wait for each addition.
  ABLE_INLINE void loneRow(int length) {
    constexpr int ways = std::min(together, 4);
    Lanes sums[ways * perRow] = {};
    accumulate<ways, ways>(sums, 0, length / ways);
    accumulate<1, 1>(sums, length - length % ways, length % ways);
#pragma GCC unroll 16
    for (int s = perRow; s < ways * perRow; ++s) sums[s % perRow] += sums[s];
    finish(sums, *rows);
    advance(1, length);
  }

  ABLE_INLINE void advance(std::size_t height, int length) {
    rows += height;
    columns += height * length;
    values += height * length;
  }
};

/// A counting sort. Long rows are as fast alone, and keep their order.
void sortByLength(const int* lengths, int rows, std::uint16_t* order) {
  constexpr int longRow = 96;
  std::array<int, longRow + 2> next{};
  for (int i = 0; i < rows; ++i) ++next[std::min(lengths[i], longRow) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (int i = 0; i < rows; ++i) order[next[std::min(lengths[i], longRow)]++] = static_cast<std::uint16_t>(i);
}

}  // namespace

template <class Scalar>
SlicedMatrix<Scalar>::SlicedMatrix(const Pattern& pattern)
    : tiles_(pattern.tiles()),
      couplings_(pattern.tiles()),
      rows_(pattern.rows),
      columns_(pattern.entries() + entriesAhead),
      values_(pattern.entries() + entriesAhead) {
  std::size_t entries = 0;
  for (int i = 0; i < pattern.rows; entries += pattern.length(i++)) {
    if (i % tileRows == 0) tiles_[i / tileRows].firstEntry = entries;
  }
}

template <class Scalar>
void SlicedMatrix<Scalar>::fill(const LocalRows<Scalar>& rows, int tile) {
  const int firstRow = tile * tileRows, height = std::min(tileRows, rows.rows - firstRow);
  std::array<std::size_t, tileRows> begins;
  std::array<int, tileRows> lengths{};
  for (int i = 0; i < height; ++i)
    begins[i] = rows.begin(firstRow + i), lengths[i] = rows.length(firstRow + i);
  std::uint16_t* order = &rows_[firstRow];
  sortByLength(lengths.data(), height, order);

  std::size_t next = tiles_[tile].firstEntry;
  const auto interleave = [&](int top, int together, int length) {
    for (int i = top; i < top + together; ++i) {
      const std::size_t begin = begins[order[i]],
                        later = begins[order[std::min(i + sliceHeight, height - 1)]];
      __builtin_prefetch(rows.columns + later);
      __builtin_prefetch(rows.values + later);
      for (std::size_t k = begin, at = next + (i - top); k < begin + length; ++k, at += together) {
        columns_[at] = rows.column(k);
        values_[at] = rows.values[k];
      }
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

  const unsigned own = rows.rows, tiles = rows.tiles();
  std::vector<char> read(tiles + 1);
  for (std::size_t k = tiles_[tile].firstEntry; k < next; ++k)
    read[columns_[k] < own ? columns_[k] / tileRows : tiles] = 1;
  for (unsigned t = 0; t <= tiles; ++t) {
    if (read[t] != 0) couplings_[tile].push_back(t < tiles ? static_cast<int>(t) : ghostTile);
  }
}

template <class Scalar>
void SlicedMatrix<Scalar>::step(const FilterStep<Scalar>& step, const Panel<Scalar>& x,
                                const Panel<Scalar>& y, int tile) const {
  const std::size_t firstRow = static_cast<std::size_t>(tile) * tileRows, first = tiles_[tile].firstEntry;
  withConstant<3>(static_cast<int>(x.rowStride) / 2 + 1, [&](auto logWidth) {
    withRegisters([&](auto widest) ABLE_INLINE {
      using Kernel = SliceKernel<Scalar, (1 << decltype(logWidth)::value) / 2, decltype(widest)>;
      using Real = typename Kernel::Real;
      Kernel kernel{step,
                    reinterpret_cast<const Real*>(x.data),
                    reinterpret_cast<Real*>(y.data),
                    firstRow,
                    &rows_[firstRow],
                    &columns_[first],
                    &values_[first]};
      for (const Group group : tiles_[tile].groups) {
        for (int s = 0; s < group.rows / sliceHeight; ++s) kernel.slice(group.length);
        for (int i = 0; i < group.rows % sliceHeight; ++i) kernel.loneRow(group.length);
      }
    });
  });
}

template <class Scalar>
std::size_t SlicedMatrix<Scalar>::bytes() const {
  return rows_.size() * sizeof(std::uint16_t) + values_.size() * (sizeof(unsigned) + sizeof(Scalar));
}

template class SlicedMatrix<float>;
template class SlicedMatrix<double>;
template class SlicedMatrix<std::complex<float>>;
template class SlicedMatrix<std::complex<double>>;

}  // namespace Anasazi::detail
