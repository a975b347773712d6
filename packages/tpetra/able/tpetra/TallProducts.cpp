#include "able/tpetra/TallProducts.hpp"

#include <vector>

#include "able/tpetra/Panel.hpp"
#include "able/tpetra/Simd.hpp"

namespace Anasazi::detail {
namespace {

constexpr int chunkRows = 1024;  // so that a chunk is read from memory once, and then from the cache

/// Calls f(p0, P, q0, Q) with compile-time widths P and Q, for tiles whose products fill the registers.
/// Only AVX-512 has 32 of those.
template <class R, class Function>
void forEachTile(int leftColumns, int rightColumns, Function f) {
  constexpr int leftTile = 4, rightTile = R::lanes == 8 ? 4 : 2;
  for (int p0 = 0; p0 < leftColumns; p0 += leftTile) {
    for (int q0 = 0; q0 < rightColumns; q0 += rightTile) {
      withWidth(std::min(leftTile, leftColumns - p0), [&](auto p) {
        withWidth<rightTile>(std::min(rightTile, rightColumns - q0), [&](auto q) { f(p0, p, q0, q); });
      });
    }
  }
}

/// Loads a row of the tile at p0. The tile after it comes in from memory meanwhile.
template <class R, int P>
void loadTile(const Tall<const double>& a, int p0, int row, typename R::Lanes* entries) {
  const double* next = a.column(std::min(p0 + P, a.cols - P)) + row;
#pragma GCC unroll 4
  for (int p = 0; p < P; ++p) {
    __builtin_prefetch(next + p * a.stride, 0, 2);
    entries[p] = R::once(a.column(p0 + p) + row);
  }
}

template <class R, int P, int Q>
void innerTile(const Tall<const double> a, int p0, const Tall<const double> b, int q0,
               Matrix<double>& product) {
  const int whole = a.rows / R::lanes * R::lanes;
  typename R::Lanes sums[P * Q] = {}, left[P], right[Q];
  for (int i = 0; i < whole; i += R::lanes) {
    loadTile<R, P>(a, p0, i, left);
#pragma GCC unroll 4
    for (int q = 0; q < Q; ++q) right[q] = R::once(b.column(q0 + q) + i);
#pragma GCC unroll 16
    for (int k = 0; k < P * Q; ++k) sums[k] += left[k / Q] * right[k % Q];
  }
#pragma GCC unroll 16
  for (int k = 0; k < P * Q; ++k) {
    double sum = 0;
    for (int lane = 0; lane < R::lanes; ++lane) sum += sums[k][lane];
    for (int i = whole; i < a.rows; ++i) sum += a.column(p0 + k / Q)[i] * b.column(q0 + k % Q)[i];
    product(p0 + k / Q, q0 + k % Q) += sum;
  }
}

template <class R, int P, int Q>
void multiplyTile(const Tall<const double> x, int p0, const Matrix<double>& m, int q0, const Tall<double> y) {
  const int whole = x.rows / R::lanes * R::lanes;
  double factors[P * Q];
#pragma GCC unroll 16
  for (int k = 0; k < P * Q; ++k) factors[k] = m(p0 + k / Q, q0 + k % Q);
  for (int i = 0; i < whole; i += R::lanes) {
    typename R::Lanes sums[Q], left[P];
    loadTile<R, P>(x, p0, i, left);
#pragma GCC unroll 4
    for (int q = 0; q < Q; ++q) sums[q] = R::at(y.column(q0 + q) + i);
#pragma GCC unroll 16
    for (int k = 0; k < P * Q; ++k) sums[k % Q] += factors[k] * left[k / Q];
#pragma GCC unroll 4
    for (int q = 0; q < Q; ++q) R::at(y.column(q0 + q) + i) = sums[q];
  }
  for (int i = whole; i < x.rows; ++i) {
    for (int k = 0; k < P * Q; ++k)
      y.column(q0 + k % Q)[i] += m(p0 + k / Q, q0 + k % Q) * x.column(p0 + k / Q)[i];
  }
}

void addProduct(const Tall<const double>& x, const Matrix<double>& m, const Tall<double>& y) {
  withRegisters([&](auto r) {
    using R = decltype(r);
    forEachTile<R>(x.cols, y.cols,
                   [&](int p0, auto p, int q0, auto q) { multiplyTile<R, p, q>(x, p0, m, q0, y); });
  });
}

}  // namespace

void addInnerProduct(const Tall<const double>& a, const Tall<const double>& b, Matrix<double>& product) {
  for (int first = 0; first < a.rows; first += chunkRows) {
    const int rows = std::min(chunkRows, a.rows - first);
    withRegisters([&](auto r) {
      using R = decltype(r);
      forEachTile<R>(a.cols, b.cols, [&](int p0, auto p, int q0, auto q) {
        innerTile<R, p, q>(a.part(first, rows), p0, b.part(first, rows), q0, product);
      });
    });
  }
}

void multiplyTall(const Tall<const double>& x, const Matrix<double>& m, double beta, const Tall<double>& y) {
  const std::size_t lines =
      std::min(chunkRows, y.rows) / lineLength + 1;  // not a power of two, for the cache
  std::vector<CacheLine> buffer(lines * y.cols);
  for (int first = 0; first < y.rows; first += chunkRows) {
    const Tall<double> sums{reinterpret_cast<double*>(buffer.data()), lines * lineLength,
                            std::min(chunkRows, y.rows - first), y.cols};
    for (int j = 0; j < y.cols; ++j) {
      if (beta == 0) {
        std::fill_n(sums.column(j), sums.rows, 0);
      } else {
        std::copy_n(y.column(j) + first, sums.rows, sums.column(j));
      }
      for (int i = 0; beta != 0 && beta != 1 && i < sums.rows; ++i) sums.column(j)[i] *= beta;
    }
    addProduct(x.part(first, sums.rows), m, sums);
    for (int j = 0; j < y.cols; ++j) std::copy_n(sums.column(j), sums.rows, y.column(j) + first);
  }
}

}  // namespace Anasazi::detail
