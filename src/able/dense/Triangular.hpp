#pragma once

#include "able/dense/Factorizations.hpp"
#include "able/dense/Schur.hpp"

namespace Anasazi::detail {

/// A = Q [R; 0] with a square Q, whose last columns span the complement of the range of A.
template <class F>
Qr<F> fullQr(const Matrix<F>& a);

/// R* R = A in the largest leading part of A that is positive definite. Beyond it, R and its inverse are
/// zero.
template <class F>
struct Cholesky {
  Matrix<F> r;
  Matrix<F> inverse;
  int order = 0;  ///< of that part

  std::vector<Bytes> bytes() { return {r, inverse, order}; }
};

/// It reads the upper triangle of A.
template <class F>
Cholesky<F> cholesky(const Matrix<F>& a);

/// B R⁻¹, or B R⁻*, for an upper triangular R.
template <class F>
Matrix<F> divideByTriangle(Matrix<F> b, const Matrix<F>& r, bool adjoint = false);

/// Unit eigenvectors of the triangular factor of a Schur form, a column for each value.
struct TriangularEigenvectors {
  Matrix<Complex> right;
  std::vector<double> conditions;  ///< 1 / |y* x|

  std::vector<Bytes> bytes() { return {right, conditions}; }
};

template <class F>
TriangularEigenvectors triangularEigenvectors(const Schur<F>& schur);

/// Subtracts from x the combination of the columns first, …, last - 1 of T - shift I that makes those rows
/// of x zero. T is quasi-triangular there, and may have further rows.
template <class F>
void eliminate(const Matrix<F>& t, int first, int last, Complex shift, Complex* x);

}  // namespace Anasazi::detail
