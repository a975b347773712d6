#pragma once

#include <list>

#include "able/rational/PencilProblem.hpp"

namespace Anasazi::detail {

/// The factorisations of one solve. When too many are alive, the one that has rested longest goes.
template <class F>
class Poles {
 public:
  explicit Poles(const PencilProblem<F>& problem) : problem_(problem) {}

  /// Makes `pole` the current one. Where A - sM is singular, it moves on by multiples of `nudge`.
  void moveTo(Complex pole, double nudge);
  void dropCurrent() { held_.pop_front(); }

  Complex current() const { return held_.front().pole; }
  Points held() const;
  const Points& factorized() const { return factorized_; }

  /// With the current pole. See ShiftedSolve.
  void solve(const Block<F>& b, const Block<F>& x, bool adjoint);

  /// Single vectors, of which a complex one counts once.
  std::int64_t solves(bool adjoint) const { return adjoint ? adjointSolves_ : solves_; }

  /// Solves with a block, in all and since the last factorisation.
  int steps() const { return steps_; }
  int stepsSinceFactorization() const { return steps_ - stepsAtFactorization_; }

 private:
  struct Factorization {
    Complex pole;
    ShiftedSolve<F> solve;
  };

  const PencilProblem<F>& problem_;
  std::list<Factorization> held_;
  Points factorized_;
  std::int64_t solves_ = 0;
  std::int64_t adjointSolves_ = 0;
  int steps_ = 0;
  int stepsAtFactorization_ = 0;
};

}  // namespace Anasazi::detail
