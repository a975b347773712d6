#pragma once

#include <algorithm>
#include <vector>

#include "able/dense/Factorizations.hpp"

namespace Anasazi::detail {

/// How two orthonormal blocks are made biorthonormal. With QR, the process is the paper's block Lanczos.
enum class Normalization { qr, svd };

/// The changes that make a right block S and a left block R biorthonormal.
template <class F>
struct Pairing {
  BasisChange<F> right;
  BasisChange<F> left;
  std::vector<double> cosines;  ///< of the angles between the two spans, largest first

  std::vector<Bytes> bytes() {
    return {right.x, right.inverse, right.condition, left.x, left.inverse, left.condition, cosines};
  }

  int cosinesUnder(double bound) const {
    return static_cast<int>(
        std::count_if(cosines.begin(), cosines.end(), [&](double c) { return c < bound; }));
  }
};

/// From S* S, R* R and R* S. Both blocks are first made orthonormal, as V̂ and Ŵ.
///   ABLE, Algorithm 4:           with Ŵ*V̂ = P D Q*, take V = V̂ Q D^-½ and W = Ŵ P D^-½.
///   Block Lanczos, Algorithm 1:  with Ŵ*V̂ = B C, take V = V̂ C⁻¹ and W = Ŵ B.
template <class F>
Pairing<F> pairBy(Normalization normalization, const Matrix<F>& rightGram, const Matrix<F>& leftGram,
                  const Matrix<F>& overlap) {
  const BasisChange<F> right = orthonormalizing(rightGram), left = orthonormalizing(leftGram);
  const Matrix<F> orthonormalOverlap = left.x.adjoint() * overlap * right.x;
  const auto [p, d, q] = svd(orthonormalOverlap);
  if (normalization == Normalization::qr) {
    const auto [b, c] = qr(orthonormalOverlap);
    return {right.then({pseudoInverse(c), c}), left.then({b, b.adjoint()}), d};
  }
  const Matrix<F> root = diagonalPower<F>(d, 0.5), inverseRoot = diagonalPower<F>(d, -0.5);
  return {right.then({q * inverseRoot, root * q.adjoint()}), left.then({p * inverseRoot, root * p.adjoint()}),
          d};
}

}  // namespace Anasazi::detail
