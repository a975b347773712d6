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

/// product += aᵀ b
void addInnerProduct(const Tall<const double>& a, const Tall<const double>& b, Matrix<double>& product);

/// y = x m + beta y. The blocks may share columns.
void multiplyTall(const Tall<const double>& x, const Matrix<double>& m, double beta, const Tall<double>& y);

/// y = alpha x + gamma z + beta y
void updateTall(double alpha, const Tall<const double>& x, double gamma, const Tall<const double>& z,
                double beta, const Tall<double>& y);

}  // namespace Anasazi::detail
