#include "able/search/PartialSchur.hpp"

namespace Anasazi::detail {
namespace {

constexpr const char* globalTestReason = "the global status test does not pass, even on the whole space";

template <class F>
Block<F> basisOfWholeSpace(Context<F>& context) {
  constexpr int panelWidth = 64;
  const auto n = static_cast<int>(context.dimension());
  Block<F> basis = allocateBasis(context.problem.initial, n);
  for (int done = 0; done < n; done += panelWidth) {
    const Block<F> panel = basis.columns(done, std::min(panelWidth, n - done)),
                   earlier = basis.columns(0, done);
    panel.randomize(context.random.nextSeed());
    orthonormalize(panel, {earlier, earlier, context.problem.auxiliary}, context.random,
                   context.problem.epsilon);
  }
  return basis;
}

/// A status test takes an iteration, so one is made whose basis is just the wanted Schur vectors.
template <class F>
void submitToGlobalTest(Context<F>& context, PartialSchur<F>& found) {
  const Block<F> space = found.pairs.subspace(firstIndices(found.wanted.size()));
  const auto iteration = std::make_shared<Iteration<F>>(context, context.processSetup(space.width()), space);
  iteration->iterate();
  ConvergenceStatus status;
  status.wanted = found.wanted.size();
  status.residual = *std::max_element(found.wanted.residuals.begin(), found.wanted.residuals.end());
  const std::optional<Tolerance> passed = consultGlobalTest(iteration, status);
  found.tolerance = passed.value_or(found.tolerance);
  if (!passed) found.failure = globalTestReason;
}

}  // namespace

template <class F>
PartialSchur<F> partialSchurOf(Context<F>& context, RitzPairs<F> pairs, const Tolerance& tolerance) {
  PartialSchur<F> found;
  found.pairs = std::move(pairs);
  found.tolerance = tolerance;
  if (context.isLeftSide()) return found;  // its vectors are measured against the values of the right side
  const Eigenpairs<F> measured = measure(context, found.pairs, context.problem.nev);
  found.wanted = measured.subset(context.ordering.rank(measured.values));
  return found;
}

template <class F>
PartialSchur<F> withTwoSidedValues(Context<F>& context, const PairsOfBothSides<F>& pairs,
                                   const Tolerance& tolerance) {
  PartialSchur<F> found;
  found.pairs = pairs.right;
  found.leftPairs = pairs.left;
  found.tolerance = tolerance;
  found.wanted = Eigenpairs<F>::measureRight(*context.problem.op, pairs.right.vectors(pairs.right.size()),
                                             pairs.right.values());
  return found;
}

template <class F>
PartialSchur<F> projectOn(Context<F>& context, const Block<F>& vectors, const Tolerance& tolerance) {
  if (vectors.empty()) return partialSchurOf(context, {}, tolerance);
  orthonormalize(vectors, {{}, {}, context.problem.auxiliary}, context.random, context.problem.epsilon);
  return partialSchurOf(
      context, context.rayleighRitz(vectors, (*context.problem.op)(vectors), vectors.width(), tolerance),
      tolerance);
}

template <class F>
PartialSchur<F> projectWholeSpace(Context<F>& context) {
  const Block<F> basis = basisOfWholeSpace(context);
  const Tolerance tolerance = context.tolerance();
  PartialSchur<F> found = partialSchurOf(
      context, context.rayleighRitz(basis, (*context.problem.op)(basis), context.problem.nev + 6, tolerance),
      tolerance);
  found.exhaustive = true;
  found.process = "dense";
  if (context.hasGlobalTest()) submitToGlobalTest(context, found);

  AbleCycle cycle;
  cycle.phase = "whole space";
  cycle.converged = count(found.converged());
  for (const double residual : found.wanted.residuals) cycle.residual = std::max(cycle.residual, residual);
  cycle.blockSize = cycle.basisSize = basis.width();
  if (found.failure.empty() && cycle.converged < found.wanted.size()) found.failure = roundingReason;
  const bool fails = !found.failure.empty();
  context.record(cycle, nameOf(fails ? SearchAction::giveUp : SearchAction::accept),
                 fails ? found.failure : "every eigenvalue is known");
  return found;
}

template PartialSchur<double> partialSchurOf(Context<double>&, RitzPairs<double>, const Tolerance&);
template PartialSchur<Complex> partialSchurOf(Context<Complex>&, RitzPairs<Complex>, const Tolerance&);
template PartialSchur<double> withTwoSidedValues(Context<double>&, const PairsOfBothSides<double>&,
                                                 const Tolerance&);
template PartialSchur<Complex> withTwoSidedValues(Context<Complex>&, const PairsOfBothSides<Complex>&,
                                                  const Tolerance&);
template PartialSchur<double> projectOn(Context<double>&, const Block<double>&, const Tolerance&);
template PartialSchur<Complex> projectOn(Context<Complex>&, const Block<Complex>&, const Tolerance&);
template PartialSchur<double> projectWholeSpace(Context<double>&);
template PartialSchur<Complex> projectWholeSpace(Context<Complex>&);

}  // namespace Anasazi::detail
