#pragma once

// Kokkos kernels for products of tall, thin blocks. The rows are cut into chunks, and the lanes of a chunk
// take turns at its rows. No work item talks to another, so the host can run a GPU's kernel item by item.

#include <Kokkos_Core.hpp>
#include <algorithm>
#include <utility>

#include "able/tpetra/blocks/TallProducts.hpp"
#include "able/tpetra/host/Simd.hpp"

namespace Anasazi::detail {

/// A chunk has `Lanes` work items, each of which takes `Run` consecutive rows at a time.
template <int Lanes, int Run>
struct RowSharing {
  static constexpr int lanes = Lanes;
  static constexpr int run = Run;

  int rows;
  int chunkRows;
  int chunks;

  /// Into no more than `most` chunks, or else into one.
  static RowSharing of(int rows, std::size_t most) {
    constexpr std::size_t turn = Lanes * Run, shortest = 1024;
    const std::size_t even = rows / std::max<std::size_t>(most, 1) + 1;
    const std::size_t chunkRows = (std::max(even, shortest) + turn - 1) / turn * turn;
    return {rows, static_cast<int>(chunkRows), static_cast<int>((rows + chunkRows - 1) / chunkRows)};
  }

  /// Calls f(i, length) for the runs of a lane, with the length as a constant. The last rows go one by one.
  template <class Function>
  KOKKOS_FORCEINLINE_FUNCTION void forEachRun(int chunk, int lane, const Function& f) const {
    const std::int64_t first = std::int64_t{chunk} * chunkRows;
    const std::int64_t last = first + chunkRows < rows ? first + chunkRows : rows;
    std::int64_t i = first + lane * Run;
    for (; i + Run <= last; i += Lanes * Run) f(i, Length<Run>());
    if constexpr (Run > 1) {
      for (; i < last; ++i) f(i, Length<1>());
    }
  }

  template <int Rows>
  struct Length {
    static constexpr int rows = Rows;
  };
};

/// On a GPU, the threads of a warp read consecutive rows. On the host, a thread reads runs of that many
/// bytes.
template <class Value, bool ByWarps, std::size_t Bytes>
using SharingFor = std::conditional_t<ByWarps, RowSharing<32, 1>,
                                      RowSharing<1, std::max<std::size_t>(Bytes / sizeof(Value), 1)>>;

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real conjugateEntry(Real x) {
  return x;
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Kokkos::complex<Real> conjugateEntry(Kokkos::complex<Real> z) {
  return {z.real(), -z.imag()};
}

/// Calls f(k) for each k, with no loop, so that arrays indexed by k stay in registers.
template <class Function, int... K>
KOKKOS_FORCEINLINE_FUNCTION void forEachOf(std::integer_sequence<int, K...> /*indices*/, const Function& f) {
  (f(K), ...);
}

/// The terms of a* b. A work item sums a tile of Height by Width entries over the rows of its lane.
/// `terms` gets one column-major matrix for each lane of each chunk.
template <class Value, class Sharing, int Width>
struct InnerProductTerms {
  static constexpr int height = Width < 3 ? 4 : 3;

  Sharing sharing;
  Tall<const Value> a;
  Tall<const Value> b;
  Value* terms;

  KOKKOS_INLINE_FUNCTION int tilesDown() const { return (a.cols + height - 1) / height; }
  KOKKOS_INLINE_FUNCTION int tiles() const { return tilesDown() * ((b.cols + Width - 1) / Width); }
  std::int64_t items() const { return std::int64_t{sharing.chunks} * tiles() * Sharing::lanes; }

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t item) const {
    const int lane = item % Sharing::lanes, tile = item / Sharing::lanes % tiles();
    const int chunk = item / Sharing::lanes / tiles();
    const int top = tile % tilesDown() * height, left = tile / tilesDown() * Width;
    // A tile that overhangs the product repeats the last column of a block.
    const Value *x[height], *y[Width];
    for (int p = 0; p < height; ++p) x[p] = a.data + (top + p < a.cols ? top + p : a.cols - 1) * a.stride;
    for (int q = 0; q < Width; ++q) y[q] = b.data + (left + q < b.cols ? left + q : b.cols - 1) * b.stride;

    Value sums[height * Width][Sharing::run] = {};
    sharing.forEachRun(chunk, lane, [&](std::int64_t i, auto length) ABLE_INLINE {
      forEachOf(std::make_integer_sequence<int, height * Width>(), [&](int k) ABLE_INLINE {
        for (int r = 0; r < decltype(length)::rows; ++r)
          sums[k][r] += conjugateEntry(x[k % height][i + r]) * y[k / height][i + r];
      });
    });

    Value* term = terms + (static_cast<std::size_t>(chunk) * Sharing::lanes + lane) * a.cols * b.cols;
    forEachOf(std::make_integer_sequence<int, height * Width>(), [&](int k) ABLE_INLINE {
      const int p = top + k % height, q = left + k / height;
      Value sum = sums[k][0];
      for (int r = 1; r < Sharing::run; ++r) sum += sums[k][r];
      if (p < a.cols && q < b.cols) term[p + q * a.cols] = sum;
    });
  }
};

/// One level of a tree of sums. Each of the first `kept` values gains those that follow it at that distance.
template <class Value>
struct FoldTerms {
  Value* values;
  std::int64_t size;
  std::int64_t kept;

  std::int64_t items() const { return kept; }

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t item) const {
    Value sum = values[item];
    for (std::int64_t k = item + kept; k < size; k += kept) sum += values[k];
    values[item] = sum;
  }
};

/// y = x m + beta y, by tiles of Width columns. The blocks may share columns: a row belongs to one work item,
/// which reads all of it before it writes. Meanwhile the tiles wait in `waiting`, if there are several.
template <class Value, class Sharing, int Width>
struct TallUpdate {
  static constexpr int depth = 4;  ///< columns of x that are read together

  Sharing sharing;
  Tall<const Value> x;
  const Value* m;  ///< row-major, with its rows padded to whole tiles
  Value beta;
  Tall<Value> y;
  Value* waiting;  ///< for each chunk, one turn of the lanes by the padded columns

  KOKKOS_INLINE_FUNCTION int paddedColumns() const { return (y.cols + Width - 1) / Width * Width; }
  std::int64_t items() const { return std::int64_t{sharing.chunks} * Sharing::lanes; }

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t item) const {
    const int lane = item % Sharing::lanes, chunk = item / Sharing::lanes;
    sharing.forEachRun(chunk, lane, [&](std::int64_t i, auto length) ABLE_INLINE {
      constexpr int rows = decltype(length)::rows;
      if (y.cols == Width) {
        Value tile[Width * rows];
        multiply<rows>(i, 0, tile, rows);
        return store<rows>(i, tile, rows, Width);
      }
      constexpr std::size_t turn = Sharing::lanes * Sharing::run;
      Value* own = waiting + chunk * turn * paddedColumns() + lane * Sharing::run;
      for (int left = 0; left < y.cols; left += Width) multiply<rows>(i, left, own + left * turn, turn);
      store<rows>(i, own, turn, y.cols);
    });
  }

  /// The tile of x m whose corner is (i, left).
  template <int Rows>
  KOKKOS_FORCEINLINE_FUNCTION void multiply(std::int64_t i, int left, Value* tile, std::size_t stride) const {
    Value sums[Width][Rows] = {};
    int p = 0;
    for (; p + depth <= x.cols; p += depth) add<depth>(i, p, left, sums);
    for (; p < x.cols; ++p) add<1>(i, p, left, sums);
    forEachOf(std::make_integer_sequence<int, Width>(), [&](int q) ABLE_INLINE {
      for (int r = 0; r < Rows; ++r) tile[q * stride + r] = sums[q][r];
    });
  }

  /// Adds the terms of Depth columns of x, from column p on.
  template <int Depth, int Rows>
  KOKKOS_FORCEINLINE_FUNCTION void add(std::int64_t i, int p, int left, Value (&sums)[Width][Rows]) const {
    const Value* columns = x.data + p * x.stride + i;
    forEachOf(std::make_integer_sequence<int, Width>(), [&](int q) ABLE_INLINE {
      Value factors[Depth];
      for (int k = 0; k < Depth; ++k) factors[k] = m[(p + k) * paddedColumns() + left + q];
      for (int r = 0; r < Rows; ++r) {
        forEachOf(std::make_integer_sequence<int, Depth>(),
                  [&](int k) ABLE_INLINE { sums[q][r] += columns[k * x.stride + r] * factors[k]; });
      }
    });
  }

  /// With beta = 0, y is not read.
  template <int Rows>
  KOKKOS_FORCEINLINE_FUNCTION void store(std::int64_t i, const Value* product, std::size_t stride,
                                         int columns) const {
    for (int q = 0; q < columns; ++q) {
      Value *out = y.data + q * y.stride + i, sums[Rows];
      for (int r = 0; r < Rows; ++r) sums[r] = product[q * stride + r];
      if (beta != Value(0)) {
        for (int r = 0; r < Rows; ++r) sums[r] += beta * out[r];
      }
      for (int r = 0; r < Rows; ++r) out[r] = sums[r];
    }
  }
};

}  // namespace Anasazi::detail
