#pragma once

#include <memory>
#include <optional>

#include "able/solver/Context.hpp"

namespace Anasazi::detail {

/// A Krylov process together with the Ritz pairs of A that its bases hold. It is the body of Anasazi::Able,
/// and what every search and check of the manager drives.
template <class F>
class Iteration {
 public:
  /// With a `leftStart` the process is ABLE, and else block Arnoldi. Without a `targetFloor`, the context's
  /// holds.
  Iteration(Context<F>& context, ProcessSetup<F> setup, const Block<F>& rightStart,
            const Block<F>& leftStart = {}, std::optional<double> targetFloor = std::nullopt);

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

  Context<F>& context() const { return context_; }
  const Process<F>& process() const { return *process_; }
  const std::optional<ChebyshevFilter>& filter() const { return process_->setup().filter; }
  Tolerance tolerance() const { return context_.tolerance().withTargetFloor(targetFloor_); }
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
  double relativeLookCost() const;

  /// The fields of the history that describe the process.
  AbleCycle describe() const;

 private:
  void step();
  int degree() const { return filter() ? filter()->degree : 1; }
  Sizes sizes() const;
  RitzPairs<F> project(bool left);
  RitzPairs<F> pairsOfRelation(const Combination<F>& basis, const Matrix<F>& h, const Schur<F>& form,
                               bool left);
  Ordering ranking() const;  // of the values of B
  bool isWatched() const;

  Context<F>& context_;
  std::unique_ptr<Process<F>> process_;
  double targetFloor_;
  int steps_ = 0;
  std::optional<RitzPairs<F>> right_;
  std::optional<RitzPairs<F>> left_;
};

}  // namespace Anasazi::detail
