#include "able/tpetra/blocks/TallProducts.hpp"

#include <algorithm>
#include <functional>

#include "able/tpetra/host/HugePages.hpp"
#include "able/tpetra/host/Simd.hpp"

namespace Anasazi::detail {
namespace {

constexpr int chunkRows = 2048;  // so that a chunk is read from memory once, and then from the cache
constexpr int rowsAhead = 8 * lineLength;

/// Calls f(Register, i) for whole registers of rows, and then for single ones.
template <class R, class Function>
ABLE_INLINE inline void inRegisters(int rows, const Function& f) {
  int i = 0;
  for (; i + R::lanes <= rows; i += R::lanes) f(R(), i);
  for (; i < rows; ++i) f(Register<1>(), i);
}

/// The columns of the left factor in a tile, such that its products fill three quarters of the registers.
template <class R>
constexpr int leftWidth(int rightWidth) {
  return std::min(8, R::available * 3 / 4 / rightWidth);
}

/// Calls f(p0, P, q0, Q) for tiles that cover the products, with the widths P and Q as constants.
template <class R, class Function>
ABLE_INLINE inline void forEachTile(int leftColumns, int rightColumns, Function f) {
  constexpr int rightTile = R::available / 8;
  const int leftTile = leftWidth<R>(std::min(rightTile, rightColumns));
  for (int p0 = 0; p0 < leftColumns; p0 += leftTile) {
    for (int q0 = 0; q0 < rightColumns; q0 += rightTile) {
      withConstant<rightTile>(std::min(rightTile, rightColumns - q0), [&](auto q) ABLE_INLINE {
        withConstant<leftWidth<R>(q)>(std::min(leftTile, leftColumns - p0),
                                      [&](auto p) ABLE_INLINE { f(p0, p, q0, q); });
      });
    }
  }
}

/// Entries of a column, whose further ones come in from memory meanwhile.
template <class R>
ABLE_INLINE inline const volatile typename R::Unaligned& streamed(const double* address) {
  __builtin_prefetch(address + rowsAhead);
  return R::once(address);
}

template <class R, int P, int Q>
ABLE_INLINE inline void innerTile(const Tall<const double> a, int p0, const Tall<const double> b, int q0,
                                  Matrix<double>& product) {
  const int whole = a.rows / R::lanes * R::lanes;
  typename R::Lanes sums[P * Q] = {}, left, right[Q];
  for (int i = 0; i < whole; i += R::lanes) {
#pragma GCC unroll 4
    for (int q = 0; q < Q; ++q) right[q] = R::once(b.column(q0 + q) + i).lanes;
#pragma GCC unroll 24
    for (int k = 0; k < P * Q; ++k) {
      if (k % Q == 0) left = streamed<R>(a.column(p0 + k / Q) + i).lanes;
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
  ABLE_INLINE void tile(int i) const {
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
      if (beta != 0) sums[k] += beta * result.lanes;
      result.lanes = sums[k];
    }
  }

  void run() const {
    withConstant<widest>(y.cols, [&](auto q) {
      withRegisters([&](auto r) ABLE_INLINE {
        using R = decltype(r);
        constexpr int height = R::available / 8, rows = height * R::lanes, width = decltype(q)::value;
        const NarrowProduct own = *this;  // a copy, which the stores cannot change
        int i = 0;
        for (; i + rows <= own.y.rows; i += rows) own.tile<R, height, width>(i);
        for (; i < own.y.rows; ++i) own.tile<Register<1>, 1, width>(i);
      });
    });
  }
};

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
  for (int first = 0; first < a.rows; first += chunkRows) {
    const int rows = std::min(chunkRows, a.rows - first);
    withRegisters([&](auto r) ABLE_INLINE {
      using R = decltype(r);
      forEachTile<R>(a.cols, b.cols, [&](int p0, auto p, int q0, auto q) ABLE_INLINE {
        innerTile<R, p, q>(a.part(first, rows), p0, b.part(first, rows), q0, product);
      });
    });
  }
}

void multiplyTall(const Tall<const double>& x, const Matrix<double>& m, double beta, const Tall<double>& y) {
  constexpr int streams = 64;  // more columns at a time would outrun the page table's cache
  const std::less<const double*> before;
  const bool shared =
      before(x.data, y.column(y.cols - 1) + y.rows) && before(y.data, x.column(x.cols - 1) + x.rows);
  const int together = shared || x.cols <= streams ? x.cols : streams / 4;
  for (int first = 0; first < x.cols; first += together, beta = 1) {
    const Tall<const double> some = x.columns(first, std::min(together, x.cols - first));
    const Tall<const double> factors{m.data() + first, static_cast<std::size_t>(m.rows()), some.cols, y.cols};
    if (y.cols > NarrowProduct::widest) {
      multiplyWide(some, factors, beta, y);
    } else {
      NarrowProduct{some, factors, beta, y, some.part(rowsAhead, 0)}.run();
    }
  }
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
