#pragma once

#include <memory>
#include <optional>

#include "able/method/krylov/Process.hpp"
#include "able/method/projection/PartialSchur.hpp"
#include "able/method/search/Convergence.hpp"
#include "able/method/search/CostModel.hpp"
#include "able/problem/Ledger.hpp"

namespace Anasazi::detail {

/// Collective. Probes the problem, and returns the model of its costs.
template <class F>
CostModel prepareIteration(Problem<F>& problem, const Options& options, Ledger& ledger);

/// For a process on A itself.
template <class F>
ProcessSetup<F> processSetup(const Problem<F>& problem, int capacity) {
  const Pencil<F>& pencil = problem.pencil;
  return {pencil.a,          pencil.aAdjoint,   capacity,         std::nullopt,
          problem.auxiliary, problem.auxiliary, pencil.hermitian, pencil.epsilon};
}

/// Collective. With a left start the process is ABLE, and else block Arnoldi.
template <class F>
std::unique_ptr<Process<F>> startProcess(ProcessSetup<F> setup, const Options& options, const Sides<F>& start,
                                         RandomStream& random);

/// A Krylov process together with the Ritz pairs of A that its bases hold. It is the body of Anasazi::Able,
/// and what every search and check of the manager drives.
template <class F>
class Iteration {
 public:
  /// It raises the problem's bound on ‖A‖ as Ritz values come into view. Without a `targetFloor`, that of the
  /// problem holds.
  Iteration(Problem<F>& problem, const CostModel& costs, Ledger& ledger, std::unique_ptr<Process<F>> process,
            std::optional<double> targetFloor = std::nullopt)
      : problem_(problem),
        costs_(costs),
        ledger_(ledger),
        process_(std::move(process)),
        targetFloor_(targetFloor.value_or(problem.tolerance.targetFloor)) {}

  /// Steps until the basis is full, the process breaks down, the solve is interrupted, or `passes` says so
  /// after a step.
  void iterate(const std::function<bool()>& passes = {});

  /// Lets iterate() put off passes through the basis, where that pays and residuals of `target` can bear the
  /// rounding. Its `passes` must then call catchUp() before it reads the process.
  /// An infinite target stands for one that is not known yet.
  void defer(double target);
  void catchUp() { process_->catchUp(); }

  bool canStep() const { return process_->health() == Health::sound && !process_->full(); }

  /// Keeps the best `keep` Ritz vectors; behind a filter, the most amplified. Returns the dropped values of
  /// T.
  Points restart(int keep);

  /// After a restart of ABLE. Block Arnoldi goes on from its right side.
  void dropLeftSide();

  void reserve(int capacity) { process_->reserve(capacity); }

  const Problem<F>& problem() const { return problem_; }
  const Process<F>& process() const { return *process_; }
  const std::optional<ChebyshevFilter>& filter() const { return process_->setup().filter; }
  Tolerance tolerance() const { return problem_.tolerance.withTargetFloor(targetFloor_); }
  int steps() const { return steps_; }

  /// Of A on the complement of the locked vectors. They are valid until the next step or restart.
  const RitzPairs<F>& ritzPairs();
  const RitzPairs<F>& leftRitzPairs();

  /// The eigenvalues of the process's operator, A or p(A), that belong to those of A.
  Points imagesOf(Points values) const;

  /// The largest log(residual / target) that the relation alone suggests for the `number` most wanted
  /// vectors. Behind a filter their values are unknown, and `smallestTarget` stands for their targets.
  double estimatedLogDistance(int number, double smallestTarget) const;

  /// ‖C‖ / ‖T‖ for the `number` most wanted Schur vectors: how far the process itself has converged.
  double relationResidual(int number) const;

  double stepWork() const;

  /// The work of a Schur form over that of a step; 0 where it is not worth saving.
  double relativeCheckCost() const;

  /// Collective. What a status test sees. It is valid until the next step or restart.
  Snapshot<F> snapshot();
  MethodState<F> state() const;
  /// Collective. Asks the global status test, if there is one, about the `status.wanted` best pairs. Its
  /// answer replaces the count of those that converged. If they all pass, their residuals are returned as a
  /// tolerance.
  std::optional<Tolerance> consultGlobalTest(ConvergenceStatus& status);
  /// Collective. Why a search must end after its cycle of that number, if it must. It asks the debug test.
  Stop stopAfterCycle(int cycle, std::optional<int> maxRestarts);

  /// The fields of the history that describe the process.
  AbleCycle describe() const;

 private:
  void step();
  int degree() const { return filter() ? filter()->degree : 1; }
  Sizes sizes() const;
  RitzPairs<F> project(Side side);
  RitzPairs<F> pairsOfRelation(const Combination<F>& basis, const Matrix<F>& h, const Schur<F>& form,
                               Side side);
  Ordering ranking() const;  // of the values of B
  bool isWatched() const;

  Problem<F>& problem_;
  const CostModel& costs_;
  Ledger& ledger_;
  std::unique_ptr<Process<F>> process_;
  double targetFloor_;
  int steps_ = 0;
  std::optional<RitzPairs<F>> right_;
  std::optional<RitzPairs<F>> left_;
};

}  // namespace Anasazi::detail
