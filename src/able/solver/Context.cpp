#include "able/solver/Context.hpp"

#include <utility>

#include "able/verification/Probe.hpp"

namespace Anasazi::detail {

template <class F>
Context<F>::Context(Problem<F> given, Options chosen, Ordering preference)
    : problem(std::move(given)),
      options(std::move(chosen)),
      ordering(std::move(preference)),
      tolerance{options.tolerance, options.relativeTolerance, problem.epsilon, 0, options.requireDigits},
      random(options.seed) {
  ledger->applies = [op = problem.op, adjoint = problem.adjoint] {
    return op->applies() + (adjoint ? adjoint->applies() : 0);
  };
  tolerance.norm = estimateNorm(*problem.op, randomBlock(1), mayBeCostly() ? 1 : 4);
  if (twoSided()) requireAdjoint(*problem.op, *problem.adjoint, randomBlock(2), problem.epsilon);
  problem.auxiliary = orthonormal(problem.auxiliary);
  problem.op = projectedMap(problem.op, problem.auxiliary);
  problem.adjoint = projectedMap(problem.adjoint, problem.auxiliary);
}

template <class F>
Context<F> Context<F>::forLeftSide(MapPtr<F> map) {
  Context left = *this;
  left.problem.op = std::move(map);
  left.problem.adjoint = nullptr;
  left.ordering = ordering.conjugated();
  left.random = RandomStream(random.nextSeed());
  left.phase = "left";
  left.steered = false;
  return left;
}

template <class F>
ProcessSetup<F> Context<F>::processSetup(int capacity) const {
  return {problem.op,
          problem.adjoint,
          capacity,
          std::nullopt,
          problem.auxiliary,
          problem.auxiliary,
          options.normalization(),
          options.semiBiorthogonal,
          problem.hermitian,
          problem.epsilon};
}

template <class F>
Block<F> Context<F>::randomBlock(int width) {
  Block<F> block = problem.initial.zeros(width);
  if (!block.empty()) block.randomize(random.nextSeed());
  return block;
}

template <class F>
Matrix<F> Context<F>::mixer(int number, int width) {
  // The process refills zero columns at random.
  return number > width ? random.weights<F>(number, width)
                        : Matrix<F>::identity(number).resized(number, width);
}

template <class F>
Block<F> Context<F>::mix(const Block<F>& vectors, int width) {
  return vectors.empty() ? problem.initial.zeros(width) : vectors.times(mixer(vectors.width(), width));
}

template <class F>
Block<F> Context<F>::orthonormal(const Block<F>& vectors, const Block<F>& against) {
  return orthonormalBasis(vectors, against, random, problem.epsilon);
}

template <class F>
RitzPairs<F> Context<F>::rayleighRitz(const Block<F>& basis, const Block<F>& image, int number, bool left) {
  const Matrix<F> projection = basis.inner(image);
  (left ? problem.adjoint : problem.op)->requireFinite(projection.norm());
  RitzPairs<F> pairs(basis, problem.hermitian ? Schur<F>::ofHermitian(projection) : Schur<F>(projection),
                     left ? ordering.conjugated() : ordering, tolerance, number);
  pairs.setResidualsFromImage(image);
  return pairs;
}

template <class F>
void Context<F>::record(AbleCycle cycle) {
  if (cycle.phase.empty()) cycle.phase = phase;
  cycle.applies = ledger->applies();
  ledger->history.push_back(cycle);
  if (ledger->hooks.onCycle) ledger->hooks.onCycle(cycle);
}

template struct Context<double>;
template struct Context<Complex>;

}  // namespace Anasazi::detail
