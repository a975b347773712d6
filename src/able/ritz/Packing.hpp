#pragma once

// Anasazi's storage for the eigenvectors of a real problem: the two columns of a conjugate pair hold the
// real and the imaginary part of the vector for the value with the positive imaginary part.

#include <vector>

#include "able/dense/Matrix.hpp"

namespace Anasazi::detail {

/// 0 for a value with a column of its own, +1 and -1 for the members of a pair.
template <class F>
int pairIndex(Complex value) {
  if (!isReal<F> || value.imag() == 0) return 0;
  return value.imag() > 0 ? 1 : -1;
}

/// P such that (packed vectors) P are the complex vectors.
template <class F>
Matrix<Complex> unpacking(const Points& values) {
  auto p = Matrix<Complex>::identity(count(values));
  for (int j = 0; j < count(values); ++j) {
    if (pairIndex<F>(values[j]) != 1) continue;
    p(j, j + 1) = 1;
    p(j + 1, j) = {0, 1};
    p(j + 1, j + 1) = {0, -1};
  }
  return p;
}

/// Packs vectors that have one column for each value. The second column of a pair is not read.
template <class F>
Matrix<F> pack(const Matrix<Complex>& vectors, const Points& values) {
  return Matrix<F>::generate(vectors.rows(), vectors.cols(), [&](int i, int j) {
    return pairIndex<F>(values[j]) == -1 ? F(vectors(i, j - 1).imag()) : narrow<F>(vectors(i, j));
  });
}

/// Λ such that A X = X Λ for packed eigenvectors X.
template <class F>
Matrix<F> packedValues(const Points& values) {
  Matrix<F> lambda(count(values), count(values));
  for (int j = 0; j < count(values); ++j) {
    lambda(j, j) = narrow<F>(values[j]);
    if (const int side = pairIndex<F>(values[j])) lambda(j, j + side) = values[j].imag();
  }
  return lambda;
}

/// The norms of the complex vectors, from those of the packed columns.
template <class F>
std::vector<double> unpackedNorms(std::vector<double> norms, const Points& values) {
  for (int j = 0; j < count(values); ++j) {
    if (pairIndex<F>(values[j]) == 1) norms[j] = norms[j + 1] = std::hypot(norms[j], norms[j + 1]);
  }
  return norms;
}

}  // namespace Anasazi::detail
