#include "able/search/Search.hpp"

#include <utility>

#include "AnasaziAbleErrors.hpp"
#include "able/search/Thresholds.hpp"
#include "able/verification/Probe.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
Sides<F> wantedSpacesOf(const PartialSchur<F>& found) {
  const std::vector<int> wanted = firstIndices(found.wanted.size());
  return {found.pairs.subspace(wanted),
          found.leftPairs.size() >= count(wanted) ? found.leftPairs.subspace(wanted) : Block<F>()};
}

}  // namespace

template <class F>
Search<F>::Search(Context<F>& context, int leastBlock)
    : context_(context),
      choices_(context.choices(leastBlock)),
      sizes_(context.costs.firstSizes(choices_)),
      filtering_(context.options, context.ordering, isReal<F>, static_cast<double>(context.dimension())),
      mayRunTwoSided_(context.twoSided() && context.options.process != "arnoldi"),
      onValues_(context.options.convergeOnValues && context.options.checkMissed &&
                !context.ordering.hasSorter()) {}

template <class F>
PartialSchur<F> Search<F>::converge() {
  while (stage_) {
    CycleSummary summary = summarize(stage_->runCycle());
    const AbleCycle cycle = stage_->describe();
    Decision decision = decide(summary);
    std::optional<PartialSchur<F>> found;
    if (decision.action == SearchAction::accept || decision.action == SearchAction::giveUp) {
      found = finish();
      decision = decideOnMeasured(summary, *found, decision);
    }
    context_.record(cycle, nameOf(decision.action), decision.why);
    if (decision.action == SearchAction::giveUp) found->failure = decision.why;
    if (decision.action == SearchAction::accept || decision.action == SearchAction::giveUp) return *found;
    carryOut(decision.action, summary, std::move(found));
  }
  return projectWholeSpace(context_);
}

// A search that has run out may still have met the acceptance tolerance, which is looser than its target.
template <class F>
Decision Search<F>::decideOnMeasured(CycleSummary summary, const PartialSchur<F>& found,
                                     Decision before) const {
  if (context_.isLeftSide()) return before;
  if (found.holds(sizes_.nev)) {
    if (summary.converged || context_.hasGlobalTest()) return before;
    return {SearchAction::accept, "the residuals meet the tolerance, though not the target"};
  }
  summary.trueResidualsMiss = summary.converged;
  return decide(summary);
}

template <class F>
void Search<F>::carryOut(SearchAction action, const CycleSummary& summary,
                         std::optional<PartialSchur<F>> measured) {
  if (summary.filtered && thresholds::filterStall.passes(summary.progress)) ++used_.filterStalls;
  switch (action) {
    case SearchAction::proceed:
    case SearchAction::accept:
    case SearchAction::giveUp:
      return;
    case SearchAction::fitFilter:
    case SearchAction::widenAndFitFilter:
      return fitFilter(summary, action == SearchAction::widenAndFitFilter);
    case SearchAction::dropFilter:
      filtering_.drop();
      if (!summary.filter.unwantedValuesDominate) return relaunch();
      return launch(context_.mix(stage_->start().vectors, sizes_.block), noise());
    case SearchAction::lockOutliers:
      return lockOutliers();
    case SearchAction::widen:
      return widen();
    case SearchAction::refine: {
      if (!measured) noteConditions();
      const Sides<F> vectors = measured ? wantedSpacesOf(*measured)
                                        : Sides<F>{join(locked_.vectors, stage_->wantedSpace()),
                                                   summary.twoSided ? stage_->wantedSpace(true) : Block<F>()};
      measured.reset();  // it may hold the old basis
      return refine(vectors);
    }
    case SearchAction::startAgain:
      if (++(summary.twoSided ? used_.twoSidedBreakdowns : used_.oneSidedBreakdowns) >
          thresholds::maxOneSidedBreakdowns)
        throw AbleOperatorError(
            "no new vector can be made orthonormal; an inner product M must be positive definite");
      return relaunch();
    case SearchAction::dropLeftSide:
      mayRunTwoSided_ = false;
      return relaunch();
    case SearchAction::projectWholeSpace:
      return stage_.reset();
  }
}

template <class F>
void Search<F>::begin(const Block<F>& vectors) {
  if (!fitsInSpace()) return;
  std::vector<double> norms = vectors.norms();
  const auto given = std::count_if(norms.begin(), norms.end(), [](double norm) { return norm > 0; });
  // A vector for each wanted value is a warm start, which noise would spoil. It gets a check of its own.
  const bool checksItself = !context_.isLeftSide() && given < sizes_.nev;
  for (double& norm : norms) norm = norm > 0 ? norm : 1;
  const Block<F> start =
      vectors.times(diagonalPower<F>(norms, -1) * context_.mixer(vectors.width(), sizes_.block));
  // Noise no longer than the given unit vectors keeps their head start. Far less delays the exclusion bound.
  launch(start, !checksItself ? 0 : given == 0 ? 1 : std::min(noise() / 3, 1.0));
}

template <class F>
void Search<F>::mirror(const PartialSchur<F>& right) {
  for (const Complex z : right.wanted.values)
    smallestTarget_ = std::min(smallestTarget_, context_.tolerance().target(z));
  if (right.filtering && right.locked.empty()) {
    filtering_ = right.filtering->adjoint();
    provenCycles_ = right.failure.empty() ? right.cycles : 0;
  }
  choices_.leastBasis = right.basis;
  // Within the sizes of the right side, it takes over that basis's memory.
  const Sizes most = right.sizes.value_or(sizes_);
  CostModel::Choices open = choices_;
  open.mostBlock = std::min(open.mostBlock, most.block);
  const Sizes wish = context_.costs.firstSizes(open, filtering_.filter() ? filtering_.filter()->degree : 1);
  resize({wish.nev, wish.block, std::min(wish.basis, most.basis)});
}

template <class F>
void Search<F>::reopen(const PartialSchur<F>& found, const Block<F>& missed) {
  const int old = sizes_.block, wish = std::max(old, std::min(2 * old, sizes_.nev + 1));
  resize({sizes_.nev, wish, sizes_.basis});
  choices_.leastBlock = choices_.mostBlock = sizes_.block;
  onValues_ = false;  // the other values are too near for the estimates
  cycles_ = 0;
  Block<F> known = found.pairs.subspace(firstIndices(found.wanted.size()));
  // If the basis limit keeps the block from growing, lock the found vectors, so that it finds further copies.
  if (sizes_.block < wish) locked_ = {std::exchange(known, {}), found.wanted.values, 1};

  launch(context_.mix(join(known, missed), sizes_.block), noise());
}

template <class F>
void Search<F>::fitFilter(const CycleSummary& summary, bool widen) {
  const FilterSigns& signs = summary.filter;
  ++used_.fits;
  used_.unsafeFilters += signs.unwantedValuesDominate || signs.mayHideWantedValues ? 1 : 0;
  if (widen) choices_.leastBasis = context_.costs.limit().widened(sizes_.basis);
  resize(filtering_.adopt());
  if (!signs.unwantedValuesDominate) return relaunch();
  launch(context_.mix(stage_->start().vectors, sizes_.block), noise());
}

template <class F>
void Search<F>::lockOutliers() {
  constexpr double outlineNoise = 1e-2;  // so that the Ritz values outline the whole spectrum again
  const RitzPairs<F>& pairs = stage_->iteration()->ritzPairs();
  const std::vector<int> chosen = outliers();
  noteConditions();
  locked_ = {join(locked_.vectors, context_.orthonormal(pairs.subspace(chosen), locked_.vectors)),
             concatenate(locked_.values, pick(pairs.values(), chosen)), locked_.leastWanted};
  filtering_.forget();
  provenCycles_ = 0;
  launch(stage_->leadingMixture(sizes_.block), std::max(outlineNoise, noise()));
}

// The rounding errors of a long run are spread over the spectrum, so a few steps from the Ritz vectors
// themselves remove most of them.
template <class F>
void Search<F>::refine(const Sides<F>& vectors) {
  using namespace thresholds;
  ++used_.refinements;
  onValues_ = false;
  refinedFloor_ = used_.refinements > 1 ? lastFloor : refinedFloor;
  mayRunTwoSided_ =
      vectors.left.width() == vectors.right.width() && used_.refinements <= maxFilteredRefinements;
  if (!locked_.values.empty() || used_.refinements > maxFilteredRefinements) filtering_.drop();
  locked_ = {};
  resize({sizes_.nev, vectors.right.width(), sizes_.basis});
  launch(context_.mix(vectors.right, sizes_.block), 0,
         mayRunTwoSided_ ? context_.mix(vectors.left, sizes_.block) : Block<F>());
}

template <class F>
void Search<F>::widen() {
  choices_.leastBasis = context_.costs.limit().widened(sizes_.basis);
  resize(sizes_);
  fitsInSpace() ? stage_->widen(sizes_.basis) : stage_.reset();
}

template <class F>
void Search<F>::resize(Sizes wish) {
  wish.basis = std::max(wish.basis, choices_.leastBasis);
  sizes_ = context_.costs.limit().fit(wish);
}

template <class F>
bool Search<F>::fitsInSpace() const {
  return sizes_.basis + 2 * sizes_.block + locked_.vectors.width() < context_.dimension();
}

template <class F>
double Search<F>::noise() const {
  return context_.isLeftSide() ? 0
                               : std::sqrt(static_cast<double>(context_.dimension())) / thresholds::headStart;
}

// Locked vectors rule out the fused kernel. And the left vectors of a normal matrix are the right ones, so a
// search for them ends at once.
template <class F>
bool Search<F>::runsAble() {
  if (!mayRunTwoSided_ || context_.options.demandsAble()) return mayRunTwoSided_;
  const std::optional<ChebyshevFilter> filter = filtering_.filter();
  if (!locked_.vectors.empty() || !context_.costs.prefersAble(sizes_, filter ? filter->degree : 1))
    return false;
  const Problem<F>& problem = context_.problem;
  return mayRunTwoSided_ =
             !looksNormal(*problem.op, *problem.adjoint, context_.randomBlock(1), problem.epsilon);
}

template <class F>
void Search<F>::launch(const Block<F>& vectors, double noise, const Block<F>& left) {
  stage_.reset();  // frees the old bases first
  if (!fitsInSpace()) return;
  if (noise > 0 || !refinedFloor_) searchBlock_ = sizes_.block;
  const Block<F> leftStart = !runsAble() ? Block<F>() : left.empty() ? vectors.copy() : left;
  context_.addNoise(vectors, noise);
  if (!leftStart.empty() && noise > 0) {
    const double shared = std::sqrt(1 - std::pow(thresholds::ownLeftNoise, 2));
    leftStart.update(shared, vectors, 1 - shared);
    context_.addNoise(leftStart, thresholds::ownLeftNoise * noise);
  }
  stage_.emplace(
      context_, sizes_, filtering_.filter(), locked_,
      typename Stage<F>::Start{vectors, noise, smallestTarget_, leftStart, refinedFloor_, onValues_});
}

template <class F>
void Search<F>::relaunch() {
  launch(stage_->leadingMixture(sizes_.block), noise());
}

// A refinement starts without noise. The earlier estimates then stand, as do those of locked values.
template <class F>
void Search<F>::noteConditions() {
  if (context_.twoSided() || context_.problem.hermitian || stage_->start().noise == 0) return;
  Points earlier;
  for (const ConditionEstimate& estimate : conditions_) earlier.push_back(estimate.value);
  conditions_ = concatenate(pick(conditions_, nearestTo(earlier, locked_.values)), stage_->conditions());
}

template <class F>
PartialSchur<F> Search<F>::finish() {
  noteConditions();
  PartialSchur<F> found = stage_->finish();
  found.conditions = conditions_;
  found.filtering = filtering_;
  found.basis = choices_.leastBasis;
  found.sizes = sizes_;
  return found;
}

template class Search<double>;
template class Search<Complex>;

}  // namespace Anasazi::detail
