#pragma once

#include <list>

#include "AnasaziAbleReport.hpp"
#include "able/problem/LinearSolver.hpp"

namespace Anasazi::detail {

/// The factorisations of one solve. When too many are alive, the one that has rested longest goes. The report
/// counts them, and the solves, of which one with a complex vector counts once.
template <class F>
class Poles {
 public:
  Poles(LinearSolver<F>& solver, int mostHeld, AbleReport& report)
      : solver_(solver), mostHeld_(mostHeld), report_(report) {}

  /// Collective. Makes `pole` the current one. Where A - sM is singular, it moves on by multiples of `nudge`.
  /// If `strict`, it does so too where that is singular to rounding.
  void moveTo(Complex pole, Complex nudge, bool strict = false);
  void dropCurrent() { held_.pop_front(); }
  Complex current() const { return held_.front().pole; }
  Points held() const;
  Complex nearestAllowed(Complex pole) const { return solver_.nearestShift(pole); }

  /// Collective. With the current pole. See ShiftedSolve.
  void solve(const Block<F>& b, const Block<F>& x, Side side);

  int factorizations() const { return report_.ran.factorizations; }
  /// Solves with a block, in all and since the last factorisation.
  int steps() const { return report_.iterations; }
  int stepsSinceFactorization() const { return steps() - stepsAtFactorization_; }

 private:
  struct Factorization {
    Complex pole;
    ShiftedSolve<F> solve;
  };

  LinearSolver<F>& solver_;
  int mostHeld_;
  AbleReport& report_;
  std::list<Factorization> held_;
  int stepsAtFactorization_ = 0;
};

}  // namespace Anasazi::detail
