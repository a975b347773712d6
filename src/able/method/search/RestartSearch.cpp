#include "able/method/search/RestartSearch.hpp"

#include "able/chebyshev/FilterPlanner.hpp"
#include "able/method/search/Policy.hpp"
#include "able/space/RandomBlocks.hpp"

namespace Anasazi::detail {
namespace {

constexpr int defaultSteps = 20;          // in a cycle; the paper takes 30 to 60
constexpr StagnationTest stall{15, 1.5};  // thick restarts then take over

template <class F>
class RestartSearch {
 public:
  RestartSearch(Problem<F>& problem, const Options& options, const CostModel& costs, Ledger& ledger)
      : problem_(problem),
        options_(options),
        costs_(costs),
        ledger_(ledger),
        random_(problem.start, ledger.random),
        planner_(problem_.wanted.ordering, {isReal<F>, 0, options_.degree, options_.ellipse}) {
    const int nev = problem_.wanted.nev, block = options_.blockSize.value_or(nev + 2);
    const BasisLimit& limit = costs_.limit();
    const Sizes sizes = limit.fit(
        {nev, block, static_cast<int>(std::min<std::int64_t>(1LL * block * defaultSteps, limit.vectors()))});
    block_ = sizes.block;
    basis_ = sizes.basis;
  }

  PartialSchur<F> run() {
    if (basis_ + 2 * std::int64_t{block_} >= problem_.dimension()) return {Stop::stagnation};
    right_ = random_.mix(problem_.start, block_);
    if (problem_.seeksLeftVectors()) left_ = right_;
    for (int cycles = 1;; ++cycles) {
      const auto iteration = runProcess();
      const RitzPairs<F>& pairs = iteration->ritzPairs();
      const int wanted = std::max(problem_.wanted.ordering.wholePairs(pairs.values(), problem_.wanted.nev),
                                  problem_.wanted.nev);
      ConvergenceStatus status =
          convergenceOf(pairs, firstIndices(std::min(wanted, pairs.size())), wanted, problem_.tolerance);
      const Tolerance tolerance = iteration->consultGlobalTest(status).value_or(problem_.tolerance);
      progress_.record(status.meanLogDistance);
      const Decision decision = decideAfter(status, iteration->stopAfterCycle(cycles, options_.maxRestarts));
      AbleCycle cycle = iteration->describe();
      cycle.converged = status.converged;
      cycle.residual = status.residual;
      ledger_.record(cycle, nameOf(decision.action), decision.why);
      if (decision.action != SearchAction::proceed) return finish(*iteration, tolerance, decision);
      prepareRestart(*iteration, wanted);
    }
  }

 private:
  Decision decideAfter(const ConvergenceStatus& status, Stop stop) const {
    if (status.done()) return {SearchAction::accept, "the residuals meet the target"};
    if (stop != Stop::finished) return Decision::toGiveUp(stop);
    if (stall.passes(progress_) || ledger_.work > costs_.wholeSpaceWork())
      return {SearchAction::startAgain, "filtered restarts have stalled, so thick restarts take over"};
    return {SearchAction::proceed, "the residuals are above the target"};
  }

  /// After a breakdown it starts again with W₁ = V₁, and after a second one with one side.
  std::unique_ptr<Iteration<F>> runProcess() {
    for (int attempt = 0;; ++attempt) {
      auto iteration = std::make_unique<Iteration<F>>(
          problem_, costs_, ledger_,
          startProcess(processSetup(problem_, basis_), options_, {right_, left_}, ledger_.random));
      iteration->iterate();
      if (iteration->process().health() == Health::sound || left_.empty()) return iteration;
      left_ = attempt == 0 ? right_ : Block<F>();
    }
  }

  void prepareRestart(Iteration<F>& iteration, int wanted) {
    const RitzPairs<F>& pairs = iteration.ritzPairs();
    const int used = std::max(wanted, block_);
    if (options_.filtered()) {
      planner_.observe(pairs.values(), used, std::nullopt);
      const auto plan = planner_.plan(filter_ ? filter_->degree : 0);
      filter_ = plan ? std::optional(plan->filter) : std::nullopt;
    }
    right_ = filtered(*problem_.pencil.a, filter_, restartBlock(pairs, used));
    if (left_.empty()) return;
    left_ = filtered(*problem_.pencil.aAdjoint, filter_ ? std::optional(filter_->adjoint()) : std::nullopt,
                     restartBlock(iteration.leftRitzPairs(), used));
  }

  Block<F> restartBlock(const RitzPairs<F>& pairs, int used) {
    return random_.mix(pairs.subspace(firstIndices(std::min(used, pairs.size()))), block_);
  }

  Block<F> filtered(LinearMap<F>& map, const std::optional<ChebyshevFilter>& filter, const Block<F>& x) {
    if (!filter) return x;
    const Block<F> y = x.zeros(x.width());
    map.filter(chebyshevRecurrence(*filter), x, y, problem_.auxiliary);
    return std::isfinite(y.inner(y).norm()) ? y : x;  // a filter may overflow
  }

  PartialSchur<F> finish(Iteration<F>& iteration, const Tolerance& tolerance, const Decision& decision) {
    const auto leadingSpace = [&](const RitzPairs<F>& pairs) {
      return pairs.subspace(firstIndices(std::min(problem_.wanted.nev + spareRitzVectors, pairs.size())));
    };
    PartialSchur<F> found =
        projectOn(problem_, leadingSpace(iteration.ritzPairs()), tolerance, ledger_.random);
    found.process = iteration.process().name();
    if (!left_.empty() && iteration.leftRitzPairs().size() > 0) {
      const Block<F> space =
          orthonormalBasis(leadingSpace(iteration.leftRitzPairs()), {}, ledger_.random, tolerance.epsilon);
      found.leftPairs = rayleighRitz<F>(problem_, space, space.width(), tolerance, Side::left);
    }
    const bool judged = decision.action == SearchAction::accept || !problem_.globalTest;
    if (!judged || !found.holds(problem_.wanted.nev))
      found.stop = decision.action == SearchAction::giveUp ? decision.stop : Stop::stagnation;
    found.filter = filter_;
    return found;
  }

  Problem<F>& problem_;
  const Options& options_;
  const CostModel& costs_;
  Ledger& ledger_;
  RandomBlocks<F> random_;
  int block_ = 0;
  int basis_ = 0;
  FilterPlanner planner_;
  Progress progress_;
  std::optional<ChebyshevFilter> filter_;
  Block<F> right_;
  Block<F> left_;
};

}  // namespace

template <class F>
PartialSchur<F> searchByRestarts(Problem<F>& problem, const Options& options, const CostModel& costs,
                                 Ledger& ledger) {
  return RestartSearch<F>(problem, options, costs, ledger).run();
}

ABLE_FOR_BOTH_FIELDS(searchByRestarts);

}  // namespace Anasazi::detail
