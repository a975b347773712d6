#include "able/method/search/Iteration.hpp"

#include <utility>

#include "AnasaziAbleErrors.hpp"
#include "able/method/able/AbleProcess.hpp"
#include "able/method/arnoldi/Arnoldi.hpp"
#include "able/method/search/Thresholds.hpp"
#include "able/space/Phase.hpp"
#include "able/space/Timing.hpp"

namespace Anasazi::detail {
namespace {

/// A kernel's figures are for real numbers. Complex ones double them, but quadruple the orthogonalisation.
template <class F>
std::optional<OperatorCost> costInField(const std::optional<OperatorCost>& cost) {
  if (isReal<F> || !cost) return cost;
  const auto half = [](const PassCost& pass) { return PassCost{pass.shared / 2, pass.column / 2}; };
  return OperatorCost{half(cost->product), half(cost->filterStep)};
}

void raiseNorm(Tolerance& tolerance, const Points& ritzValues) {
  for (const Complex value : ritzValues) tolerance.norm = std::max(tolerance.norm, std::abs(value));
}

}  // namespace

template <class F>
CostModel prepareIteration(Problem<F>& problem, const Options& options, Ledger& ledger) {
  const Pencil<F>& pencil = problem.pencil;
  CostModel costs(
      options.operatorCost ? OperatorCost::ofFlops(*options.operatorCost) : costInField<F>(pencil.a->cost()),
      static_cast<double>(problem.dimension()), BasisLimit(options, problem.wanted.nev));
  probe(problem, costs.mayBeCostly() ? 1 : usualPowerSteps, ledger);
  if (problem.seeksLeftVectors() && !options.operatorCost)
    costs.fuse(costInField<F>(pencil.a->costWithAdjoint(*pencil.aAdjoint)));
  return costs;
}

template <class F>
std::unique_ptr<Process<F>> startProcess(ProcessSetup<F> setup, const Options& options, const Sides<F>& start,
                                         RandomStream& random) {
  if (start.left.empty())
    return std::make_unique<Arnoldi<F>>(std::move(setup), start.right, random.nextSeed());
  const AbleSettings settings{options.adaptive() ? Normalization::svd : Normalization::qr,
                              options.semiBiorthogonal.value_or(true) ? std::sqrt(setup.epsilon) : 0};
  return std::make_unique<AbleProcess<F>>(std::move(setup), settings, start, random.nextSeed());
}

template <class F>
void Iteration<F>::iterate(const std::function<bool()>& passes) {
  while (canStep()) {
    step();
    if (ledger_.interrupted || (passes && passes())) break;
  }
  catchUp();
}

// The caller's status tests may read the bases on some ranks only, and catching up is collective.
template <class F>
bool Iteration<F>::isWatched() const {
  return problem_.globalTest || problem_.debugTest;
}

template <class F>
void Iteration<F>::defer(double target) {
  using namespace thresholds;
  const bool pays = costs_.gainsFromDeferral(
      degree(), static_cast<double>(ledger_.report.applies + ledger_.report.adjointApplies));
  const bool allowed = pays && !isWatched();
  if (!std::isfinite(target)) target = tolerance().target(problem_.tolerance.norm);
  const double most = std::pow(problem_.pencil.epsilon, overlapExponent);
  process_->defer(allowed ? std::min(most, target / tolerance().rounding() / overlapMargin) : 0);
}

template <class F>
void Iteration<F>::step() {
  right_ = left_ = std::nullopt;
  process_->step();
  ++steps_;
  ledger_.work += stepWork();
  ++ledger_.report.iterations;
  ledger_.pollInterrupt();
}

template <class F>
Sizes Iteration<F>::sizes() const {
  const int capacity = process_->setup().capacity;
  return {std::min(problem_.wanted.nev, capacity / 2), process_->right().blockSize(), capacity};
}

template <class F>
double Iteration<F>::stepWork() const {
  return process_->buildsBothSides() ? costs_.ableStepWork(sizes(), degree())
                                     : costs_.stepWork(sizes(), degree());
}

template <class F>
double Iteration<F>::relativeCheckCost() const {
  const double pass = process_->isBehind() ? costs_.passWork(sizes()) : 0;
  const bool free = costs_.checksAreFree(sizes(), degree());
  return (pass + (free ? 0 : CostModel::denseWork(process_->right().size()))) / stepWork();
}

template <class F>
Points Iteration<F>::imagesOf(Points values) const {
  for (Complex& z : values) z = filter() ? (*filter())(z) : z;
  return values;
}

// An error that is spread over the spectrum gives a residual with A of about ‖A‖ / 2|θ| times that with p(A).
template <class F>
double Iteration<F>::estimatedLogDistance(int number, double smallestTarget) const {
  const Tolerance aim = tolerance();
  const Points& values = process_->schur().values();
  const bool known = count(problem_.wanted.known) == number;
  const int spurious = process_->isOrthonormal() ? 0 : thresholds::spuriousValues;
  std::vector<double> distances;
  for (const Candidate& pair : process_->candidates(known ? nearestTo(values, imagesOf(problem_.wanted.known))
                                                          : ranking().best(values, number + spurious))) {
    const double target =
        filter() ? smallestTarget * 2 * std::abs(pair.value) / aim.norm : aim.target(pair.value);
    distances.push_back(std::max(pair.residual, pair.leftResidual / thresholds::leftAllowance) / target);
  }
  std::sort(distances.begin(), distances.end());
  if (spurious > 0) distances = leading(distances, number);
  return std::log(std::max(distances.empty() ? 0 : distances.back(), std::numeric_limits<double>::min()));
}

template <class F>
Ordering Iteration<F>::ranking() const {
  return filter() ? Ordering("LM", isReal<F>) : problem_.wanted.ordering;
}

template <class F>
Points Iteration<F>::restart(int keep) {
  if (keep < 0) throw AbleParameterError("a restart cannot keep " + std::to_string(keep) + " vectors");
  const Phase phase("Able::restart");
  right_ = left_ = std::nullopt;
  std::optional<Timing> timing;
  if (const auto& timer = ledger_.hooks.restartTimer; !timer.is_null()) timing.emplace(*timer);
  Points dropped = process_->restart(ranking(), keep);
  // ABLE's Ritz values bound the norm only here, where it has judged the accuracy of its relation.
  if (process_->buildsBothSides() && !filter() && process_->health() == Health::sound)
    raiseNorm(problem_.tolerance, concatenate(dropped, process_->schur().values()));
  if (isWatched()) catchUp();
  return dropped;
}

template <class F>
void Iteration<F>::dropLeftSide() {
  right_ = left_ = std::nullopt;
  process_ = std::make_unique<Arnoldi<F>>(*process_, ledger_.random.nextSeed());
}

template <class F>
const RitzPairs<F>& Iteration<F>::ritzPairs() {
  if (!right_) right_ = project(Side::right);
  return *right_;
}

template <class F>
const RitzPairs<F>& Iteration<F>::leftRitzPairs() {
  if (!left_) left_ = project(Side::left);
  return *left_;
}

template <class F>
RitzPairs<F> Iteration<F>::project(Side side) {
  const KrylovBasis<F>& relation = side == Side::left ? process_->left() : process_->right();
  const Phase phase("Able::Ritz pairs");
  if (relation.size() == 0) return {};
  if (filter()) {
    const Combination<F> basis =
        process_->buildsBothSides()
            ? orthonormalSpan(relation.vectors(), ledger_.random, problem_.pencil.epsilon)
            : Combination<F>(relation.vectors());
    return rayleighRitz(problem_, basis, relation.size(), tolerance(), side, process_->setup().locked);
  }
  if (process_->isOrthonormal()) {
    return pairsOfRelation(
        relation.combination(), relation.h(),
        side == Side::left ? relation.ranks().agreed(Schur<F>(relation.t())) : process_->schur(), side);
  }
  // With [V V₊] = U R, the same relation in the orthonormal U has the matrix R H R⁻¹.
  const int size = relation.size();
  const Cholesky<F> factor = triangularFactor(relation.stored(), ledger_.random, problem_.pencil.epsilon);
  const Matrix<F> inverse = factor.inverse.resized(size, size), h = factor.r * relation.h() * inverse;
  if (!std::isfinite(h.norm())) return {};
  return pairsOfRelation({relation.vectors(), inverse}, h,
                         relation.ranks().agreed(Schur<F>(h.resized(size, size))), side);
}

template <class F>
RitzPairs<F> Iteration<F>::pairsOfRelation(const Combination<F>& basis, const Matrix<F>& h,
                                           const Schur<F>& form, Side side) {
  if (!process_->buildsBothSides()) raiseNorm(problem_.tolerance, form.values());
  RitzPairs<F> pairs(basis, form, problem_.wanted.orderingOn(side), tolerance(), h.cols());
  pairs.setResidualsFromRelation(h);
  return pairs;
}

template <class F>
double Iteration<F>::relationResidual(int number) const {
  const Schur<F> form = process_->schurWithInFront(ranking().best(process_->schur().values(), number));
  const double scale = filter() ? form.t().norm() : problem_.tolerance.norm;
  return (process_->right().c() * form.z().columns(0, form.front())).norm() / scale;
}

template <class F>
AbleCycle Iteration<F>::describe() const {
  AbleCycle cycle;
  cycle.phase = problem_.isAdjoint ? "left" : "search";
  cycle.blockSize = process_->right().blockSize();
  cycle.basisSize = process_->setup().capacity;
  cycle.twoSided = process_->buildsBothSides();
  cycle.filter = filter();
  return cycle;
}

template <class F>
MethodState<F> Iteration<F>::state() const {
  const KrylovBasis<F>& right = process_->right();
  return {ledger_.report.iterations, right.blockSize(), right.size(), process_->setup().capacity,
          process_.get()};
}

template <class F>
Snapshot<F> Iteration<F>::snapshot() {
  const RitzPairs<F>& pairs = ritzPairs();
  const auto measure = [this](int number, Side side) {
    if (side == Side::right) return measureBest(problem_, ritzPairs(), number);
    return process_->buildsBothSides() ? measureBest(problem_, leftRitzPairs(), number, side)
                                       : Eigenpairs<F>();
  };
  return {pairs.values(), pairs.residuals(),  [&pairs](int number) { return pairs.vectors(number); },
          measure,        problem_.tolerance, state()};
}

template <class F>
std::optional<Tolerance> Iteration<F>::consultGlobalTest(ConvergenceStatus& status) {
  if (!problem_.globalTest) return std::nullopt;
  status.converged = problem_.passingGlobalTest(snapshot(), std::min(status.wanted, ritzPairs().size()));
  return status.done() ? std::optional(problem_.tolerance.metBy(status.residual)) : std::nullopt;
}

template <class F>
Stop Iteration<F>::stopAfterCycle(int cycle, std::optional<int> maxRestarts) {
  if (cycle > 1) ++ledger_.report.restarts;
  if (problem_.debugTest && problem_.debugTest(snapshot())) return Stop::debugTest;
  if (ledger_.interrupted) return Stop::interrupt;
  return maxRestarts && cycle > *maxRestarts ? Stop::restartLimit : Stop::finished;
}

ABLE_FOR_BOTH_FIELDS(prepareIteration);
ABLE_FOR_BOTH_FIELDS(startProcess);
template class Iteration<double>;
template class Iteration<Complex>;

}  // namespace Anasazi::detail
