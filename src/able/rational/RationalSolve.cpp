#include "able/rational/RationalSolve.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/rational/Polish.hpp"
#include "able/rational/RationalLeft.hpp"
#include "able/rational/RationalSearch.hpp"
#include "able/report/Phase.hpp"
#include "able/ritz/Ordering.hpp"
#include "able/ritz/Packing.hpp"
#include "able/verification/Digits.hpp"
#include "able/verification/ValueErrors.hpp"

namespace Anasazi::detail {
namespace {

constexpr int maxPhantoms = 4;
constexpr double illConditioned = 1e6;

constexpr const char* pseudospectrumReason =
    "the residuals meet the tolerance, but the solves with A - s M are too inaccurate for such "
    "ill-conditioned values, which may have no correct digits; scale the matrices, or study the "
    "pseudospectrum";

constexpr const char* phantomReason =
    "some of the wanted values cannot be told from infinite ones; ask for fewer, or lower \"Radius\"";

template <class F>
void requireSolvable(const PencilProblem<F>& problem) {
  const std::int64_t n = problem.initial.length();
  if (problem.nev < 1 || problem.nev > n) {
    throw AbleParameterError("the number of eigenvalues must be between 1 and the order of the problem, " +
                             std::to_string(n) + ", not " + std::to_string(problem.nev));
  }
  for (const double norm : problem.initial.norms()) {
    if (!std::isfinite(norm)) throw AbleParameterError("an initial vector holds NaN or Inf");
  }
}

/// The pairs that miss the tolerance, and those that pass only by its floor of 1000 ε ‖A‖ while their
/// condition turns that into an error in the seventh digit.
template <class F>
std::vector<int> pairsToPolish(const RationalRun<F>& run, const RationalSearch<F>& search,
                               const VerifiedPairs<F>& pairs) {
  constexpr double sevenDigits = 1e-7, sensitive = 100;
  const Tolerance tolerance = run.residuals.tolerance();
  const std::vector<double> weights = unpackedNorms<F>(pairs.right.weighted.norms(), pairs.values);
  double scale = 0;
  for (const Complex z : pairs.values) scale = std::max(scale, std::abs(z));
  std::vector<int> chosen;
  for (int j = 0; j < count(pairs.values); ++j) {
    const auto losesDigits = [&](double residual) {
      if (residual <= tolerance.requested(pairs.values[j])) return false;
      const double condition = search.condition(search.assessment().wanted[j]);
      return condition > sensitive && condition < illConditioned &&
             condition * residual > sevenDigits * scale;
    };
    if (pairs.excess(j) > 1 ||
        (pairs.left.vectors.empty() && losesDigits(pairs.right.residuals[j] / weights[j])))
      chosen.push_back(j);
  }
  return chosen;
}

template <class F>
VerifiedPairs<F> verify(RationalRun<F>& run, const RationalSearch<F>& search, bool converged) {
  VerifiedPairs<F> pairs;
  pairs.values = pick(search.ritz().values(), search.assessment().wanted);
  pairs.right = run.residuals.measure(search.vectors(), pairs.values, false);
  if (converged && !pairs.values.empty())
    polish(run, search.ritz().values(), pairsToPolish(run, search, pairs), pairs);
  return pairs;
}

/// A phantom is an infinite eigenvalue that rounding has made finite. It is larger than the rows suggest, and
/// even after inverse iteration its residual is no small part of λ M x.
template <class F>
std::vector<int> phantomsAmong(const VerifiedPairs<F>& pairs, const SpectralScale& scale) {
  const std::vector<double> weights = unpackedNorms<F>(pairs.right.weighted.norms(), pairs.values);
  std::vector<int> phantoms;
  for (int j = 0; j < count(pairs.values); ++j) {
    const double modulus = std::abs(pairs.values[j]);
    if (modulus > 2 * scale.largest && pairs.right.residuals[j] > phantomResidual * modulus * weights[j])
      phantoms.push_back(j);
  }
  return phantoms;
}

template <class F>
void addLeftSide(RationalRun<F>& run, const RationalSearch<F>& search, VerifiedPairs<F>& pairs) {
  const Requirements& required = search.requirements();
  RightSide<F> right{pairs.values, pairs.right.vectors, {}, search.situation(), search.tau()};
  for (const int j : search.assessment().wanted) right.targets.push_back(required.target(search.ritz()[j]));
  pairs.left = run.residuals.measure(rationalLeftVectors(run, right), pairs.values, true);
  polish(run, search.ritz().values(), pairsToPolish(run, search, pairs), pairs);
}

std::string successReason(const Assessment& found, bool checked) {
  std::string met = "the residuals meet the tolerance";
  if (!checked) return met;
  const Goal& goal = found.region.goal;
  if (!goal.isHalfPlane()) return met + ", and the check found no missed value";
  return met + ", and the check found no other eigenvalue " + (goal.direction > 0 ? "right" : "left") +
         " of " + complexText(found.cut.real(), 6) + ", out to a modulus of " +
         complexText(found.region.radius, 2);
}

/// Whether polishing has moved a wanted value far behind the cut, and past another Ritz value.
bool losesItsRank(const Assessment& found, const Points& ritzValues, const Points& polished) {
  constexpr double farBehind = 100;  // times the margin
  double worst = -infinity;
  for (const Complex z : polished) worst = std::max(worst, found.region.key(z));
  const auto ahead = std::count_if(ritzValues.begin(), ritzValues.end(), [&](Complex z) {
    return found.region.inRange(z) && found.region.key(z) < worst;
  });
  return worst > found.region.level + farBehind * found.margin && ahead > count(polished);
}

template <class F>
std::string shortfallOf(const RationalSearch<F>& search, const VerifiedPairs<F>& pairs) {
  const Assessment& found = search.assessment();
  if (!found.enough) {
    return "only " + std::to_string(found.wanted.size()) + " eigenvalues have a modulus under " +
           complexText(found.region.radius, 2) +
           ", and the others cannot be told from infinite ones; ask for fewer, or raise \"Radius\"";
  }
  const std::string cause =
      ", since the solves with A - s M are not accurate enough; loosen the tolerance, tighten an inner "
      "solve, or scale the matrices";
  if (pairs.largestExcess() > 1) return "the residuals of the pencil miss the tolerance" + cause;
  return losesItsRank(found, search.ritz().values(), pairs.values)
             ? "the last values cannot be ranked" + cause
             : "";
}

/// The true residual of a stiff problem far exceeds the errors of its small values. But only it shows what
/// the solves have done to an ill-conditioned one.
template <class F>
AbleEigenvalue oneSidedEstimate(const RationalSearch<F>& search, const VerifiedPairs<F>& pairs, int j) {
  const int index = search.assessment().wanted[j];
  const RationalRitzValue& ritz = search.ritz()[index];
  const double condition = search.condition(index);
  double residual = std::max({ritz.residual, ritz.rounding, search.requirements().tolerance.rounding()});
  if (condition > illConditioned)
    residual = std::max(
        residual, pairs.right.residuals[j] / unpackedNorms<F>(pairs.right.weighted.norms(), pairs.values)[j]);
  AbleEigenvalue estimate{pairs.values[j], pairs.right.residuals[j], {}, {}, {}};
  estimate.condition = condition;
  estimate.errorEstimate = condition * residual;
  return estimate;
}

/// A point of the pseudospectrum can meet the tolerance. Unlike an eigenvalue, it moves on as its residual
/// falls. A value whose residual can fall no further is left to judgeDigits.
template <class F>
bool mayBePseudoEigenvalues(const RationalRun<F>& run, const RationalSearch<F>& search,
                            const VerifiedPairs<F>& pairs) {
  constexpr double threeDigits = 1e-3;
  const double floor =
      Tolerance::acceptanceFloor * run.residuals.tolerance().rounding() * run.residuals.massNorm();
  double scale = 0, error = 0;
  for (int j = 0; j < count(pairs.values); ++j) {
    scale = std::max(scale, std::abs(pairs.values[j]));
    if (pairs.right.residuals[j] <= floor) continue;
    const AbleEigenvalue estimate = oneSidedEstimate(search, pairs, j);
    if (*estimate.condition > illConditioned) error = std::max(error, *estimate.errorEstimate);
  }
  return error > threeDigits * scale;
}

template <class F>
Solution<F> assembleRational(RationalRun<F>& run, const RationalSearch<F>& search,
                             const VerifiedPairs<F>& pairs, const std::string& failure) {
  const Assessment& found = search.assessment();
  AbleReport& report = run.report;
  const std::vector<AbleEigenvalue> entries = run.residuals.entries(pairs.values, pairs.right, pairs.left);
  const std::vector<int> phantoms = phantomsAmong(pairs, run.scale);
  std::vector<int> kept, others;
  std::vector<AbleEigenvalue> estimates;
  for (int j = 0; j < count(entries); ++j) {
    const bool good = pairs.excess(j) <= 1 && std::count(phantoms.begin(), phantoms.end(), j) == 0 &&
                      std::count(found.converged.begin(), found.converged.end(), found.wanted[j]) > 0;
    (good ? kept : others).push_back(j);
    if (!good) continue;
    estimates.push_back(entries[j].condition ? entries[j] : oneSidedEstimate(search, pairs, j));
  }
  report.eigenvalues = pick(entries, kept);
  report.approximations = pick(entries, others);
  for (const Complex z : search.ritz().values()) {
    if (found.region.inRange(z)) report.ritzValues.push_back(isReal<F> ? std::conj(z) : z);
  }
  std::stable_sort(report.ritzValues.begin(), report.ritzValues.end(),
                   [&](Complex a, Complex b) { return found.region.key(a) < found.region.key(b); });

  report.reason = failure.empty() ? shortfallOf(search, pairs) : failure;
  if (report.reason.empty() && !phantoms.empty()) report.reason = phantomReason;
  report.converged = report.reason.empty();
  if (report.converged) report.reason = successReason(found, run.options.checkMissed);
  if (report.converged && run.options.checkMissed) {
    report.excluded = {found.region.goal.which(), found.cut, found.margin, found.region.radius};
  }
  report.method = run.options.method;
  report.twoSided = !pairs.left.vectors.empty();
  report.applies = run.poles.solves(false);
  report.adjointApplies = run.poles.solves(true);
  report.iterations = run.poles.steps();
  report.poles = run.poles.factorized();
  report.ran.process = report.history.front().blockSize == 0 ? "dense" : "rational Krylov";
  report.ran.leftProcess = report.twoSided ? report.ran.process : "";
  report.ran.kernel = run.problem.a->kernel();
  report.ran.factorizations = count(report.poles);
  judgeDigits(report, estimates, search.requirements().tolerance, [] { return 0.0; });
  return {report, chosenColumns(pairs.right.vectors, kept), chosenColumns(pairs.left.vectors, kept),
          chosenColumns(pairs.right.vectors, others), run.residuals.tolerance()};
}

template <class F>
void warnOfLimits(RationalRun<F>& run, const SearchRegion& region, std::optional<double> radius) {
  const Goal& goal = region.goal;
  int widest = 0;
  for (const AbleCycle& cycle : run.report.history) widest = std::max(widest, cycle.basisSize);
  if (widest > BasisLimit(run.options, run.problem.nev).vectors()) {
    run.report.warnings.push_back(
        R"("Num Blocks" and "Maximum Basis Size" allow too few vectors for rational Krylov; )" +
        std::to_string(widest) + " were used");
  }
  if (!goal.isHalfPlane() && run.firstPole != goal.centre) {
    run.report.warnings.push_back("the shift " + complexText(goal.centre, 12) +
                                  " is an eigenvalue, or next to one, so it was moved to " +
                                  complexText(run.firstPole, 12) +
                                  "; the values are still those nearest to " + complexText(goal.centre, 12));
  }
  if (const double expected = radius.value_or(run.scale.largest);
      goal.isHalfPlane() && region.radius < expected) {
    run.report.warnings.push_back((radius ? R"("Radius" admits)" : "some rows suggest") +
                                  (" eigenvalues as large as " + complexText(expected, 2)) +
                                  ", but those beyond " + complexText(region.radius, 2) +
                                  " cannot be told from infinite ones, and were not looked for");
  }
}

template <class F>
Solution<F> convergeOnResiduals(const PencilProblem<F>& problem, const Options& options, const Goal& goal,
                                std::optional<double> radius, const Hooks<F>& hooks) {
  RationalRun<F> run(problem, options, hooks);
  RationalSearch<F> search(run, goal, radius);
  std::string failure;
  VerifiedPairs<F> pairs;
  const auto converge = [&] {
    failure = search.converge();
    pairs = verify(run, search, failure.empty());
  };
  converge();
  for (int round = 0; round < maxPhantoms && failure.empty() && !radius; ++round) {
    double smallest = infinity;
    for (const int j : phantomsAmong(pairs, run.scale))
      smallest = std::min(smallest, std::abs(pairs.values[j]));
    if (smallest == infinity) break;
    search.lowerRadius(smallest / 2);
    converge();
  }
  if (failure.empty() && mayBePseudoEigenvalues(run, search, pairs)) {
    search.aimAtRounding();
    converge();
    if (failure.empty() && options.requireDigits && mayBePseudoEigenvalues(run, search, pairs))
      failure = pseudospectrumReason;
  }
  if (problem.aAdjoint && failure.empty() && !pairs.values.empty()) addLeftSide(run, search, pairs);
  if (run.stopped && pairs.largestExcess() > 1) failure = rationalInterrupt;
  warnOfLimits(run, search.assessment().region, radius);
  return assembleRational(run, search, pairs, failure);
}

}  // namespace

template <class F>
Solution<F> solveRational(const PencilProblem<F>& problem, const Options& options, const Goal& goal,
                          std::optional<double> radius, const Hooks<F>& hooks) {
  const Phase phase("Able::rational solve");
  requireSolvable(problem);
  const auto attempt = [&](const Options& chosen) {
    return convergeOnResiduals(problem, chosen, goal, radius, hooks);
  };
  if (!options.convergeOnValues) return attempt(options);
  requireValueErrors(bool(problem.aAdjoint), false);
  return solveUntilValuesHold<F>(options, attempt);
}

template Solution<double> solveRational(const PencilProblem<double>&, const Options&, const Goal&,
                                        std::optional<double>, const Hooks<double>&);
template Solution<Complex> solveRational(const PencilProblem<Complex>&, const Options&, const Goal&,
                                         std::optional<double>, const Hooks<Complex>&);

}  // namespace Anasazi::detail
