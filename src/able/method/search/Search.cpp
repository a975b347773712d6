#include "able/method/search/Search.hpp"

#include <utility>

#include "AnasaziAbleErrors.hpp"
#include "able/method/search/Thresholds.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
Sides<F> wantedSpacesOf(const PartialSchur<F>& found) {
  const std::vector<int> wanted = firstIndices(found.wanted.size());
  return {found.pairs.subspace(wanted),
          found.leftPairs.size() >= count(wanted) ? found.leftPairs.subspace(wanted) : Block<F>()};
}

/// What the parameters leave open of the sizes.
template <class F>
CostModel::Choices openChoices(const Problem<F>& problem, const Options& options, int leastBlock) {
  CostModel::Choices open{problem.wanted.nev, leastBlock};
  if (options.blockSize || options.numBlocks) {
    const int block = options.blockSize.value_or(2);
    open.leastBlock = open.mostBlock = problem.isAdjoint ? std::max(block, leastBlock) : block;
  }
  return open;
}

}  // namespace

template <class F>
Search<F>::Search(Problem<F>& problem, const Options& options, const CostModel& costs, Ledger& ledger,
                  int leastBlock)
    : problem_(problem),
      options_(options),
      costs_(costs),
      ledger_(ledger),
      random_(problem.start, ledger.random),
      choices_(openChoices(problem, options, leastBlock)),
      sizes_(costs.firstSizes(choices_)),
      filtering_(options, problem.wanted.ordering, isReal<F>, static_cast<double>(problem.dimension())),
      mayRunAble_(problem.seeksLeftVectors() && options.process != "arnoldi"),
      onValues_(problem.tolerance.onValues && problem.wanted.checked &&
                !problem.wanted.ordering.hasSorter()) {}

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
    ledger_.record(cycle, nameOf(decision.action), decision.why);
    if (decision.action == SearchAction::giveUp) found->stop = decision.stop;
    if (decision.action == SearchAction::accept || decision.action == SearchAction::giveUp) return *found;
    carryOut(decision.action, summary, std::move(found));
  }
  return {Stop::needsWholeSpace};
}

// A search that has run out may still have met the acceptance tolerance, which is looser than its target.
template <class F>
Decision Search<F>::decideOnMeasured(CycleSummary summary, const PartialSchur<F>& found,
                                     Decision before) const {
  if (problem_.isAdjoint) return before;
  if (found.holds(sizes_.nev)) {
    if (summary.converged || problem_.globalTest) return before;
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
      return launch(random_.mix(stage_->start().vectors, sizes_.block), noise());
    case SearchAction::lockOutliers:
      return lockOutliers();
    case SearchAction::widen:
      return widen();
    case SearchAction::refine: {
      if (!measured) noteConditions();
      const Sides<F> vectors = measured ? wantedSpacesOf(*measured)
                                        : Sides<F>{join(locked_.vectors, stage_->wantedSpace()),
                                                   summary.runsAble ? stage_->wantedSpace(true) : Block<F>()};
      measured.reset();  // it may hold the old basis
      return refine(vectors);
    }
    case SearchAction::startAgain:
      if (++(summary.runsAble ? used_.ableBreakdowns : used_.arnoldiBreakdowns) >
          thresholds::maxArnoldiBreakdowns)
        throw AbleOperatorError(
            "no new vector can be made orthonormal; an inner product M must be positive definite");
      return relaunch();
    case SearchAction::dropLeftSide:
      mayRunAble_ = false;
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
  const bool checksItself = !problem_.isAdjoint && given < sizes_.nev;
  for (double& norm : norms) norm = norm > 0 ? norm : 1;
  const Block<F> start =
      vectors.times(diagonalPower<F>(norms, -1) * random_.mixer(vectors.width(), sizes_.block));
  // Noise no longer than the given unit vectors keeps their head start. Far less delays the exclusion bound.
  launch(start, !checksItself ? 0 : given == 0 ? 1 : std::min(noise() / 3, 1.0));
}

template <class F>
void Search<F>::mirror(const Search& right, const PartialSchur<F>& found) {
  for (const Complex z : found.wanted.values)
    smallestTarget_ = std::min(smallestTarget_, problem_.tolerance.target(z));
  if (right.stage_ && right.locked().empty()) {
    filtering_ = right.filtering_.adjoint();
    provenCycles_ = found.stop == Stop::finished ? right.stage_->cycles() : 0;
  }
  choices_.leastBasis = right.choices_.leastBasis;
  // Within the sizes of the right side, it takes over that basis's memory.
  const Sizes most = right.stage_ ? right.sizes_ : sizes_;
  CostModel::Choices open = choices_;
  open.mostBlock = std::min(open.mostBlock, most.block);
  const Sizes wish = costs_.firstSizes(open, filter() ? filter()->degree : 1);
  resize({wish.nev, wish.block, std::min(wish.basis, most.basis)});
}

template <class F>
void Search<F>::reopen(const PartialSchur<F>& found, const Block<F>& missed, bool insists) {
  const int old = sizes_.block, wish = std::max(old, std::min(2 * old, sizes_.nev + 1));
  resize({sizes_.nev, wish, sizes_.basis});
  choices_.leastBlock = choices_.mostBlock = sizes_.block;
  onValues_ = false;  // the other values are too near for the estimates
  cycles_ = 0;
  Block<F> known = found.pairs.subspace(firstIndices(found.wanted.size()));
  // If the basis limit keeps the block from growing, lock the found vectors, so that it finds further copies.
  if (sizes_.block < wish || insists) locked_ = {std::exchange(known, {}), found.wanted.values, 1};

  launch(random_.mix(join(known, missed), sizes_.block), noise());
}

template <class F>
void Search<F>::fitFilter(const CycleSummary& summary, bool widen) {
  const FilterSigns& signs = summary.filter;
  ++used_.fits;
  used_.unsafeFilters += signs.unwantedValuesDominate || signs.mayHideWantedValues ? 1 : 0;
  if (widen) choices_.leastBasis = costs_.limit().widened(sizes_.basis);
  resize(filtering_.adopt());
  if (!signs.unwantedValuesDominate) return relaunch();
  launch(random_.mix(stage_->start().vectors, sizes_.block), noise());
}

template <class F>
void Search<F>::lockOutliers() {
  constexpr double outlineNoise = 1e-2;  // so that the Ritz values outline the whole spectrum again
  const RitzPairs<F>& pairs = stage_->iteration().ritzPairs();
  const std::vector<int> chosen = outliers();
  noteConditions();
  locked_ = {join(locked_.vectors, orthonormalBasis(pairs.subspace(chosen), locked_.vectors, ledger_.random,
                                                    problem_.pencil.epsilon)),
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
  mayRunAble_ = vectors.left.width() == vectors.right.width() && used_.refinements <= maxFilteredRefinements;
  if (!locked_.values.empty() || used_.refinements > maxFilteredRefinements) filtering_.drop();
  locked_ = {};
  resize({sizes_.nev, vectors.right.width(), sizes_.basis});
  launch(random_.mix(vectors.right, sizes_.block), 0,
         mayRunAble_ ? random_.mix(vectors.left, sizes_.block) : Block<F>());
}

template <class F>
void Search<F>::widen() {
  choices_.leastBasis = costs_.limit().widened(sizes_.basis);
  resize(sizes_);
  fitsInSpace() ? stage_->widen(sizes_.basis) : stage_.reset();
}

template <class F>
void Search<F>::resize(Sizes wish) {
  wish.basis = std::max(wish.basis, choices_.leastBasis);
  sizes_ = costs_.limit().fit(wish);
}

template <class F>
bool Search<F>::fitsInSpace() const {
  return sizes_.basis + 2 * sizes_.block + locked_.vectors.width() < problem_.dimension();
}

template <class F>
double Search<F>::noise() const {
  return problem_.isAdjoint ? 0 : std::sqrt(static_cast<double>(problem_.dimension())) / headStart;
}

// Locked vectors rule out the fused kernel. And the left vectors of a normal matrix are the right ones, so a
// search for them ends at once.
template <class F>
bool Search<F>::runsAble() {
  const bool demanded = options_.process == "able" || !options_.filtered() || problem_.tolerance.onValues;
  if (!mayRunAble_ || demanded) return mayRunAble_;
  if (!locked_.vectors.empty() || !costs_.prefersAble(sizes_, filter() ? filter()->degree : 1)) return false;
  return mayRunAble_ = !looksNormal(problem_.pencil, random_.block(1));
}

template <class F>
void Search<F>::launch(const Block<F>& vectors, double noise, const Block<F>& left) {
  stage_.reset();  // frees the old bases first
  if (!fitsInSpace()) return;
  if (noise > 0 || !refinedFloor_) searchBlock_ = sizes_.block;
  const Block<F> leftStart = !runsAble() ? Block<F>() : left.empty() ? vectors.copy() : left;
  random_.addNoise(vectors, noise);
  if (!leftStart.empty() && noise > 0) {
    const double shared = std::sqrt(1 - std::pow(thresholds::ownLeftNoise, 2));
    leftStart.update(shared, vectors, 1 - shared);
    random_.addNoise(leftStart, thresholds::ownLeftNoise * noise);
  }
  ProcessSetup<F> setup = processSetup(problem_, sizes_.basis);
  setup.filter = filter();
  setup.locked = setup.deflated = join(problem_.auxiliary, locked_.vectors);
  setup.recordsRestarts = noise > 0;
  auto process = startProcess(std::move(setup), options_, {vectors, leftStart}, ledger_.random);
  stage_.emplace(std::make_unique<Iteration<F>>(problem_, costs_, ledger_, std::move(process), refinedFloor_),
                 sizes_, locked_,
                 typename Stage<F>::Start{vectors, noise, smallestTarget_, leftStart,
                                          refinedFloor_.has_value(), onValues_},
                 ledger_.random);
}

template <class F>
void Search<F>::relaunch() {
  launch(stage_->leadingMixture(sizes_.block), noise());
}

// A refinement starts without noise. The earlier estimates then stand, as do those of locked values.
template <class F>
void Search<F>::noteConditions() {
  if (problem_.seeksLeftVectors() || problem_.pencil.hermitian || stage_->start().noise == 0) return;
  Points earlier;
  for (const ConditionEstimate& estimate : conditions_) earlier.push_back(estimate.value);
  conditions_ = concatenate(pick(conditions_, nearestTo(earlier, locked_.values)), stage_->conditions());
}

template <class F>
PartialSchur<F> Search<F>::finish() {
  noteConditions();
  PartialSchur<F> found = stage_->finish();
  found.conditions = conditions_;
  found.filter = filter();
  return found;
}

template class Search<double>;
template class Search<Complex>;

}  // namespace Anasazi::detail
