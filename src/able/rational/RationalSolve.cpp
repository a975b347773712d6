#include "able/rational/RationalSolve.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/rational/Polish.hpp"
#include "able/rational/RationalLeft.hpp"
#include "able/rational/RationalSearch.hpp"
#include "able/report/Phase.hpp"
#include "able/ritz/Ordering.hpp"
#include "able/ritz/Packing.hpp"
#include "able/verification/Digits.hpp"

namespace Anasazi::detail {
namespace {

constexpr int maxPhantoms = 4;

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

template <class F>
VerifiedPairs<F> verify(RationalRun<F>& run, const RationalSearch<F>& search, bool converged) {
  VerifiedPairs<F> pairs;
  pairs.values = pick(search.ritz().values(), search.assessment().wanted);
  pairs.right = run.residuals.measure(search.vectors(), pairs.values, false);
  if (converged && pairs.largestExcess() > 1) polish(run, search.ritz().values(), pairs);
  return pairs;
}

/// A phantom is an infinite eigenvalue that rounding has made finite. It is larger than the rows suggest, and
/// even after inverse iteration its residual is no small part of λ M x. Returns the modulus, or infinity.
template <class F>
double smallestPhantom(const VerifiedPairs<F>& pairs, const SpectralScale& scale) {
  constexpr double leastResidual = 1e-6;
  const std::vector<double> weights = unpackedNorms<F>(pairs.right.weighted.norms(), pairs.values);
  double smallest = infinity;
  for (int j = 0; j < count(pairs.values); ++j) {
    const double modulus = std::abs(pairs.values[j]);
    const bool phantom =
        modulus > 2 * scale.largest && pairs.right.residuals[j] > leastResidual * modulus * weights[j];
    if (phantom) smallest = std::min(smallest, modulus);
  }
  return smallest;
}

template <class F>
void addLeftSide(RationalRun<F>& run, const RationalSearch<F>& search, VerifiedPairs<F>& pairs) {
  const Requirements& required = search.requirements();
  RightSide<F> right{pairs.values, pairs.right.vectors, {}, search.situation(), search.tau()};
  for (const int j : search.assessment().wanted) right.targets.push_back(required.target(search.ritz()[j]));
  pairs.left = run.residuals.measure(rationalLeftVectors(run, right), pairs.values, true);
  if (pairs.largestExcess() > 1) polish(run, search.ritz().values(), pairs);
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

template <class F>
std::string shortfallOf(const Assessment& found, const VerifiedPairs<F>& pairs) {
  if (!found.enough) {
    return "only " + std::to_string(found.wanted.size()) + " eigenvalues have a modulus under " +
           complexText(found.region.radius, 2) +
           ", and the others cannot be told from infinite ones; ask for fewer, or raise \"Radius\"";
  }
  if (pairs.largestExcess() <= 1) return "";
  return "the residuals of the pencil miss the tolerance, since the solves with A - s M are not accurate "
         "enough; "
         "loosen the tolerance, tighten an inner solve, or scale the matrices";
}

template <class F>
Solution<F> assembleRational(RationalRun<F>& run, const RationalSearch<F>& search,
                             const VerifiedPairs<F>& pairs, const std::string& failure) {
  const Assessment& found = search.assessment();
  AbleReport& report = run.report;
  const std::vector<AbleEigenvalue> entries = run.residuals.entries(pairs.values, pairs.right, pairs.left);
  std::vector<int> kept, others;
  std::vector<AbleEigenvalue> estimates;
  for (int j = 0; j < count(entries); ++j) {
    const RationalRitzValue& ritz = search.ritz()[found.wanted[j]];
    const bool good = pairs.excess(j) <= 1 &&
                      std::count(found.converged.begin(), found.converged.end(), found.wanted[j]) > 0;
    (good ? kept : others).push_back(j);
    if (!good) continue;
    AbleEigenvalue& estimate = estimates.emplace_back(entries[j]);
    if (estimate.condition) continue;
    estimate.condition = ritz.condition;
    estimate.errorEstimate =
        ritz.condition * std::max({ritz.residual, ritz.rounding, search.requirements().tolerance.rounding()});
  }
  report.eigenvalues = pick(entries, kept);
  report.approximations = pick(entries, others);
  for (const Complex z : search.ritz().values()) {
    if (found.region.inRange(z)) report.ritzValues.push_back(isReal<F> ? std::conj(z) : z);
  }
  std::stable_sort(report.ritzValues.begin(), report.ritzValues.end(),
                   [&](Complex a, Complex b) { return found.region.key(a) < found.region.key(b); });

  report.reason = failure.empty() ? shortfallOf(found, pairs) : failure;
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
          chosenColumns(pairs.right.vectors, others)};
}

template <class F>
void warnOfLimits(RationalRun<F>& run, const SearchRegion& region, bool radiusWasGiven) {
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
  if (goal.isHalfPlane() && !radiusWasGiven && region.radius < run.scale.largest) {
    run.report.warnings.push_back("some rows suggest eigenvalues as large as " +
                                  complexText(run.scale.largest, 2) + ", but those beyond " +
                                  complexText(region.radius, 2) +
                                  " cannot be told from infinite ones, and were not looked for");
  }
}

}  // namespace

template <class F>
Solution<F> solveRational(const PencilProblem<F>& problem, const Options& options, const Goal& goal,
                          std::optional<double> radius, const Hooks<F>& hooks) {
  const Phase phase("Able::rational solve");
  requireSolvable(problem);
  const Consensus consensus(problem.broadcast);
  RationalRun<F> run(problem, options, hooks);
  RationalSearch<F> search(run, goal, radius);
  std::string failure = search.converge();
  VerifiedPairs<F> pairs = verify(run, search, failure.empty());
  for (int round = 0; round < maxPhantoms && failure.empty() && !radius; ++round) {
    const double phantom = smallestPhantom(pairs, run.scale);
    if (phantom == infinity) break;
    search.lowerRadius(phantom / 2);
    failure = search.converge();
    pairs = verify(run, search, failure.empty());
  }
  if (problem.aAdjoint && failure.empty() && !pairs.values.empty()) addLeftSide(run, search, pairs);
  if (run.stopped && pairs.largestExcess() > 1) failure = rationalInterrupt;
  warnOfLimits(run, search.assessment().region, radius.has_value());
  return assembleRational(run, search, pairs, failure);
}

template Solution<double> solveRational(const PencilProblem<double>&, const Options&, const Goal&,
                                        std::optional<double>, const Hooks<double>&);
template Solution<Complex> solveRational(const PencilProblem<Complex>&, const Options&, const Goal&,
                                         std::optional<double>, const Hooks<Complex>&);

}  // namespace Anasazi::detail
