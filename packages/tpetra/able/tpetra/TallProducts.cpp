#include "able/tpetra/TallProducts.hpp"

#include <vector>

#include "able/tpetra/Panel.hpp"
#include "able/tpetra/Simd.hpp"

namespace Anasazi::detail {
namespace {

constexpr int tile = 4;         // columns a side, whose products fill the registers
constexpr int chunkRows = 512;  // so that a chunk is read from memory once, and then from the cache

/// Calls f(first, width) with a compile-time width, for tiles that cover the columns.
template <class Function>
void forEachTile(int columns, Function f) {
  for (int first = 0; first < columns; first += tile) {
    withWidth(std::min(tile, columns - first), [&](auto width) { f(first, width); });
  }
}

/// The tile after the one at p0 comes in from memory while that one is worked on.
template <int P>
__attribute__((always_inline)) inline void prefetchNextTile(const Tall<const double>& a, int p0, int row) {
  const double* next = (p0 + 2 * P <= a.cols ? a.column(p0 + P) : a.column(a.cols - P)) + row;
#pragma GCC unroll 4
  for (int p = 0; p < P; ++p) __builtin_prefetch(next + p * a.stride, 0, 2);
}

template <int P, int Q>
void innerTile(const Tall<const double>& a, int p0, const Tall<const double>& b, int q0,
               Matrix<double>& product) {
  const int whole = a.rows / sliceHeight * sliceHeight;
  Lanes sums[P * Q] = {};
  for (int i = 0; i < whole; i += sliceHeight) {
    prefetchNextTile<P>(a, p0, i);
#pragma GCC unroll 16
    for (int k = 0; k < P * Q; ++k)
      sums[k] += lanesAt(a.column(p0 + k / Q) + i) * lanesAt(b.column(q0 + k % Q) + i);
  }
#pragma GCC unroll 16
  for (int k = 0; k < P * Q; ++k) {
    double sum = 0;
    for (int lane = 0; lane < sliceHeight; ++lane) sum += sums[k][lane];
    for (int i = whole; i < a.rows; ++i) sum += a.column(p0 + k / Q)[i] * b.column(q0 + k % Q)[i];
    product(p0 + k / Q, q0 + k % Q) += sum;
  }
}

template <int P, int Q>
void multiplyTile(const Tall<const double> x, int p0, const Matrix<double>& m, int q0, const Tall<double> y) {
  const int whole = x.rows / sliceHeight * sliceHeight;
  double factors[P * Q];
#pragma GCC unroll 16
  for (int k = 0; k < P * Q; ++k) factors[k] = m(p0 + k / Q, q0 + k % Q);
  for (int i = 0; i < whole; i += sliceHeight) {
    prefetchNextTile<P>(x, p0, i);
    Lanes sums[Q];
#pragma GCC unroll 4
    for (int q = 0; q < Q; ++q) sums[q] = lanesAt(y.column(q0 + q) + i);
#pragma GCC unroll 16
    for (int k = 0; k < P * Q; ++k) sums[k % Q] += factors[k] * lanesAt(x.column(p0 + k / Q) + i);
#pragma GCC unroll 4
    for (int q = 0; q < Q; ++q) lanesAt(y.column(q0 + q) + i) = sums[q];
  }
  for (int i = whole; i < x.rows; ++i) {
    for (int k = 0; k < P * Q; ++k)
      y.column(q0 + k % Q)[i] += m(p0 + k / Q, q0 + k % Q) * x.column(p0 + k / Q)[i];
  }
}

}  // namespace

ABLE_FOR_EACH_PROCESSOR
void addInnerProduct(const Tall<const double>& a, const Tall<const double>& b, Matrix<double>& product) {
  for (int first = 0; first < a.rows; first += chunkRows) {
    const int rows = std::min(chunkRows, a.rows - first);
    forEachTile(a.cols, [&](int p0, auto p) {
      forEachTile(b.cols, [&](int q0, auto q) {
        innerTile<decltype(p)::value, q>(a.part(first, rows), p0, b.part(first, rows), q0, product);
      });
    });
  }
}

ABLE_FOR_EACH_PROCESSOR
void multiplyTall(const Tall<const double>& x, const Matrix<double>& m, double beta, const Tall<double>& y) {
  const std::size_t stride = std::min(chunkRows, y.rows) + sliceHeight;  // not a power of two, for the cache
  std::vector<double> buffer(stride * y.cols);
  for (int first = 0; first < y.rows; first += chunkRows) {
    const Tall<double> sums{buffer.data(), stride, std::min(chunkRows, y.rows - first), y.cols};
    for (int j = 0; j < y.cols; ++j) {
      if (beta == 0) {
        std::fill_n(sums.column(j), sums.rows, 0);
      } else {
        std::copy_n(y.column(j) + first, sums.rows, sums.column(j));
      }
      for (int i = 0; beta != 0 && beta != 1 && i < sums.rows; ++i) sums.column(j)[i] *= beta;
    }
    forEachTile(x.cols, [&](int p0, auto p) {
      forEachTile(y.cols, [&](int q0, auto q) {
        multiplyTile<decltype(p)::value, q>(x.part(first, sums.rows), p0, m, q0, sums);
      });
    });
    for (int j = 0; j < y.cols; ++j) std::copy_n(sums.column(j), sums.rows, y.column(j) + first);
  }
}

}  // namespace Anasazi::detail
