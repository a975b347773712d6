#include "able/tpetra/blocks/TallProducts.hpp"

#include <functional>
#include <vector>

#include "able/tpetra/host/Simd.hpp"

namespace Anasazi::detail {
namespace {

constexpr int chunkRows = 2048;  // so that a chunk is read from memory once, and then from the cache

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
ABLE_INLINE inline const volatile typename R::Lanes& streamed(const double* address) {
  constexpr int ahead = 8 * lineLength;
  __builtin_prefetch(address + ahead);
  return R::once(address);
}

template <class R, int P, int Q>
ABLE_INLINE inline void innerTile(const Tall<const double> a, int p0, const Tall<const double> b, int q0,
                                  Matrix<double>& product) {
  const int whole = a.rows / R::lanes * R::lanes;
  typename R::Lanes sums[P * Q] = {}, left, right[Q];
  for (int i = 0; i < whole; i += R::lanes) {
#pragma GCC unroll 4
    for (int q = 0; q < Q; ++q) right[q] = R::once(b.column(q0 + q) + i);
#pragma GCC unroll 24
    for (int k = 0; k < P * Q; ++k) {
      if (k % Q == 0) left = streamed<R>(a.column(p0 + k / Q) + i);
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

template <class R, int P, int Q>
ABLE_INLINE inline void multiplyTile(const Tall<const double> x, int p0, const Matrix<double>& m, int q0,
                                     const Tall<double> y) {
  const int whole = x.rows / R::lanes * R::lanes;
  double factors[P * Q];
#pragma GCC unroll 24
  for (int k = 0; k < P * Q; ++k) factors[k] = m(p0 + k / Q, q0 + k % Q);
  for (int i = 0; i < whole; i += R::lanes) {
    typename R::Lanes sums[Q], left;
#pragma GCC unroll 4
    for (int q = 0; q < Q; ++q) sums[q] = R::at(y.column(q0 + q) + i);
#pragma GCC unroll 24
    for (int k = 0; k < P * Q; ++k) {
      if (k % Q == 0) left = streamed<R>(x.column(p0 + k / Q) + i);
      sums[k % Q] += factors[k] * left;
    }
#pragma GCC unroll 4
    for (int q = 0; q < Q; ++q) R::at(y.column(q0 + q) + i) = sums[q];
  }
  for (int i = whole; i < x.rows; ++i) {
    for (int k = 0; k < P * Q; ++k)
      y.column(q0 + k % Q)[i] += m(p0 + k / Q, q0 + k % Q) * x.column(p0 + k / Q)[i];
  }
}

void addProduct(const Tall<const double>& x, const Matrix<double>& m, const Tall<double>& y) {
  withRegisters([&](auto r) ABLE_INLINE {
    using R = decltype(r);
    forEachTile<R>(x.cols, y.cols, [&](int p0, auto p, int q0, auto q) ABLE_INLINE {
      multiplyTile<R, p, q>(x, p0, m, q0, y);
    });
  });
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
  const std::less<const double*> before;
  const bool shared =
      before(x.data, y.column(y.cols - 1) + y.rows) && before(y.data, x.column(x.cols - 1) + x.rows);
  const int rows = std::min(shared ? chunkRows / 4 : chunkRows, y.rows);
  const std::size_t lines = rows / lineLength + 1;  // not a power of two, for the cache
  std::vector<CacheLine> buffer(shared ? lines * y.cols : 0);
  for (int first = 0; first < y.rows; first += rows) {
    const Tall<double> chunk = y.part(first, std::min(rows, y.rows - first));
    const Tall<double> sums = shared ? Tall<double>{reinterpret_cast<double*>(buffer.data()),
                                                    lines * lineLength, chunk.rows, y.cols}
                                     : chunk;
    for (int j = 0; j < y.cols && (shared || beta != 1); ++j) {
      if (beta == 0) std::fill_n(sums.column(j), sums.rows, 0);
      for (int i = 0; beta != 0 && i < sums.rows; ++i) sums.column(j)[i] = beta * chunk.column(j)[i];
    }
    addProduct(x.part(first, sums.rows), m, sums);
    for (int j = 0; shared && j < y.cols; ++j) std::copy_n(sums.column(j), sums.rows, chunk.column(j));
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
        typename decltype(r)::Lanes sum = a * r.at(first + i) + c * r.at(second + i);
        if (b != 0) sum += b * r.at(out + i);
        r.at(out + i) = sum;
      });
    }
  });
}

}  // namespace Anasazi::detail
