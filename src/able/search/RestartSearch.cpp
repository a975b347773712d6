#include "able/search/RestartSearch.hpp"

#include "able/search/Search.hpp"

namespace Anasazi::detail {
namespace {

constexpr int defaultSteps = 20;

template <class F>
class RestartSearch {
 public:
  explicit RestartSearch(Context<F>& context)
      : context_(context),
        block_(context.options.blockSize.value_or(context.problem.nev + 2)),
        basis_(std::max<std::int64_t>(std::int64_t{block_} * context.options.numBlocks.value_or(defaultSteps),
                                      context.problem.nev + 2 * std::int64_t{block_})),
        planner_(plannerFor(context, 0)) {}

  PartialSchur<F> run() {
    if (basis_ + 2 * std::int64_t{block_} >= context_.dimension()) return {};
    right_ = context_.mix(context_.problem.initial, block_);
    if (context_.twoSided()) left_ = right_;
    for (int cycles = 1;; ++cycles) {
      const auto iteration = runProcess();
      const RitzPairs<F>& pairs = iteration->ritzPairs();
      const int wanted =
          std::max(context_.ordering.wholePairs(pairs.values(), context_.problem.nev), context_.problem.nev);
      consultCriterion(context_, iteration, wanted);
      const ConvergenceStatus standing(pairs, wanted, context_.tolerance);
      const std::string limit = endCycle(context_, iteration, standing, cycles);
      progress_.record(standing.logDistance);
      if (standing.done() || !limit.empty() || progress_.stalled(15, 1.5) || wholeSpacePays(context_)) {
        return findings(*iteration, limit);
      }
      prepareRestart(*iteration, wanted);
    }
  }

 private:
  /// After a breakdown it starts again with W₁ = V₁, and after a second one with one side.
  std::shared_ptr<Iteration<F>> runProcess() {
    for (int attempt = 0;; ++attempt) {
      auto iteration = std::make_shared<Iteration<F>>(
          context_, context_.processSetup(static_cast<int>(basis_)), right_, left_);
      iteration->fill();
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

  PartialSchur<F> findings(Iteration<F>& iteration, const std::string& limit) {
    const auto leadingSpace = [&](const RitzPairs<F>& pairs) {
      return pairs.subspace(firstIndices(std::min(context_.problem.nev + 6, pairs.size())));
    };
    PartialSchur<F> found = findingsIn(context_, leadingSpace(iteration.ritzPairs()));
    if (!left_.empty()) found.leftSpace = leadingSpace(iteration.leftRitzPairs());
    if (!found.complete(context_)) found.failure = limit;
    return found;
  }

  Context<F>& context_;
  int block_;
  std::int64_t basis_;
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
