#pragma once

#include "able/method/able/LossEstimate.hpp"
#include "able/method/able/Pairing.hpp"
#include "able/method/krylov/Process.hpp"

namespace Anasazi::detail {

struct AbleSettings {
  Normalization normalization = Normalization::svd;

  /// The estimated loss of biorthogonality that a step leaves uncorrected: √ε for semi-biorthogonality.
  double tolerableLoss = 0;
};

/// Adaptive block Lanczos: Algorithm 4 of the paper, with the growing block and the semi-biorthogonality of
/// Bai, Day and Ye (1999). AbleProcess.cpp has the recurrence, and AbleRestart.cpp the thick restart.
template <class F>
class AbleProcess final : public Process<F> {
 public:
  /// Collective.
  AbleProcess(ProcessSetup<F> setup, AbleSettings settings, const Sides<F>& start, std::uint64_t seed);

  /// It takes two reductions and one broadcast. A correction of biorthogonality adds a reduction.
  Health step() override;

  Points restart(const Ordering& ordering, int keep) override;
  void resume(const Sides<F>& bases, const Matrix<F>& h, const Matrix<F>& g) override;
  void reserve(int capacity) override;
  std::vector<Candidate> candidates(const std::vector<int>& chosen) const override;
  const char* name() const override { return isAdaptive() ? "ABLE" : "block Lanczos"; }
  const KrylovBasis<F>& left() const override { return left_; }
  bool isBehind() const override { return !paired_; }
  void catchUp() override;
  bool isOrthonormal() const override { return !paired_; }

  /// The steps that have corrected biorthogonality.
  int corrections() const { return corrections_; }

 private:
  using Process<F>::health_, Process<F>::previousWidth_, Process<F>::random_, Process<F>::right_,
      Process<F>::schur_, Process<F>::setup_;

  struct SmallSides {
    Matrix<F> right;
    Matrix<F> left;
  };

  /// What a step subtracts from its new blocks: [Bⱼ; Aⱼ] on the right, and [Cⱼ*; Aⱼ*] on the left.
  using Coefficients = SmallSides;

  bool isAdaptive() const { return settings_.normalization == Normalization::svd; }
  double rootOfEpsilon() const { return std::sqrt(setup_.epsilon); }

  void applyOperators();
  std::optional<Coefficients> subtractLastBlocks(int coupled);
  std::optional<Pairing<F>> pairingOfNext();
  std::optional<Pairing<F>> pairNext();
  void keepBiorthogonality(const Coefficients& coefficients, const Pairing<F>& pairing);
  void restoreBiorthogonality(double cosine);
  double correctLastBlocks();
  void renewNext();
  void take(const Pairing<F>& pairing);
  void addDrift(Matrix<F>& drift, const Matrix<F>& coefficients);
  bool grow(int extra);
  void resetLoss(double cosine);
  bool orthonormalizeBases();

  AbleSettings settings_;
  KrylovBasis<F> left_;
  LossEstimate<F> loss_;
  double rounding_ = 0;          // the largest error of a coefficient since the last restart
  std::vector<double> cosines_;  // between the columns of [V V₊] and those of [W W₊]
  SmallSides drift_;             // simulated rows of the error B V - [V V₊] H, and of its mirror
  bool paired_ = true;
  int cluster_ = 0;  // the widest at the last restart
  int widestBlock_;
  int corrections_ = 0;
};

}  // namespace Anasazi::detail
