#pragma once

#include "able/method/projection/ValueErrors.hpp"
#include "able/method/search/Iteration.hpp"
#include "able/method/search/Stagnation.hpp"

namespace Anasazi::detail {

/// The pairs that ABLE ends with, from a new projection of A. They can be good enough while the residuals of
/// its Ritz vectors are still above their target: smoothing lowers those, and the error of a two-sided value
/// is a product of two.
template <class F>
class AbleEnding {
 public:
  struct Result {
    PairsOfBothSides<F> pairs;
    std::vector<double> errors;  ///< of the values, if it is they that have converged
  };

  /// With `onValues`, small errors of the values will do in place of small residuals.
  AbleEnding(Iteration<F>& iteration, RandomStream& random, bool onValues);

  /// Collective. Forecasts allowance() anew, from the present Ritz pairs.
  void review(int wanted);

  /// The factor by which the residuals of the Ritz vectors may exceed their target.
  double allowance() const { return std::max(calibration_ * smoothing_ * std::max(byValues_, 1.0), 1.0); }

  /// How far behind the last wanted value the check for missed values must look.
  double clearance() const { return result_ && !result_->errors.empty() ? isolation_.clearance : 0; }

  /// Collective. For a right side that is within the allowance. It makes the result, or else corrects the
  /// status.
  void conclude(ConvergenceStatus& status);

  /// Collective. An orthonormal basis for the left Ritz vectors of the wanted values.
  Block<F> leftSpace() const { return iteration_.leftRitzPairs().subspace(leftPartners()); }

  /// There is none until conclude() or settle() makes it.
  const std::optional<Result>& result() const { return result_; }

  /// Collective. Makes the present pairs of both sides the result, whether or not they pass.
  void settle();

 private:
  std::vector<int> leftPartners() const;
  void attempt();
  double gainBySmoothing() const;
  double gainByValues();
  PairsOfBothSides<F> project(const Sides<F>& spaces);
  double excessOf(const RitzPairs<F>& pairs, Side side) const;

  Iteration<F>& iteration_;
  RandomStream& random_;
  bool onValues_;
  std::optional<Result> result_;
  int wanted_ = 0;
  Progress leftProgress_;  // since the right side met its target
  Isolation isolation_;
  double smoothing_ = 1;
  double byValues_ = 0;
  double calibration_ = 1;
};

}  // namespace Anasazi::detail
