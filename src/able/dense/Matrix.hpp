#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

/// A small column-major matrix with value semantics, replicated on every rank.
/// Teuchos::SerialDenseMatrix will not do: real problems need complex matrices too, and a Trilinos built
/// without complex support has none.
template <class F>
class Matrix {
 public:
  Matrix() = default;
  Matrix(int rows, int cols) : rows_(rows), cols_(cols), entries_(static_cast<std::size_t>(rows) * cols) {}

  template <class Entry>
  static Matrix generate(int rows, int cols, Entry entry) {
    Matrix result(rows, cols);
    for (int j = 0; j < cols; ++j) {
      for (int i = 0; i < rows; ++i) result(i, j) = entry(i, j);
    }
    return result;
  }

  static Matrix identity(int n) {
    return generate(n, n, [](int i, int j) { return i == j ? 1.0 : 0.0; });
  }

  int rows() const { return rows_; }
  int cols() const { return cols_; }
  F* data() { return entries_.data(); }
  const F* data() const { return entries_.data(); }
  F& operator()(int i, int j) { return entries_[i + static_cast<std::size_t>(j) * rows_]; }
  const F& operator()(int i, int j) const { return entries_[i + static_cast<std::size_t>(j) * rows_]; }

  Matrix block(int row, int col, int rows, int cols) const {
    return generate(rows, cols, [&](int i, int j) { return (*this)(row + i, col + j); });
  }

  Matrix columns(int first, int number) const { return block(0, first, rows_, number); }

  Matrix columns(const std::vector<int>& chosen) const {
    return generate(rows_, count(chosen), [&](int i, int j) { return (*this)(i, chosen[j]); });
  }

  void setBlock(int row, int col, const Matrix& source) {
    for (int j = 0; j < source.cols_; ++j) {
      for (int i = 0; i < source.rows_; ++i) (*this)(row + i, col + j) = source(i, j);
    }
  }

  /// Cut, or padded with zeros.
  Matrix resized(int rows, int cols) const {
    return generate(rows, cols, [&](int i, int j) { return i < rows_ && j < cols_ ? (*this)(i, j) : F(0); });
  }

  Matrix adjoint() const {
    return generate(cols_, rows_, [&](int i, int j) { return conjugate((*this)(j, i)); });
  }

  Matrix<Complex> toComplex() const {
    return Matrix<Complex>::generate(rows_, cols_, [&](int i, int j) { return (*this)(i, j); });
  }

  /// The Frobenius norm, safe from overflow. It is NaN if an entry is not finite.
  double norm() const {
    double largest = std::numeric_limits<double>::min();
    for (const F& x : entries_) largest = std::max({largest, std::abs(std::real(x)), std::abs(std::imag(x))});
    double sum = 0;
    for (const F& x : entries_) sum += std::norm(x / largest);
    return largest * std::sqrt(sum);
  }

  friend Matrix operator+(const Matrix& a, const Matrix& b) {
    return generate(a.rows_, a.cols_, [&](int i, int j) { return a(i, j) + b(i, j); });
  }

  friend Matrix operator-(const Matrix& a, const Matrix& b) { return a + F(-1) * b; }

  friend Matrix operator*(F factor, const Matrix& a) {
    return generate(a.rows_, a.cols_, [&](int i, int j) { return factor * a(i, j); });
  }

 private:
  int rows_ = 0;
  int cols_ = 0;
  std::vector<F> entries_;
};

/// It does without BLAS, whose last bits differ from one processor to another. So all ranks get the same
/// result with no message.
template <class F>
Matrix<F> operator*(const Matrix<F>& a, const Matrix<F>& b);

/// diag(values)^power
template <class F>
Matrix<F> diagonalPower(const std::vector<double>& values, double power) {
  return Matrix<F>::generate(count(values), count(values),
                             [&](int i, int j) { return i == j ? std::pow(values[i], power) : 0.0; });
}

}  // namespace Anasazi::detail
