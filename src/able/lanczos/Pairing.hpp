#pragma once

#include <vector>

#include "able/dense/Factorizations.hpp"

namespace Anasazi::detail {

/// How two orthonormal blocks are made biorthonormal. It is all that sets block Lanczos and ABLE apart.
enum class Normalization { qr, svd };

/// V = V̂ right and W = Ŵ left satisfy W* V = I.
template <class F>
struct Pairing {
  Matrix<F> right;
  Matrix<F> left;
};

/// Block Lanczos, Algorithm 1 of the paper: with Ŵ*V̂ = B C, take V = V̂ C⁻¹ and W = Ŵ B.
template <class F>
Pairing<F> pairByQr(const Matrix<F>& overlap) {
  const Qr<F> factors = qr(overlap);
  return {pseudoInverse(factors.r), factors.q};
}

/// ABLE, Algorithm 4 of the paper: with Ŵ*V̂ = P D Q*, take V = V̂ Q D^-½ and W = Ŵ P D^-½.
template <class F>
Pairing<F> pairBySvd(const Matrix<F>& overlap) {
  const Svd<F> factors = svd(overlap);
  const Matrix<F> scaling = diagonalPower<F>(factors.values, -0.5);
  return {factors.v * scaling, factors.u * scaling};
}

template <class F>
Pairing<F> pairBy(Normalization normalization, const Matrix<F>& overlap) {
  return normalization == Normalization::qr ? pairByQr(overlap) : pairBySvd(overlap);
}

}  // namespace Anasazi::detail
