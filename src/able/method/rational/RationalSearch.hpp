#pragma once

#include "able/method/rational/Assessment.hpp"
#include "able/method/rational/RationalRun.hpp"

namespace Anasazi::detail {

/// Grows a rational Krylov decomposition until the wanted values have converged and no other one can rank
/// ahead of them.
template <class F>
class RationalSearch {
 public:
  /// Takes the first steps.
  RationalSearch(RationalRun<F>& run, const Goal& goal);

  Stop converge();

  /// For a further converge().
  void lowerRadius(double radius);
  void aimAtRounding();
  /// It does if the limits allow that, and the search has `failed` or has cost as much.
  bool changesToWholeSpace(bool failed);

  const Assessment& assessment() const { return assessment_; }
  const HarmonicRitz<F>& ritz() const { return ritz_; }
  const Requirements& requirements() const { return required_; }
  bool spansWholeSpace() const { return krylov_.blockSize() == 0; }
  double tau() const { return tau_; }

  /// What the search knows of the spectrum, and where it is still weak.
  PoleSituation situation() const;

  /// Of a converged Ritz value, without left vectors. That within the subspace can be √n times too low.
  double condition(int j) const;

  /// Packed, for the wanted values.
  Block<F> vectors() const;

 private:
  void begin(Complex pole);
  Points startPoles() const;
  Block<F> intoRange(const Block<F>& random);
  void addRandomColumns(int number);
  void startCheck(int columns);
  void extend(int steps);
  void checkConvergence();
  Snapshot<F> snapshot() const;
  void restart();
  void renew();
  bool stagnates();
  bool liesOnTheAxis() const;
  AbleCycle cycle() const;

  RationalRun<F>& run_;
  Requirements required_;
  Decomposition<F> krylov_;
  ExclusionBound<F> bound_;
  HarmonicRitz<F> ritz_;
  Assessment assessment_;
  double tau_ = 0;
  double leastDeficit_ = infinity;
  double work_ = 0;  // flops, of the convergence checks
  int stepsAtProgress_ = 0;
  int renewals_ = 0;
  int restarts_ = 0;
  bool refused_ = false;  // by the global status test
};

}  // namespace Anasazi::detail
