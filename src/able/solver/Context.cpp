#include "able/solver/Context.hpp"

#include <utility>

#include "able/search/Thresholds.hpp"
#include "able/verification/Probe.hpp"

namespace Anasazi::detail {

namespace {

/// A kernel's figures are for real numbers. Complex ones double them, but quadruple the orthogonalisation.
template <class F>
std::optional<OperatorCost> costInField(const std::optional<OperatorCost>& cost) {
  if (isReal<F> || !cost) return cost;
  const auto half = [](const PassCost& pass) { return PassCost{pass.shared / 2, pass.column / 2}; };
  return OperatorCost{half(cost->product), half(cost->filterStep)};
}

}  // namespace

template <class F>
Context<F>::Context(Problem<F> given, Options chosen, Ordering preference, Hooks<F> hooks)
    : problem(std::move(given)),
      options(std::move(chosen)),
      ordering(std::move(preference)),
      costs(options.operatorCost ? OperatorCost::ofFlops(*options.operatorCost)
                                 : costInField<F>(problem.op->cost()),
            static_cast<double>(dimension()), BasisLimit(options, problem.nev)),
      random(options.seed),
      tolerance_{hooks.accepts ? 0 : options.tolerance,
                 options.relativeTolerance,
                 problem.epsilon,
                 0,
                 options.requireDigits,
                 twoSided() ? thresholds::rightSafetyFactor : Tolerance().safetyFactor,
                 Tolerance().targetFloor,
                 problem.transformedTolerance} {
  ledger->hooks = std::move(hooks);
  const auto applies = [op = problem.op, adjoint = problem.adjoint] {
    return op->applies() + (adjoint ? adjoint->applies() : 0);
  };
  ledger->applies = [applies, earlier = applies()] { return applies() - earlier; };
  ledger->norm = estimateNorm(*problem.op, randomBlock(1), costs.mayBeCostly() ? 1 : 3);
  if (twoSided()) requireAdjoint(*problem.op, *problem.adjoint, randomBlock(2), problem.epsilon);
  problem.auxiliary = orthonormal(problem.auxiliary);
  problem.op = projectedMap(problem.op, problem.auxiliary);
  problem.adjoint = projectedMap(problem.adjoint, problem.auxiliary);
  if (twoSided() && !options.operatorCost)
    costs.fuse(costInField<F>(problem.op->costWithAdjoint(*problem.adjoint)));
}

template <class F>
Context<F> Context<F>::forLeftSide(MapPtr<F> map, const Tolerance& tolerance) {
  Context left = *this;
  left.problem.op = std::move(map);
  left.problem.adjoint = nullptr;
  left.ordering = ordering.conjugated();
  left.random = RandomStream(random.nextSeed());
  left.phase = "left";
  left.tolerance_ = tolerance.withSafetyFactor(thresholds::leftSafetyFactor);
  return left;
}

template <class F>
CostModel::Choices Context<F>::choices(int leastBlock) const {
  CostModel::Choices open{problem.nev, leastBlock};
  if (options.blockSize || options.numBlocks) {
    const int block = options.blockSize.value_or(2);
    open.leastBlock = open.mostBlock = isLeftSide() ? std::max(block, leastBlock) : block;
  }
  return open;
}

template <class F>
double Context<F>::wholeSpaceWork() const {
  return costs.limit().admitsWholeSpace(dimension()) ? costs.wholeSpaceWork() : infinity;
}

template <class F>
ProcessSetup<F> Context<F>::processSetup(int capacity) const {
  return {problem.op,        problem.adjoint,   capacity,          std::nullopt,
          problem.auxiliary, problem.auxiliary, problem.hermitian, problem.epsilon};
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
void Context<F>::addNoise(const Block<F>& vectors, double length) {
  if (length == 0) return;
  const Block<F> noise = randomBlock(vectors.width());
  vectors.subtract(noise, F(length) * diagonalPower<F>(noise.norms(), -1));
}

template <class F>
Block<F> Context<F>::orthonormal(const Block<F>& vectors, const Block<F>& against) {
  return orthonormalBasis(vectors, against, random, problem.epsilon);
}

template <class F>
RitzPairs<F> Context<F>::rayleighRitz(const Combination<F>& basis, const Block<F>& image, int number,
                                      const Tolerance& tolerance, bool left) const {
  const Matrix<F> projection = basis.project(image);
  (left ? problem.adjoint : problem.op)->requireFinite(projection.norm());
  const Schur<F> form = problem.hermitian ? Schur<F>::ofHermitian(projection) : Schur<F>(projection);
  RitzPairs<F> pairs(basis, basis.ranks().agreed(form), left ? ordering.conjugated() : ordering, tolerance,
                     number);
  pairs.setResidualsFromImage(image);
  return pairs;
}

template <class F>
void Context<F>::record(AbleCycle cycle, const std::string& action, const std::string& why) {
  cycle.action = action;
  cycle.why = why;
  if (cycle.phase.empty()) cycle.phase = phase;
  cycle.applies = ledger->applies();
  ledger->history.push_back(cycle);
  if (ledger->hooks.onCycle) ledger->hooks.onCycle(cycle);
}

template class Context<double>;
template class Context<Complex>;

}  // namespace Anasazi::detail
