#pragma once

// Products of tall blocks on the host. BLAS first repacks the tall factor, which for a few columns costs
// more than the product.

#include <cstddef>

#include "able/dense/Matrix.hpp"

namespace Anasazi::detail {

/// Some rows of a column-major block.
template <class Entry>
struct Tall {
  Entry* data;
  std::size_t stride;
  int rows;
  int cols;

  Entry* column(int j) const { return data + j * stride; }
  Tall part(int firstRow, int numberOfRows) const { return {data + firstRow, stride, numberOfRows, cols}; }
  Tall columns(int first, int number) const { return {column(first), stride, rows, number}; }
};

template <class View>
Tall<typename View::value_type> tallOf(const View& view) {
  return {view.data(), view.stride(1), view.extent_int(0), view.extent_int(1)};
}

template <class F>
Tall<const F> tallOf(const Matrix<F>& m) {
  return {m.data(), static_cast<std::size_t>(m.rows()), m.rows(), m.cols()};
}

/// The real and the imaginary parts in turn, as a block of twice the rows.
template <class Entry>
auto realParts(const Tall<Entry>& x) {
  using Part = std::conditional_t<std::is_const_v<Entry>, const double, double>;
  constexpr int parts = isReal<Entry> ? 1 : 2;
  return Tall<Part>{reinterpret_cast<Part*>(x.data), parts * x.stride, parts * x.rows, x.cols};
}

/// product += a* b
void addInnerProduct(const Tall<const double>& a, const Tall<const double>& b, Matrix<double>& product);
void addInnerProduct(const Tall<const Complex>& a, const Tall<const Complex>& b, Matrix<Complex>& product);

/// y = x m + beta y. The blocks may share columns.
void multiplyTall(const Tall<const double>& x, const Matrix<double>& m, double beta, const Tall<double>& y);
void multiplyTall(const Tall<const Complex>& x, const Matrix<Complex>& m, Complex beta,
                  const Tall<Complex>& y);

/// y = alpha x + gamma z + beta y
void updateTall(double alpha, const Tall<const double>& x, double gamma, const Tall<const double>& z,
                double beta, const Tall<double>& y);
void updateTall(Complex alpha, const Tall<const Complex>& x, Complex gamma, const Tall<const Complex>& z,
                Complex beta, const Tall<Complex>& y);

}  // namespace Anasazi::detail
