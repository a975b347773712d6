#pragma once

// The inner loops of SlicedMatrix.

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <utility>

#include "able/dense/Field.hpp"
#include "able/tpetra/host/Simd.hpp"
#include "able/tpetra/pattern/LocalRows.hpp"
#include "able/tpetra/storage/Layout.hpp"
#include "able/tpetra/storage/Panel.hpp"

namespace Anasazi::detail {

inline constexpr int entriesAhead = 256;  // that come in from memory meanwhile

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
/// products with the real and with the imaginary parts of the entries are summed apart. An entry has the
/// values of Span adjacent columns, or of two Sides. Each side has Width columns.
template <class Scalar, int Width, int Span, int Sides, class Widest>
struct SliceKernel {
  using Real = decltype(std::abs(Scalar()));
  static constexpr int parts = isReal<Scalar> ? 1 : 2, reals = Sides * Width * parts;
  static constexpr int perEntry = Span * Sides;  // values
  static constexpr bool pairsRows =
      std::is_same_v<Scalar, double> && (Width <= 2 || Sides == 2) && 2 * std::min(Width, 2) <= Widest::lanes;
  static constexpr int lanes =
      std::min<int>(reals, pairsRows ? 4 : Widest::lanes * sizeof(double) / sizeof(Real));
  static constexpr int chunks = reals / lanes, perRow = chunks * parts;
  static constexpr int together = std::clamp(Widest::available / 2 / perRow, 1, sliceHeight);  // rows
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

  /// Whether that real of a row of a panel belongs to the left side.
  static constexpr bool isLeft(int real) {
    return Sides == 2 && real / (columnsInTurn<Scalar>(Width) * parts) % 2 == 1;
  }

  template <int Part, int Lane>
  static constexpr int partOfLane = (isLeft(Lane) ? parts : 0) + Part;

  /// sum += z times one part of the adjacent values of both sides, for the lanes L of a register that has
  /// both
  template <int Part, int... L>
  ABLE_INLINE static void addBothSides(Lanes& sum, const Real* both, const Lanes& z,
                                       std::integer_sequence<int, L...> /*indices*/) {
#ifdef ABLE_SHUFFLES
    if constexpr (lanes == 2 * parts) {  // GCC takes a shuffle that widens through memory
      const Lanes factors = R::at(both).lanes;
      sum += __builtin_shufflevector(factors, factors, partOfLane<Part, L>...) * z;
      return;
    }
#endif
    sum += Lanes{both[partOfLane<Part, L>]...} * z;
  }

  /// Adds `length` terms to each of Rows sums. The terms of one lie Stride apart, from entry `first` on.
  template <int Rows, int Stride>
  ABLE_INLINE void accumulate(Lanes* sums, int first, int length) const {
    const unsigned* column = columns + first;
    const Scalar* value = values + (perEntry == 1 ? first : placeOfValue<Scalar>(Stride, first, 0));
    for (int k = 0; k < length; ++k, column += Stride, value += perEntry * Stride) {
      __builtin_prefetch(column + entriesAhead);
      __builtin_prefetch(value + entriesAhead);
#pragma GCC unroll 32
      for (int term = 0; term < Span * Rows * perRow; ++term) {
        const int s = term / Span, row = s / perRow, chunk = s % perRow / parts, part = s % parts;
        const int second = Span == 2 ? term % Span : int{isLeft(chunk * lanes)};
        const int place = perEntry == 1 ? row : placeOfValue<Scalar>(Stride, row, second);
        const Real* factor = reinterpret_cast<const Real*>(value + place);
        const std::size_t j = std::size_t{column[row]} + term % Span;
        const Lanes z = R::at(x + (j * reals + chunk * lanes)).lanes;
        if constexpr (!isLeft(lanes - 1)) {
          sums[s] += factor[part] * z;
        } else if (part == 0) {
          addBothSides<0>(sums[s], factor, z, AllLanes());
        } else {
          addBothSides<parts - 1>(sums[s], factor, z, AllLanes());
        }
      }
    }
  }

  /// sum += i factor z, for complex numbers in the lanes L of a chunk. The left side takes it times leftSign.
  template <int... L>
  ABLE_INLINE static void addTurned(Lanes& sum, Real factor, Real leftSign, const Lanes& z, int chunk,
                                    std::integer_sequence<int, L...> /*indices*/) {
#ifdef ABLE_SHUFFLES
    const Lanes swapped = __builtin_shufflevector(z, z, (L ^ 1)...);
#else
    const Lanes swapped{z[L ^ 1]...};
#endif
    sum += (factor * Lanes{(isLeft(chunk * lanes + L) ? leftSign : 1) * (L % 2 == 0 ? -1 : 1)...}) * swapped;
  }

  /// sum += factor z, with the conjugate factor on the left side
  ABLE_INLINE static void add(Lanes& sum, Scalar factor, const Lanes& z, int chunk) {
    sum += std::real(factor) * z;
    if constexpr (parts == 2) addTurned(sum, factor.imag(), -1, z, chunk, AllLanes());
  }

  ABLE_INLINE void finish(const Lanes* sums, std::size_t row) const {
#pragma GCC unroll 8
    for (int chunk = 0; chunk < chunks; ++chunk) {
      const std::size_t at = (firstRow + row) * reals + chunk * lanes;
      Lanes product = sums[chunk * parts], result{};
      if constexpr (parts == 2) addTurned(product, 1, 1, sums[chunk * parts + 1], chunk, AllLanes());
      const Lanes current = R::at(x + at).lanes;
      add(product, -step.shift, current, chunk);
      if (step.beta != Scalar(0)) {
        const Lanes previous = R::at(y + at).lanes;
        add(result, -step.beta, previous, chunk);
      }
      add(result, step.alpha, product, chunk);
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

  /// The same for entries with two values, and `together` rows from `top` on. One load fetches both rows of x
  /// for column pairs, or both sides of one row.
  ABLE_INLINE void accumulateTwoValues(Lanes* sums, int top, int length) const {
    constexpr int half = std::min(Width, 2);
    using Two = Register<2 * half>;
    using Pair = typename Two::Lanes;
    Pair pairs[together * chunks] = {};
    for (int first = top; first < length * sliceHeight; first += sliceHeight) {
      const double* both = values + 2 * first;
      __builtin_prefetch(columns + first + entriesAhead);
      __builtin_prefetch(both + entriesAhead);
      if constexpr (together == sliceHeight) __builtin_prefetch(both + entriesAhead + lineLength);
#pragma GCC unroll 4
      for (int row = 0; row < together; row += 2) {
        const auto at = twoTimes<half>(columns + first + row);
        const Pair v = Two::once(both + 2 * row).lanes;
#pragma GCC unroll 2
        for (int chunk = 0; chunk < chunks; ++chunk) {
          const Pair upper = Two::at(x + std::size_t{reals / half} * at[0] + chunk * lanes).lanes,
                     lower = Two::at(x + std::size_t{reals / half} * at[1] + chunk * lanes).lanes;
          if constexpr (Width == 1) {
            pairs[row] += v * Pair{upper[0], lower[0]};
            pairs[row + 1] += Two::at(both + 2 * row + 2).lanes * Pair{upper[1], lower[1]};
          } else {
            pairs[row * chunks + chunk] += Pair{v[0], v[0], v[2], v[2]} * upper;
            pairs[(row + 1) * chunks + chunk] += Pair{v[1], v[1], v[3], v[3]} * lower;
          }
        }
      }
    }
#pragma GCC unroll 16
    for (int s = 0; s < together * chunks; ++s) {
      if constexpr (Sides == 2 && Width == 1) {
        sums[s] = Lanes{pairs[s & ~1][s % 2], pairs[s | 1][s % 2]};
      } else if constexpr (Sides == 2) {
        sums[s] = pairs[s];
      } else if constexpr (Width == 1) {
        sums[s] = pairs[s & ~1][s % 2] + pairs[s | 1][s % 2];
      } else {
        sums[s] = Lanes{pairs[s][0], pairs[s][1]} + Lanes{pairs[s][2], pairs[s][3]};
      }
    }
  }

  ABLE_INLINE void slice(int length) {
    for (int top = 0; top < sliceHeight; top += together) {
      Lanes sums[together * perRow] = {};
      if constexpr (pairsRows && perEntry == 2) {
        accumulateTwoValues(sums, top, length);
      } else if constexpr (pairsRows) {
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
    values += perEntry * height * length;
  }
};

}  // namespace Anasazi::detail
