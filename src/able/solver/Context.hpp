#pragma once

#include <functional>
#include <memory>

#include "AnasaziAbleReport.hpp"
#include "able/dense/Consensus.hpp"
#include "able/lanczos/Process.hpp"
#include "able/parameters/Options.hpp"
#include "able/ritz/RitzPairs.hpp"
#include "able/solver/Hooks.hpp"

namespace Anasazi::detail {

template <class F>
struct Problem {
  MapPtr<F> op;
  MapPtr<F> adjoint;   ///< null if there is none
  Block<F> initial;    ///< at least one vector, which may be zero
  Block<F> auxiliary;  ///< orthonormal vectors, in whose complement the problem is solved
  int nev = 1;
  bool hermitian = false;
  double epsilon = doubleEpsilon;
  Broadcast broadcast;
};

inline constexpr const char* interruptedReason =
    "the solve was interrupted; go on from the vectors that it found";

/// What all phases of one solve add to.
template <class F>
struct Ledger {
  std::vector<AbleCycle> history;
  int iterations = 0;
  int restarts = 0;
  double flops = 0;  ///< an estimate from counts, and so the same on every rank
  std::function<std::int64_t()> applies;
  Hooks<F> hooks;
  bool interrupted = false;
};

/// The problem as one phase sees it. The phase for the left vectors has A* as its operator.
template <class F>
struct Context {
  /// Probes the operator for its norm, and throws if it or its adjoint is faulty.
  Context(Problem<F> given, Options chosen, Ordering preference);

  /// The context for the eigenvalues of `map`, which is A* or close to it.
  Context forLeftSide(MapPtr<F> map);

  std::int64_t dimension() const { return problem.initial.length() - problem.auxiliary.width(); }
  bool costIsKnown() const { return options.operatorCost || problem.op->cost(); }
  double operatorCost() const {
    return options.operatorCost.value_or(problem.op->cost() ? problem.op->cost()->product.of(1) : 100);
  }

  /// It may hide a linear solve, so each application counts.
  bool mayBeCostly() const { return !costIsKnown() || operatorCost() > 1000; }
  bool twoSided() const { return problem.adjoint && options.twoSided && !problem.hermitian; }

  ProcessSetup<F> processSetup(int capacity) const;
  Block<F> randomBlock(int width);

  /// `width` vectors that draw on all the given ones: mixtures of them, or them and random ones.
  Block<F> mix(const Block<F>& vectors, int width);

  /// The matrix by which mix() multiplies that number of vectors.
  Matrix<F> mixer(int number, int width);

  Block<F> orthonormal(const Block<F>& vectors, const Block<F>& against = {});

  /// The best `number` Ritz pairs for an orthonormal basis U and its image A U, which is overwritten.
  RitzPairs<F> rayleighRitz(const Block<F>& basis, const Block<F>& image, int number, bool left = false);

  void record(AbleCycle cycle);

  Problem<F> problem;
  Options options;
  Ordering ordering;
  Tolerance tolerance;
  RandomStream random;
  std::string phase = "search";
  bool steered = true;  ///< by the caller's status tests, which know only the right side
  std::shared_ptr<Ledger<F>> ledger = std::make_shared<Ledger<F>>();
};

}  // namespace Anasazi::detail
