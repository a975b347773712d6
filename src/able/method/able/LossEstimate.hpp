#pragma once

#include "able/dense/Matrix.hpp"
#include "able/space/RandomStream.hpp"

namespace Anasazi::detail {

/// Estimates the loss of biorthogonality E = W* V - I from the small matrices alone (Bai, Day and Ye 1999).
///
/// Let B V = [V V₊] H and B* W = [W W₊] G. Both relations give W* B V, and equating them in the columns of
/// the last block Vⱼ gives
///   (W* V₊) C = G* Eⱼ - E Hⱼ + rounding.
/// For the blocks that the step has subtracted, the term with G is absent. The left side is the mirror image.
/// Rounding is simulated by random numbers, which are the same on all ranks.
template <class F>
class LossEstimate {
 public:
  /// One side of a step, whose new block is (B Vⱼ - V coefficients) normalizer.
  struct Side {
    const Matrix<F>& h;
    const Matrix<F>& coefficients;  ///< of the last columns of V
    const Matrix<F>& normalizer;
  };

  explicit LossEstimate(std::uint64_t seed) : random_(seed) {}

  /// The last `coupled` of that many columns have just been made biorthogonal to all, up to `rounding`.
  void reset(int columns, int coupled, double rounding);

  /// After a step whose coefficients have errors of `rounding`, and whose new pair of blocks is biorthonormal
  /// up to `pairingError`. Returns the larger of ‖W* V₊‖ and ‖V* W₊‖.
  double advance(const Side& right, const Side& left, double rounding, double pairingError);

 private:
  Matrix<F> nextColumns(const Matrix<F>& loss, const Side& side, const Matrix<F>& dualH, double rounding);

  RandomStream random_;
  Matrix<F> right_;  // the columns of E for the blocks that the next step subtracts
  Matrix<F> left_;   // those of E*
};

}  // namespace Anasazi::detail
