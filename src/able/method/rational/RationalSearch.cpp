#include "able/method/rational/RationalSearch.hpp"

#include <numeric>
#include <utility>

#include "able/method/rational/Placement.hpp"
#include "able/ritz/Copies.hpp"

namespace Anasazi::detail {
namespace {

constexpr int defaultBlock = 2;  // the least that shows a simple value to be simple

constexpr double firstNudge = 1e-5;  // off an eigenvalue, relative; the first pole may be the user's shift
constexpr int firstSteps = 4;        // at a new pole, before its effect shows
constexpr int maxFirstPoles = 3;     // beside the very first
constexpr int maxRenewals = 6;       // of the check; more mean that the basis is too small

}  // namespace

template <class F>
RationalSearch<F>::RationalSearch(RationalRun<F>& run, const Goal& goal)
    : run_(run), krylov_(run.problem, run.poles, run.ledger.random, Side::right) {
  // The error of a value enters its left residual, so the right side leaves room for it.
  constexpr double twoSidedSafety = 0.03, oneSidedSafety = 0.5;
  const Problem<F>& problem = run.problem;
  const SpectralScale& scale = run.scale;
  required_.goal = goal;
  required_.nev = problem.wanted.nev;
  required_.tolerance = problem.tolerance.ofValues().withSafetyFactor(
      problem.seeksLeftVectors() ? twoSidedSafety : oneSidedSafety);
  required_.tolerance.norm = std::min(scale.typical, required_.tolerance.norm);
  required_.radius = problem.wanted.radius.value_or(defaultRadius(scale, goal, run.hasExactSolves));
  if (!goal.isVertical()) required_.enclosure = run.hints.enclosure;
  required_.finiteSpectrum = !problem.pencil.m || scale.isBound;
  required_.check = problem.wanted.checked;

  begin(firstPoleFor(goal, scale, required_.radius, required_.enclosure));
  for (int tries = 0; tries < maxFirstPoles; ++tries) {
    const std::optional<Complex> safer = saferPole(run_.firstPole, ritz_.all(), assessment_.region, scale);
    if (!safer) break;
    run_.poles.dropCurrent();
    begin(*safer);
    if (!goal.isHalfPlane()) run_.leastClearance = std::abs(run_.firstPole - goal.centre);
  }
}

template <class F>
void RationalSearch<F>::begin(Complex pole) {
  run_.poles.moveTo(pole, firstNudge * (run_.scale.typical + std::abs(pole)), !required_.goal.isHalfPlane());
  run_.firstPole = run_.poles.current();
  tau_ = run_.firstPole.real() + std::abs(run_.firstPole.imag());
  krylov_.clear();
  startCheck(run_.options.blockSize.value_or(defaultBlock));
  // Given vectors are not random, so they come on top of those that carry the check.
  const Block<F>& given = run_.problem.start;
  const Block<F> mixture =
      run_.problem.pencil.weighted(given.times(run_.ledger.random.template weights<F>(given.width(), 1)));
  if (mixture.norms().front() > 0 && krylov_.nextWidth() < given.length()) krylov_.widen(mixture);
  extend(firstSteps);
  checkConvergence();
}

template <class F>
void RationalSearch<F>::startCheck(int columns) {
  bound_ = ExclusionBound<F>(startPoles());
  required_.checkedColumns = columns;
  addRandomColumns(columns);
}

template <class F>
Points RationalSearch<F>::startPoles() const {
  const Complex s = run_.firstPole;
  if (!run_.problem.pencil.m || run_.hints.equilibrate) return {};
  return isReal<F> && s.imag() != 0 ? Points{s, std::conj(s)} : Points{s};
}

// The start must lie in the range of M. But M G hides an eigenvalue whose left vector M nearly annihilates,
// unless M can be equilibrated. M (A - sM)⁻¹ G has a known part along each left vector, whatever M is.
template <class F>
Block<F> RationalSearch<F>::intoRange(const Block<F>& random) {
  const Pencil<F>& pencil = run_.problem.pencil;
  const Points poles = startPoles();
  const int width = random.width();
  if (!pencil.m) return random;
  if (poles.empty()) {
    run_.hints.equilibrate(random);
    return pencil.weighted(random);
  }
  run_.poles.moveTo(run_.firstPole, 0);
  const Block<F> x = random.zeros(count(poles) * width);
  run_.poles.solve(count(poles) == 1 ? random : join(random, random.zeros(width)), x, Side::right);
  if (count(poles) == 1) return pencil.weighted(x);
  // The imaginary part of 1 / (z - s), for a real z, is Im s / ((z - s)(z - s̄)).
  return pencil.weighted(
      x.times(F(1 / poles.front().imag()) * Matrix<F>::identity(2 * width).columns(width, width)));
}

template <class F>
void RationalSearch<F>::addRandomColumns(int number) {
  const std::int64_t n = run_.problem.start.length();
  const Block<F> block =
      run_.problem.start.zeros(static_cast<int>(std::min<std::int64_t>(number, n - krylov_.basis().width())));
  if (block.empty()) return;
  block.randomize(run_.ledger.random.nextSeed());
  const std::vector<double> norms = block.norms();
  const double variance =
      std::inner_product(norms.begin(), norms.end(), norms.begin(), 0.0) / n / block.width();
  bound_.addStart(F(1 / std::sqrt(variance)) * krylov_.widen(intoRange(block)));
  leastDeficit_ = infinity;
}

template <class F>
void RationalSearch<F>::extend(int steps) {
  run_.extend(krylov_, steps, tau_);
  if (krylov_.blockSize() == 0) bound_ = ExclusionBound<F>();
}

template <class F>
Snapshot<F> RationalSearch<F>::snapshot() const {
  const Points values = pick(ritz_.values(), assessment_.wanted);
  const auto first = [this, values](int number) {
    return run_.problem.wanted.ordering.wholePairs(values, number);
  };
  Snapshot<F> now{values,
                  {},
                  [this, first](int number) { return vectors().columns(0, first(number)); },
                  {},
                  run_.problem.tolerance};
  for (const int j : assessment_.wanted) now.residuals.push_back(ritz_[j].residual);
  now.measure = [this, values, first](int number, Side side) {
    if (side == Side::left) return Eigenpairs<F>();
    return Eigenpairs<F>::measure(run_.problem.pencil, vectors().columns(0, first(number)),
                                  leading(values, first(number)));
  };
  now.state = {run_.poles.steps(), krylov_.blockSize(), krylov_.size(), run_.capacity(krylov_.blockSize())};
  return now;
}

// Under a global status test the search aims at rounding. Once the wanted pairs pass, their residuals are
// its tolerance, until the next convergence check.
template <class F>
void RationalSearch<F>::checkConvergence() {
  Problem<F>& problem = run_.problem;
  ritz_ = HarmonicRitz<F>(krylov_.krylovForm(tau_), krylov_.ranks());
  if (problem.globalTest) required_.tolerance.tol = 0;
  assessment_ = assess(ritz_, bound_, required_);
  const int wanted = count(assessment_.wanted);
  refused_ = problem.globalTest && problem.passingGlobalTest(snapshot(), wanted) < wanted;
  if (problem.globalTest && !refused_ && required_.tolerance.safetyFactor > 0) {
    required_.tolerance = required_.tolerance.metBy(cycle().residual);
    problem.tolerance = problem.tolerance.absolute(required_.tolerance.tol *
                                                   (problem.pencil.m ? problem.tolerance.massNorm : 1));
    assessment_ = assess(ritz_, bound_, required_);
  }
  const Points values = ritz_.values();
  tau_ = harmonicTarget(pick(values, assessment_.wanted), values, required_.goal, run_.scale).value_or(tau_);
}

// Keeps the wanted values, and then the best ones, up to half of the basis. Once only the bound is left to
// do, it keeps those nearest to where that is weak.
template <class F>
void RationalSearch<F>::restart() {
  const SearchRegion& region = assessment_.region;
  Points weak;
  if (assessment_.converged == assessment_.wanted) {
    for (const WeakPoint& point : assessment_.weakPoints) weak.push_back(point.point);
  }
  const auto key = [&](int j) {
    const Complex z = ritz_[j].value;
    if (!region.inRange(z)) return infinity;
    if (weak.empty() || region.contains(z)) return region.key(z) - (weak.empty() ? 0 : region.level);
    return std::min(distanceToNearest(z, weak), isReal<F> ? distanceToNearest(std::conj(z), weak) : infinity);
  };
  std::vector<int> order = firstIndices(ritz_.size()), groups(ritz_.size(), 1);
  std::stable_sort(order.begin(), order.end(), [&](int i, int j) { return key(i) < key(j); });
  int kept = 0;
  for (const int j : concatenate(assessment_.wanted, order)) {
    if (kept >= std::max(ritz_.size() / 2, count(assessment_.wanted))) break;
    for (const int member : {j, ritz_.partner(j)}) kept += std::exchange(groups[member], 0);
  }
  Points values;
  const KrylovForm<F> form = ritz_.sortedBy(groups, values);
  if (kept < ritz_.size() && form.s(kept, kept - 1) != 0.0) ++kept;
  bound_.purge({form, kept, ritz_.size()}, Points(values.begin() + kept, values.end()));
  krylov_.truncate(form, kept, true);
  ++restarts_;
  ++run_.ledger.report.restarts;
}

// Keeps only what has converged, and starts the check anew.
template <class F>
void RationalSearch<F>::renew() {
  std::vector<int> groups(ritz_.size(), 1);
  for (const int j : assessment_.converged) groups[j] = 0;
  Points values;
  const int columns = bound_.columns();
  krylov_.truncate(ritz_.sortedBy(groups, values), count(assessment_.converged), false);
  startCheck(columns);
  ++restarts_;
  ++run_.ledger.report.restarts;
  ++renewals_;
}

template <class F>
bool RationalSearch<F>::stagnates() {
  constexpr double progress = 0.8;    // a smaller fall of the deficit may be chance
  constexpr int leastPatience = 300;  // steps
  if (assessment_.deficit() < progress * leastDeficit_) {
    leastDeficit_ = assessment_.deficit();
    stepsAtProgress_ = run_.poles.steps();
  }
  const int patience = std::max(leastPatience, 2 * run_.capacity(krylov_.blockSize()) / krylov_.blockSize());
  return run_.poles.steps() - stepsAtProgress_ > patience || renewals_ > maxRenewals;
}

// No pole can tell such values from an unstable one beside them, so each would have to be found.
template <class F>
bool RationalSearch<F>::liesOnTheAxis() const {
  constexpr int share = 5;  // a fifth of the largest basis
  const auto ties = [&](int j) {
    const bool isCopy = std::abs(ritz_[j].value) <= clusterRadius * required_.target(ritz_[j]);
    return !isCopy && required_.met(ritz_[j]) &&
           std::abs(required_.goal.key(ritz_[j].value)) <= cutMargin * required_.target(ritz_[j]);
  };
  return required_.goal.isHalfPlane() && std::abs(assessment_.region.level) <= 2 * assessment_.margin &&
         count(indicesWhere(ritz_.size(), ties)) >
             std::max(run_.capacity(krylov_.blockSize()) / share, required_.nev);
}

template <class F>
AbleCycle RationalSearch<F>::cycle() const {
  AbleCycle result;
  result.converged = count(assessment_.converged);
  result.phase = krylov_.blockSize() == 0                      ? "whole space"
                 : assessment_.converged == assessment_.wanted ? "check"
                                                               : "search";
  for (const int j : assessment_.wanted) result.residual = std::max(result.residual, ritz_[j].residual);
  result.blockSize = krylov_.blockSize();
  result.basisSize = krylov_.size();
  return result;
}

template <class F>
PoleSituation RationalSearch<F>::situation() const {
  PoleSituation result;
  result.weakPoints = assessment_.weakPoints;
  result.ritzValues = ritz_.values();
  for (int j = 0; j < ritz_.size(); ++j) {
    if (!contains(assessment_.converged, j)) result.bulk.push_back(ritz_[j].value);
  }
  result.bulk = concatenate(result.bulk, bound_.purged());
  result.blockSize = krylov_.blockSize();
  result.outward = required_.goal.outward();
  result.staysOutside = required_.goal.isHalfPlane();
  return result;
}

template <class F>
Stop RationalSearch<F>::converge() {
  for (;; checkConvergence()) {
    AbleCycle now = cycle();
    const auto stop = [&](Stop why) {
      run_.ledger.record(now, "stop",
                         why == Stop::finished ? "the wanted values converged, and the exclusion bound holds"
                                               : reasonFor(why));
      return why;
    };
    const bool stopped = run_.problem.debugTest && run_.problem.debugTest(snapshot());
    if (assessment_.complete(bound_.columns())) return stop(refused_ ? Stop::globalTest : Stop::finished);
    if (stopped) return stop(Stop::debugTest);
    if (run_.ledger.pollInterrupt()) return stop(Stop::interrupt);
    const bool settled = assessment_.converged == assessment_.wanted;
    work_ += checkWork(krylov_.size());
    const bool stalled = stagnates(), conservative = liesOnTheAxis();
    if (changesToWholeSpace(stalled || conservative)) continue;
    if (stalled) return stop(settled ? Stop::uncertainSet : Stop::stagnation);

    const int block = krylov_.blockSize(), needed = assessment_.columnsNeeded;
    const int added =
        settled && needed > bound_.columns() ? std::max(needed - bound_.columns(), bound_.columns() / 2) : 0;
    const bool renews = !assessment_.boundHolds && settled;
    const bool full = krylov_.size() + 3 * (block + added) > run_.capacity(block + added);
    if ((full || renews) && restarts_ >= run_.options.maxRestarts.value_or(std::numeric_limits<int>::max()))
      return stop(Stop::restartLimit);

    if (full && conservative) return stop(Stop::conservative);

    const int factorizations = run_.poles.factorizations();
    const PoleSituation before = situation();
    if (renews) {
      renew();
    } else if (full) {
      restart();
    }
    if (added > 0) addRandomColumns(added);
    if (!before.weakPoints.empty()) run_.movePole(before, now);
    if (added > 0) {
      now.action = "widen the block";
      now.why = "the copies of a value fill it";
    } else if (renews) {
      now.action = "start the check anew";
      now.why = "a value that was purged lies in the wanted region";
    } else if (full) {
      now.action = "restart, and " + now.action;
    }
    run_.ledger.record(now, now.action, now.why);
    const int between = stepsBetweenChecks(run_.problem.start.length(), krylov_.size(),
                                           krylov_.nextWidth() - krylov_.basis().width());
    extend(std::max(between, run_.poles.factorizations() > factorizations || renews ? firstSteps : 1));
  }
}

template <class F>
bool RationalSearch<F>::changesToWholeSpace(bool failed) {
  if (spansWholeSpace() || !run_.prefersWholeSpace(work_, failed)) return false;
  run_.ledger.record(cycle(), "span the whole space", "that costs less than to go on");
  run_.spanWholeSpace(krylov_, tau_);
  bound_ = ExclusionBound<F>();
  checkConvergence();
  return true;
}

template <class F>
void RationalSearch<F>::lowerRadius(double radius) {
  required_.radius = radius;
  leastDeficit_ = infinity;
  checkConvergence();
}

template <class F>
void RationalSearch<F>::aimAtRounding() {
  required_.tolerance.safetyFactor = 0;
  leastDeficit_ = infinity;
  checkConvergence();
}

template <class F>
double RationalSearch<F>::condition(int j) const {
  if (bound_.columns() == 0) return ritz_[j].condition;
  std::vector<int> groups(ritz_.size(), 1);
  for (const int i : valuesNear(ritz_.values(), ritz_[j].value, copyRadius * required_.target(ritz_[j])))
    groups[i] = groups[ritz_.partner(i)] = 0;
  const auto copies = static_cast<int>(std::count(groups.begin(), groups.end(), 0));
  Points values;
  return std::max(ritz_[j].condition,
                  bound_.leftLength(ritz_[j].value, {ritz_.sortedBy(groups, values), copies, ritz_.size()},
                                    required_.checkedColumns));
}

template <class F>
Block<F> RationalSearch<F>::vectors() const {
  if (assessment_.wanted.empty()) return {};
  std::vector<double> resolution;
  for (const int j : assessment_.wanted) resolution.push_back(copyRadius * required_.target(ritz_[j]));
  return krylov_.vectors(ritz_.form(), ritz_.coordinates(assessment_.wanted, resolution));
}

template class RationalSearch<double>;
template class RationalSearch<Complex>;

}  // namespace Anasazi::detail
