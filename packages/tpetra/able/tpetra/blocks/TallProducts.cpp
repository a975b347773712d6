#include "able/tpetra/blocks/TallProducts.hpp"

#include <algorithm>

#include "able/tpetra/host/HugePages.hpp"
#include "able/tpetra/host/Simd.hpp"

namespace Anasazi::detail {
namespace {

constexpr int chunkRows = 2048;  // so that a chunk is read from memory once, and then from the cache
constexpr int streams = 8;       // columns that are read at a time; with more, the prefetching falls behind
constexpr int rowsAhead = 8 * lineLength;

/// Calls f(Register, i) for whole registers of rows, and then for single ones.
template <class R, class Function>
ABLE_INLINE inline void inRegisters(int rows, const Function& f) {
  int i = 0;
  for (; i + R::lanes <= rows; i += R::lanes) f(R(), i);
  for (; i < rows; ++i) f(Register<1>(), i);
}

/// Adds P by Q entries of a* b, from (p0, q0) on. Meanwhile the next rows of those columns of a come in from
/// memory, or else the column `later`.
template <class R, int P, int Q, class Later>
ABLE_INLINE inline void innerTile(const Tall<const double> a, int p0, const Tall<const double> b, int q0,
                                  [[maybe_unused]] Later later, Matrix<double>& product) {
  const int whole = a.rows / R::lanes * R::lanes;
  typename R::Lanes sums[P * Q] = {}, left, right[Q];
  for (int i = 0; i < whole; i += R::lanes) {
    if constexpr (std::is_pointer_v<Later>) __builtin_prefetch(later + i);
#pragma GCC unroll 4
    for (int q = 0; q < Q; ++q) right[q] = R::once(b.column(q0 + q) + i).lanes;
#pragma GCC unroll 24
    for (int k = 0; k < P * Q; ++k) {
      if (k % Q == 0 && !std::is_pointer_v<Later>) __builtin_prefetch(a.column(p0 + k / Q) + i + rowsAhead);
      if (k % Q == 0) left = R::once(a.column(p0 + k / Q) + i).lanes;
      sums[k] += left * right[k % Q];
    }
  }
#pragma GCC unroll 24
  for (int k = 0; k < P * Q; ++k) {
    double sum = 0;
    for (int lane = 0; lane < R::lanes; ++lane) sum += sums[k][lane];
    for (int i = whole; i < a.rows; ++i) sum += a.column(p0 + k / Q)[i] * b.column(q0 + k % Q)[i];
    product(p0 + k / Q, q0 + k % Q) += sum;
  }
}

/// The columns of the left factor in a tile, such that its products fill three quarters of the registers.
template <class R>
constexpr int leftWidth(int rightWidth) {
  return std::min(8, R::available * 3 / 4 / rightWidth);
}

/// For a few columns of b, where the time goes to reading a.
template <class R>
ABLE_INLINE inline void addNarrowInner(const Tall<const double>& a, const Tall<const double>& b,
                                       Matrix<double>& product) {
  constexpr int rightTile = R::available / 8;
  const int leftTile = leftWidth<R>(std::min(rightTile, b.cols));
  for (int p0 = 0; p0 < a.cols; p0 += leftTile) {
    for (int q0 = 0; q0 < b.cols; q0 += rightTile) {
      withConstant<rightTile>(std::min(rightTile, b.cols - q0), [&](auto q) ABLE_INLINE {
        withConstant<leftWidth<R>(q)>(std::min(leftTile, a.cols - p0), [&](auto p) ABLE_INLINE {
          innerTile<R, p, q>(a, p0, b, q0, nullptr, product);
        });
      });
    }
  }
}

/// For many columns of b, where the time goes to arithmetic. Each of the first tiles fetches a column of the
/// next rows of a. If b is a from its column `lead` on, the tiles under that diagonal are left out.
template <class R>
ABLE_INLINE inline void addWideInner(const Tall<const double>& a, const Tall<const double>& b, int lead,
                                     Matrix<double>& product) {
  constexpr int side = R::available > 16 ? 4 : 3;
  for (int p0 = 0, tile = 0; p0 < a.cols; p0 += side) {
    for (int q0 = std::max(p0 - lead, 0); q0 < b.cols; q0 += side, ++tile) {
      const double* later = tile < a.cols ? a.column(tile) + a.rows : a.column(p0);
      withConstant<side>(std::min(side, b.cols - q0), [&](auto q) ABLE_INLINE {
        withConstant<side>(std::min(side, a.cols - p0),
                           [&](auto p) ABLE_INLINE { innerTile<R, p, q>(a, p0, b, q0, later, product); });
      });
    }
  }
}

/// y = x m + beta y, for a few columns. Meanwhile the same rows of `later` come in from memory.
struct NarrowProduct {
  static constexpr int widest = 6;

  Tall<const double> x;
  Tall<const double> m;
  double beta;
  Tall<double> y;
  Tall<const double> later;

  /// Height registers of rows, from row i on. They are all read before any is written.
  template <class R, int Height, int Q>
  ABLE_INLINE void tile(int i, bool readsY) const {
    typename R::Lanes sums[Height * Q] = {}, left[Height];
    for (int p = 0; p < x.cols; ++p) {
#pragma GCC unroll 4
      for (int h = 0; h < Height; ++h) {
        const int row = i + h * R::lanes;
        if (h * R::lanes % lineLength == 0 && p < later.cols) __builtin_prefetch(later.column(p) + row);
        left[h] = R::once(x.column(p) + row).lanes;
      }
#pragma GCC unroll 24
      for (int k = 0; k < Height * Q; ++k) sums[k] += m.column(k / Height)[p] * left[k % Height];
    }
#pragma GCC unroll 24
    for (int k = 0; k < Height * Q; ++k) {
      auto& result = R::at(y.column(k / Height) + i + k % Height * R::lanes);
      if (readsY) sums[k] += beta * result.lanes;
      result.lanes = sums[k];
    }
  }

  void run() const {
    withConstant<widest>(y.cols, [&](auto q) {
      withRegisters([&](auto r) ABLE_INLINE {
        using R = decltype(r);
        constexpr int height = R::available / 8, rows = height * R::lanes, width = decltype(q)::value;
        const NarrowProduct own = *this;         // a copy, which the stores cannot change
        const volatile bool readsY = beta != 0;  // or GCC compares anew, and spills a register for it
        int i = 0;
        for (; i + rows <= own.y.rows; i += rows) own.tile<R, height, width>(i, readsY);
        for (; i < own.y.rows; ++i) own.tile<Register<1>, 1, width>(i, readsY);
      });
    });
  }
};

/// Sums the terms of a few columns of x at a time in the cache, and then y may overwrite them.
void multiplyInGroups(const Tall<const double>& x, const Tall<const double>& m, double beta,
                      const Tall<double>& y) {
  const int rows = std::min(chunkRows / 2, y.rows), groups = (x.cols - 1) / streams + 1;
  const std::size_t stride = (rows / lineLength + 1) * lineLength;
  HugeVector<double> buffer(stride * y.cols);
  for (int first = 0; first < y.rows; first += rows) {
    const Tall<double> sum{buffer.data(), stride, std::min(rows, y.rows - first), y.cols};
    for (int g = 0; g < groups; ++g) {
      const int left = g * x.cols / groups, width = (g + 1) * x.cols / groups - left;
      const Tall<const double> some = x.part(first, sum.rows).columns(left, width);
      NarrowProduct{some, m.part(left, width), g > 0 ? 1.0 : 0.0, sum, some.part(rowsAhead, 0)}.run();
    }
    const Tall<const double> result{sum.data, sum.stride, sum.rows, sum.cols};
    updateTall(1, result, 0, result, beta, y.part(first, sum.rows));
  }
}

/// Some rows of x at a time are copied into the nearest cache, and then y may overwrite them.
void multiplyWide(const Tall<const double>& x, const Tall<const double>& m, double beta,
                  const Tall<double>& y) {
  constexpr int rows = 96;
  HugeVector<double> copy(std::size_t{rows} * x.cols);
  const int tiles = (y.cols - 1) / NarrowProduct::widest + 1;
  const auto share = [&](const auto& block, int t) {
    return block.columns(t * block.cols / tiles, (t + 1) * block.cols / tiles - t * block.cols / tiles);
  };
  for (int first = 0; first < y.rows; first += rows) {
    const int height = std::min(rows, y.rows - first);
    for (int j = 0; j < x.cols; ++j) std::copy_n(x.column(j) + first, height, &copy[j * rows]);
    for (int t = 0; t < tiles; ++t) {
      NarrowProduct{{copy.data(), rows, height, x.cols},
                    share(m, t),
                    beta,
                    share(y.part(first, height), t),
                    share(x.part(first + height, 0), t)}
          .run();
    }
  }
}

}  // namespace

void addInnerProduct(const Tall<const double>& a, const Tall<const double>& b, Matrix<double>& product) {
  const bool wide = b.cols > NarrowProduct::widest;
  const bool endsWithB =
      wide && a.cols >= b.cols && a.stride == b.stride && a.column(a.cols - b.cols) == b.data;
  const int lead = endsWithB ? a.cols - b.cols : a.cols, chunk = wide ? chunkRows / 8 : chunkRows;
  Matrix<double> sum(endsWithB ? a.cols : 0, b.cols);
  for (int first = 0; first < a.rows; first += chunk) {
    const int rows = std::min(chunk, a.rows - first);
    withRegisters([&](auto r) ABLE_INLINE {
      if (!wide) return addNarrowInner<decltype(r)>(a.part(first, rows), b.part(first, rows), product);
      addWideInner<decltype(r)>(a.part(first, rows), b.part(first, rows), lead, endsWithB ? sum : product);
    });
  }
  for (int j = 0; j < b.cols; ++j) {
    for (int i = 0; i < sum.rows(); ++i) product(i, j) += i <= lead + j ? sum(i, j) : sum(lead + j, i - lead);
  }
}

void multiplyTall(const Tall<const double>& x, const Matrix<double>& m, double beta, const Tall<double>& y) {
  if (y.cols > NarrowProduct::widest) return multiplyWide(x, tallOf(m), beta, y);
  if (x.cols > streams) return multiplyInGroups(x, tallOf(m), beta, y);
  NarrowProduct{x, tallOf(m), beta, y, x.part(rowsAhead, 0)}.run();
}

void updateTall(double alpha, const Tall<const double>& x, double gamma, const Tall<const double>& z,
                double beta, const Tall<double>& y) {
  withRegisters([&](auto widest) ABLE_INLINE {
    const double a = alpha, b = beta, c = gamma;  // copies, which the stores cannot change
    for (int j = 0, rows = y.rows; j < y.cols; ++j) {
      const double *first = x.column(j), *second = z.column(j);
      double* out = y.column(j);
      inRegisters<decltype(widest)>(rows, [&](auto r, int i) ABLE_INLINE {
        typename decltype(r)::Lanes sum = a * r.at(first + i).lanes + c * r.at(second + i).lanes;
        if (b != 0) sum += b * r.at(out + i).lanes;
        r.at(out + i).lanes = sum;
      });
    }
  });
}

}  // namespace Anasazi::detail
