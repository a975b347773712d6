#pragma once

#include "able/ritz/Packing.hpp"
#include "able/tpetra/blocks/TallProducts.hpp"
#include "able/tpetra/entries/StoredRows.hpp"

namespace Anasazi::detail {

/// The moduli of the entries of the vector for value j, from packed vectors.
template <class Scalar>
std::vector<double> moduliOf(const Tall<const Scalar>& packed, const Points& values, int j) {
  const int side = pairIndex<FieldOf<Scalar>>(values[j]);
  std::vector<double> moduli(packed.rows);
  for (int i = 0; i < packed.rows; ++i) {
    const double own = modulus(packed.column(j)[i]);
    moduli[i] = side == 0 ? own : modulus(Complex(own, modulus(packed.column(j + side)[i])));
  }
  return moduli;
}

/// Collective. |A| x
template <class Scalar>
std::vector<double> absoluteProduct(const DistributedRows<Scalar>& matrix, const std::vector<double>& x) {
  const LocalRows<Scalar>& a = matrix.rows;
  const std::vector<double> seen = withGhosts(matrix, x);
  std::vector<double> y(x.size());
  for (int i = 0; i < a.rows; ++i) {
    for (std::size_t k = a.begin(i); k < a.end(i); ++k) y[i] += modulus(a.values[k]) * seen[a.column(k)];
  }
  return y;
}

/// Collective. |y|ᵀ(|r| + ε (|A| + |λ| |M|) |x|) for each value.
template <class Scalar>
std::vector<double> perturbationOf(const StoredRows<Scalar>& stored, const Tall<const Scalar>& left,
                                   const Tall<const Scalar>& residuals, const Tall<const Scalar>& right,
                                   const Points& values) {
  std::vector<double> own(values.size()), sums(values.size());
  for (int j = 0; j < count(values); ++j) {
    if (pairIndex<FieldOf<Scalar>>(values[j]) == -1) {
      own[j] = own[j - 1];
      continue;
    }
    const auto y = moduliOf(left, values, j), r = moduliOf(residuals, values, j),
               x = moduliOf(right, values, j);
    const auto ax = absoluteProduct(stored.a, x), mx = stored.m ? absoluteProduct(*stored.m, x) : x;
    const double size = std::abs(values[j]);
    for (int i = 0; i < stored.rows(); ++i)
      own[j] += y[i] * (r[i] + epsilonOf<Scalar> * (ax[i] + size * mx[i]));
  }
  Teuchos::reduceAll(*stored.comm, Teuchos::REDUCE_SUM, count(own), own.data(), sums.data());
  return sums;
}

}  // namespace Anasazi::detail
