#pragma once

#include <functional>
#include <memory>

#include "AnasaziAbleReport.hpp"
#include "able/method/Process.hpp"
#include "able/parameters/Options.hpp"
#include "able/ritz/RitzPairs.hpp"
#include "able/search/CostModel.hpp"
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

  /// See Tolerance::transformed.
  std::function<double(Complex)> transformedTolerance;

  /// |y|ᵀ(|r| + ε (|A| + |λ|) |x|) for each value, from packed blocks. Empty if the entries are unknown.
  std::function<std::vector<double>(const Block<F>& y, const Block<F>& r, const Block<F>& x, const Points&)>
      perturbationByEntries;
};

inline constexpr const char* interruptedReason =
    "the solve was interrupted; go on from the vectors that it found";

/// What all phases of one solve add to.
template <class F>
struct Ledger {
  std::vector<AbleCycle> history;
  int iterations = 0;
  int restarts = 0;
  double work = 0;  ///< by the cost model, and so the same on every rank
  double norm = 0;  ///< the best lower bound on ‖A‖₂ so far
  std::function<std::int64_t()> applies;
  Hooks<F> hooks;
  bool interrupted = false;
};

/// The problem as one phase sees it. The phase for the left vectors has A* as its operator.
template <class F>
class Context {
 public:
  /// Probes the operator for its norm, and throws if it or its adjoint is faulty.
  Context(Problem<F> given, Options chosen, Ordering preference, Hooks<F> hooks = {});

  /// The context for the eigenvalues of `map`, which is A* or close to it.
  Context forLeftSide(MapPtr<F> map, const Tolerance& tolerance);

  std::int64_t dimension() const { return problem.initial.length() - problem.auxiliary.width(); }
  bool twoSided() const { return problem.adjoint && options.twoSided && !problem.hermitian; }
  bool isLeftSide() const { return phase == "left"; }

  /// The caller's status tests know only the right side.
  bool hasGlobalTest() const { return !isLeftSide() && ledger->hooks.accepts; }

  /// With the present bound on the norm. Under a global status test it is only the floor.
  Tolerance tolerance() const { return tolerance_.withNorm(ledger->norm); }

  /// What the parameters leave open of the sizes.
  CostModel::Choices choices(int leastBlock = 2) const;

  /// The work of a projection on the whole space; infinite if the basis limit forbids that.
  double wholeSpaceWork() const;

  ProcessSetup<F> processSetup(int capacity) const;
  Block<F> randomBlock(int width);

  /// `width` vectors that draw on all the given ones: mixtures of them, or them and random ones.
  Block<F> mix(const Block<F>& vectors, int width);

  /// The matrix by which mix() multiplies that number of vectors.
  Matrix<F> mixer(int number, int width);

  /// Adds a random vector of that length to each column.
  void addNoise(const Block<F>& vectors, double length);

  Block<F> orthonormal(const Block<F>& vectors, const Block<F>& against = {});

  /// The best `number` Ritz pairs for an orthonormal basis S K. The image A S is overwritten.
  RitzPairs<F> rayleighRitz(const Combination<F>& basis, const Block<F>& image, int number,
                            const Tolerance& tolerance, bool left = false) const;

  /// Adds an entry to the history.
  void record(AbleCycle cycle, const std::string& action, const std::string& why);

  Problem<F> problem;
  Options options;
  Ordering ordering;
  CostModel costs;
  RandomStream random;
  std::string phase = "search";
  Points knownValues;  ///< if there are any, the search wants their vectors, however those values rank
  std::shared_ptr<Ledger<F>> ledger = std::make_shared<Ledger<F>>();

 private:
  Tolerance tolerance_;
};

}  // namespace Anasazi::detail
