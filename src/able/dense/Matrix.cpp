#include "able/dense/Matrix.hpp"

#include <array>

namespace Anasazi::detail {
namespace {

/// A column-major array of real numbers.
struct Reals {
  const double* data;
  int rows;

  const double* at(int i, int j) const { return data + i + static_cast<std::size_t>(j) * rows; }
};

/// Sets a tile of C = A B that starts at (i, j). Its fixed size lets the compiler keep it in registers.
template <int Rows, int Cols>
void multiplyTile(const Reals& a, const Reals& b, int i, int j, double* c) {
  std::array<std::array<double, Rows>, Cols> sums{};
  for (int p = 0; p < b.rows; ++p) {
    const double* entries = a.at(i, p);
#pragma GCC unroll 4
    for (int col = 0; col < Cols; ++col) {
      const double factor = *b.at(p, j + col);
#pragma GCC unroll 8
      for (int row = 0; row < Rows; ++row) sums[col][row] += entries[row] * factor;
    }
  }
  for (int col = 0; col < Cols; ++col)
    std::copy_n(sums[col].data(), Rows, c + i + static_cast<std::size_t>(j + col) * a.rows);
}

template <int Cols>
void multiplyColumns(const Reals& a, const Reals& b, int j, double* c) {
  int i = 0;
  for (; i + 8 <= a.rows; i += 8) multiplyTile<8, Cols>(a, b, i, j, c);
  for (; i + 2 <= a.rows; i += 2) multiplyTile<2, Cols>(a, b, i, j, c);
  if (i < a.rows) multiplyTile<1, Cols>(a, b, i, j, c);
}

Matrix<double> multiply(const Reals& a, const Matrix<double>& b) {
  Matrix<double> c(a.rows, b.cols());
  int j = 0;
  for (; j + 4 <= b.cols(); j += 4) multiplyColumns<4>(a, {b.data(), b.rows()}, j, c.data());
  for (; j < b.cols(); ++j) multiplyColumns<1>(a, {b.data(), b.rows()}, j, c.data());
  return c;
}

}  // namespace

// A complex A is read as a real matrix of twice the rows, and multiplied by [Re B, Im B].
template <class F>
Matrix<F> operator*(const Matrix<F>& a, const Matrix<F>& b) {
  if constexpr (isReal<F>) {
    return multiply({a.data(), a.rows()}, b);
  } else {
    const int n = b.cols();
    const auto parts = Matrix<double>::generate(
        b.rows(), 2 * n, [&](int i, int j) { return j < n ? b(i, j).real() : b(i, j - n).imag(); });
    const Matrix<double> c = multiply({reinterpret_cast<const double*>(a.data()), 2 * a.rows()}, parts);
    return Matrix<F>::generate(a.rows(), n, [&](int i, int j) {
      return F(c(2 * i, j) - c(2 * i + 1, n + j), c(2 * i + 1, j) + c(2 * i, n + j));
    });
  }
}

template Matrix<double> operator*(const Matrix<double>&, const Matrix<double>&);
template Matrix<Complex> operator*(const Matrix<Complex>&, const Matrix<Complex>&);

}  // namespace Anasazi::detail
