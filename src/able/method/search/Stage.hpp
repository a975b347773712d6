#pragma once

#include <memory>

#include "able/method/search/AbleEnding.hpp"
#include "able/method/search/EarlyStop.hpp"
#include "able/method/search/Pace.hpp"
#include "able/method/search/Policy.hpp"

namespace Anasazi::detail {

/// Converged Schur vectors that a search has set aside.
template <class F>
struct Locked {
  Block<F> vectors;
  Points values;
  int leastWanted = 0;  ///< of the other pairs, even if none of them seems to rank ahead
};

/// One process of a search, from its start to its replacement: it runs cycles, and says where they leave it.
template <class F>
class Stage {
 public:
  struct Start {
    Block<F> vectors;
    double noise = 0;  ///< the length of the random part of each; without one, the stage checks nothing
    double target = infinity;  ///< the smallest for a wanted value, as far as it is known
    Block<F> left;             ///< for ABLE
    bool refines = false;      ///< the vectors have nearly converged
    bool onValues = false;     ///< ABLE may end once the values have converged
  };

  /// The iteration must have been started from `start`, in the complement of the locked vectors.
  Stage(std::unique_ptr<Iteration<F>> iteration, Sizes sizes, Locked<F> locked, Start start,
        RandomStream& random);

  /// Restarts if the basis is full, and steps until it is full again or the wanted pairs look converged.
  /// Returns the signs that come from the process alone.
  CycleSummary runCycle();

  /// Whether the last cycle left any Ritz pairs.
  bool hasPairs() const;

  /// Of A, best first. Without a filter they outline the spectrum, so those that ABLE has dropped are among
  /// them.
  Points ritzValues();

  /// Whether a wanted value could be amplified less than everything that is kept.
  bool mayHideWantedValues();

  void widen(int basis);

  /// An orthonormal basis for the wanted Ritz vectors that are not locked.
  Block<F> wantedSpace(bool left = false);

  /// Mixtures of those and of the next few.
  Block<F> leadingMixture(int width);

  /// Of the wanted values. There are none if the start held no noise.
  std::vector<ConditionEstimate> conditions();

  /// Measures the wanted pairs, locked ones included. The stage cannot go on after that.
  PartialSchur<F> finish();

  Iteration<F>& iteration() const { return *iteration_; }
  int cycles() const { return cycles_; }
  const Start& start() const { return start_; }
  const Sizes& sizes() const { return sizes_; }
  const ConvergenceStatus& status() const { return status_; }

  /// For the history.
  AbleCycle describe() const;

 private:
  int unlockedWanted(const Points& values) const;
  bool looksConverged();
  void assess();
  bool hasFinalPairs() const { return ending_ && ending_->result(); }
  double logExclusionGap();
  int keep() const;
  double allowance() const { return ending_ && !problem_.globalTest ? ending_->allowance() : 1; }
  double estimatedLogDistance();
  PartialSchur<F> finishAble(const Tolerance& tolerance);
  PartialSchur<F> finishArnoldi(const Tolerance& tolerance, bool checked);

  const Problem<F>& problem_;
  RandomStream& random_;
  Sizes sizes_;
  Locked<F> locked_;
  Start start_;
  std::unique_ptr<Iteration<F>> iteration_;
  std::optional<AbleEnding<F>> ending_;
  ConvergenceStatus status_;
  std::optional<Tolerance> passedAt_;  // where the global status test has passed
  EarlyStop earlyStop_;
  Pace pace_;
  Progress progress_;
  Points dropped_;  // by the restart that ended the cycle
  double leastEstimate_ = infinity;
  double leftLogChance_ = 0;  // that ABLE's left side has missed a value
  double logExclusionGap_ = infinity;
  const char* process_;  // that finds the values
  int cycles_ = 0;
  int convergedAt_ = 0;  // the step
};

}  // namespace Anasazi::detail
