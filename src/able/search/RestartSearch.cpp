#include "able/search/RestartSearch.hpp"

#include "able/search/Search.hpp"

namespace Anasazi::detail {
namespace {

constexpr int defaultSteps = 20;
constexpr StagnationTest stall{15, 1.5};

template <class F>
class RestartSearch {
 public:
  explicit RestartSearch(Context<F>& context)
      : context_(context),
        planner_(context.ordering, {isReal<F>, 0, context.options.degree, context.options.ellipse}) {
    const int nev = context.problem.nev, block = context.options.blockSize.value_or(nev + 2);
    const BasisLimit& limit = context.costs.limit();
    const Sizes sizes = limit.fit(
        {nev, block, static_cast<int>(std::min<std::int64_t>(1LL * block * defaultSteps, limit.vectors()))});
    block_ = sizes.block;
    basis_ = sizes.basis;
  }

  PartialSchur<F> run() {
    if (basis_ + 2 * std::int64_t{block_} >= context_.dimension()) {
      PartialSchur<F> none;
      none.failure = handOverReason;
      return none;
    }
    right_ = context_.mix(context_.problem.initial, block_);
    if (context_.twoSided()) left_ = right_;
    for (int cycles = 1;; ++cycles) {
      const auto iteration = runProcess();
      const RitzPairs<F>& pairs = iteration->ritzPairs();
      const int wanted =
          std::max(context_.ordering.wholePairs(pairs.values(), context_.problem.nev), context_.problem.nev);
      ConvergenceStatus status = ConvergenceTest(context_.tolerance())
                                     .status(pairs, firstIndices(std::min(wanted, pairs.size())), wanted);
      const Tolerance tolerance = consultGlobalTest(iteration, status).value_or(context_.tolerance());
      progress_.record(status.meanLogDistance);
      const Decision decision = decideAfter(status, stopAfterCycle(iteration, cycles));
      AbleCycle cycle = iteration->describe();
      cycle.converged = status.converged;
      cycle.residual = status.residual;
      context_.record(cycle, nameOf(decision.action), decision.why);
      if (decision.action != SearchAction::proceed) return finish(*iteration, tolerance, decision);
      prepareRestart(*iteration, wanted);
    }
  }

 private:
  Decision decideAfter(const ConvergenceStatus& status, Stop stop) const {
    if (status.done()) return {SearchAction::accept, "the residuals meet the target"};
    if (stop != Stop::none) return {SearchAction::giveUp, reasonFor(stop)};
    if (stall.passes(progress_) || context_.ledger->work > context_.wholeSpaceWork())
      return {SearchAction::startAgain, "filtered restarts have stalled, so thick restarts take over"};
    return {SearchAction::proceed, "the residuals are above the target"};
  }

  /// After a breakdown it starts again with W₁ = V₁, and after a second one with one side.
  std::shared_ptr<Iteration<F>> runProcess() {
    for (int attempt = 0;; ++attempt) {
      auto iteration = std::make_shared<Iteration<F>>(context_, context_.processSetup(basis_), right_, left_);
      iteration->iterate();
      if (iteration->process().health() == Health::sound || left_.empty()) return iteration;
      left_ = attempt == 0 ? right_ : Block<F>();
    }
  }

  void prepareRestart(Iteration<F>& iteration, int wanted) {
    const RitzPairs<F>& pairs = iteration.ritzPairs();
    const int used = std::max(wanted, block_);
    if (context_.options.filtered()) {
      planner_.observe(pairs.values(), used, std::nullopt);
      const auto plan = planner_.plan(filter_ ? filter_->degree : 0);
      filter_ = plan ? std::optional(plan->filter) : std::nullopt;
    }
    right_ = filtered(*context_.problem.op, filter_, restartBlock(pairs, used));
    if (left_.empty()) return;
    left_ = filtered(*context_.problem.adjoint, filter_ ? std::optional(filter_->adjoint()) : std::nullopt,
                     restartBlock(iteration.leftRitzPairs(), used));
  }

  Block<F> restartBlock(const RitzPairs<F>& pairs, int used) {
    return context_.mix(pairs.subspace(firstIndices(std::min(used, pairs.size()))), block_);
  }

  Block<F> filtered(LinearMap<F>& map, const std::optional<ChebyshevFilter>& filter, const Block<F>& x) {
    if (!filter) return x;
    const Block<F> y = x.zeros(x.width());
    map.filter(chebyshevRecurrence(*filter), x, y, context_.problem.auxiliary);
    return std::isfinite(y.inner(y).norm()) ? y : x;  // a filter may overflow
  }

  PartialSchur<F> finish(Iteration<F>& iteration, const Tolerance& tolerance, const Decision& decision) {
    const auto leadingSpace = [&](const RitzPairs<F>& pairs) {
      return pairs.subspace(firstIndices(std::min(context_.problem.nev + 6, pairs.size())));
    };
    PartialSchur<F> found = projectOn(context_, leadingSpace(iteration.ritzPairs()), tolerance);
    found.process = iteration.process().name();
    if (!left_.empty() && iteration.leftRitzPairs().size() > 0) {
      const Block<F> space = context_.orthonormal(leadingSpace(iteration.leftRitzPairs()));
      found.leftPairs =
          context_.rayleighRitz(space, (*context_.problem.adjoint)(space), space.width(), tolerance, true);
    }
    const bool judged = decision.action == SearchAction::accept || !context_.hasGlobalTest();
    if (!judged || !found.holds(context_.problem.nev))
      found.failure = decision.action == SearchAction::giveUp ? decision.why : handOverReason;
    found.restartFilter = filter_;
    return found;
  }

  Context<F>& context_;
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
PartialSchur<F> searchByRestarts(Context<F>& context) {
  return RestartSearch<F>(context).run();
}

template PartialSchur<double> searchByRestarts(Context<double>&);
template PartialSchur<Complex> searchByRestarts(Context<Complex>&);

}  // namespace Anasazi::detail
