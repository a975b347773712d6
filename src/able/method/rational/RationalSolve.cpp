// The whole of rational Krylov: search and check, the last digits, left vectors.

#include "AnasaziAbleErrors.hpp"
#include "able/method/Methods.hpp"
#include "able/method/rational/Polish.hpp"
#include "able/method/rational/RationalLeft.hpp"
#include "able/method/rational/RationalSearch.hpp"
#include "able/ritz/Copies.hpp"
#include "able/space/Phase.hpp"

namespace Anasazi::detail {
namespace {

constexpr double spoilt = 1e3;    // times the limit of a residual, after inverse iteration
constexpr int maxRadiusCuts = 4;  // each at least halves it

template <class F>
class RationalSolve {
 public:
  RationalSolve(Problem<F>& problem, LinearSolver<F>& solver, const Options& options, Ledger& ledger,
                const Goal& goal)
      : problem_(problem), run_(problem, solver, options, ledger), search_(run_, goal) {}

  Candidates<F> solve() {
    converge();
    // Rounding can spoil a basis that nearly fills the range of M.
    if (finished() && found_.right.largestExcess(problem_.tolerance) > spoilt &&
        search_.changesToWholeSpace(true))
      converge();
    for (int round = 0; round < maxRadiusCuts && finished() && !problem_.wanted.radius; ++round) {
      double smallest = infinity;
      for (const int j : spuriousValues()) smallest = std::min(smallest, std::abs(found_.right.values[j]));
      if (smallest == infinity) break;
      search_.lowerRadius(smallest / 2);
      converge();
    }
    if (finished() && mayBePseudoEigenvalues()) {
      search_.aimAtRounding();
      converge();
      if (finished() && problem_.tolerance.requiresDigits && mayBePseudoEigenvalues())
        found_.stop = Stop::pseudospectrum;
    }
    if (problem_.seeksLeftVectors() && finished() && found_.right.size() > 0) addLeftSide();
    addEvidence();
    noteWhatRan();
    return found_;
  }

 private:
  bool finished() const { return found_.stop == Stop::finished; }
  const Assessment& assessment() const { return search_.assessment(); }
  double relativeResidual(int j) const { return found_.right.residuals[j] / found_.right.weights[j]; }

  double largestModulus() const {
    double largest = 0;
    for (const Complex z : found_.right.values) largest = std::max(largest, std::abs(z));
    return largest;
  }

  void converge() {
    found_.stop = search_.converge();
    found_.right = Eigenpairs<F>::measure(problem_.pencil, search_.vectors(),
                                          pick(search_.ritz().values(), assessment().wanted));
    if (finished()) polishWhereNeeded();
  }

  /// The pairs that miss the tolerance, and those that pass only by its floor of 1000 ε ‖A‖ while their
  /// condition turns that into an error in the seventh digit.
  void polishWhereNeeded() {
    constexpr double sevenDigits = 1e-7, sensitive = 100;
    const Tolerance& tolerance = problem_.tolerance;
    const std::vector<int> chosen = indicesWhere(found_.right.size(), [&](int j) {
      if (found_.right.excess(j, tolerance) > 1) return true;
      if (found_.left.size() > 0) return found_.left.excess(j, tolerance) > 1;
      if (relativeResidual(j) <= tolerance.requested(found_.right.values[j])) return false;
      const double condition = search_.condition(assessment().wanted[j]);
      return condition > sensitive && condition < untrustedCondition &&
             condition * relativeResidual(j) > sevenDigits * largestModulus();
    });
    polish(problem_.pencil, run_.poles, run_.ledger, run_.scale.typical, search_.ritz().values(), chosen,
           found_);
  }

  /// Infinite eigenvalues that rounding has made finite. They are larger than the rows suggest, and even
  /// after inverse iteration their residual is no small part of λ M x.
  std::vector<int> spuriousValues() const {
    return indicesWhere(found_.right.size(), [&](int j) {
      const double modulus = std::abs(found_.right.values[j]);
      return modulus > 2 * run_.scale.largest && relativeResidual(j) > spuriousResidual * modulus;
    });
  }

  void addLeftSide() {
    RightSide<F> right{found_.right.values, found_.right.vectors, {}, search_.situation(), search_.tau()};
    for (const int j : assessment().wanted)
      right.targets.push_back(search_.requirements().target(search_.ritz()[j]));
    found_.left =
        Eigenpairs<F>::measure(problem_.pencil, rationalLeftVectors(run_, right), right.values, Side::left);
    polishWhereNeeded();
  }

  /// The true residual of a stiff problem far exceeds the errors of its small values. But only it shows what
  /// the solves have done to an ill-conditioned one.
  ErrorEstimate oneSidedEstimate(int j) const {
    const RationalRitzValue& ritz = search_.ritz()[assessment().wanted[j]];
    const double condition = search_.condition(assessment().wanted[j]);
    const double residual =
        std::max({ritz.residual, ritz.rounding, search_.requirements().tolerance.rounding()});
    return {condition,
            condition * std::max(residual, condition > untrustedCondition ? relativeResidual(j) : 0)};
  }

  /// A point of the pseudospectrum can meet the tolerance. Unlike an eigenvalue, it moves on as its residual
  /// falls. A value whose residual can fall no further is left to the verifier.
  bool mayBePseudoEigenvalues() const {
    constexpr double threeDigits = 1e-3;
    for (int j = 0; j < found_.right.size(); ++j) {
      if (found_.right.residuals[j] <= problem_.tolerance.roundingLimit(0)) continue;
      if (isInTightCluster(found_.right.values[j], search_.ritz().values(), largestModulus())) continue;
      const ErrorEstimate estimate = oneSidedEstimate(j);
      if (estimate.condition > untrustedCondition && estimate.error > threeDigits * largestModulus())
        return true;
    }
    return false;
  }

  /// Whether polishing has moved a wanted value far behind the last one, and past another Ritz value.
  bool losesItsRank() const {
    constexpr double farBehind = 100;  // times the margin
    const SearchRegion& region = assessment().region;
    double worst = -infinity;
    for (const Complex z : found_.right.values) worst = std::max(worst, region.key(z));
    const auto ahead = std::count_if(found_.ritzValues.begin(), found_.ritzValues.end(),
                                     [&](Complex z) { return region.key(z) < worst; });
    return worst > region.level + farBehind * assessment().margin && ahead > found_.right.size();
  }

  void addEvidence() {
    const Assessment& result = assessment();
    const SearchRegion& region = result.region;
    const std::vector<int> spurious = spuriousValues();
    found_.settled = indicesWhere(found_.right.size(), [&](int j) {
      return contains(result.converged, result.wanted[j]) && !contains(spurious, j);
    });
    for (int j = 0; j < found_.right.size() && found_.left.size() == 0; ++j)
      found_.estimates.push_back(contains(found_.settled, j) ? oneSidedEstimate(j) : ErrorEstimate());
    for (const Complex z : search_.ritz().values()) {
      if (region.inRange(z)) found_.ritzValues.push_back(isReal<F> ? std::conj(z) : z);
    }
    std::stable_sort(found_.ritzValues.begin(), found_.ritzValues.end(),
                     [&](Complex a, Complex b) { return region.key(a) < region.key(b); });
    found_.region = {region.goal.which(), result.cut, result.margin, region.radius};
    const Tolerance& aim = search_.requirements().tolerance;
    found_.marginIsLeast = result.margin > cutMargin * aim.safetyFactor * aim.requested(result.cut);
    found_.resolvedScale = run_.scale.typical;

    const bool misses = std::max(found_.right.largestExcess(problem_.tolerance),
                                 found_.left.largestExcess(problem_.tolerance)) > 1;
    if (run_.ledger.interrupted && misses) found_.stop = Stop::interrupt;
    if (finished() && (!result.enough || !spurious.empty())) found_.stop = Stop::infiniteValues;
    if (finished() && !misses && losesItsRank()) found_.stop = Stop::unranked;
    found_.regionIsEmpty = finished() && problem_.wanted.checked;
  }

  void noteWhatRan() {
    AbleReport& report = run_.ledger.report;
    report.twoSided = found_.left.size() > 0;
    report.ran.process = search_.spansWholeSpace() ? "dense" : "rational Krylov";
    report.ran.leftProcess = report.twoSided ? report.ran.process : "";
    report.ran.filter = std::nullopt;
    report.ran.kernel = "generic";
    report.ran.fusedWithAdjoint = false;

    int widest = 0;
    for (int k = firstCycle_; k < count(report.history); ++k)
      widest = std::max(widest, report.history[k].basisSize);
    if (!search_.spansWholeSpace() && widest > run_.options.largestBasis()) {
      report.warnings.push_back(
          R"("Num Blocks" and "Maximum Basis Size" allow too few vectors for rational Krylov; )" +
          std::to_string(widest) + " were used");
    }
    const SearchRegion& region = assessment().region;
    if (const Complex shift = region.goal.centre; !region.goal.isHalfPlane() && run_.firstPole != shift) {
      report.warnings.push_back("the shift " + complexText(shift, 12) +
                                " is an eigenvalue, or next to one, so it was moved to " +
                                complexText(run_.firstPole, 12) + "; the values are still those nearest to " +
                                complexText(shift, 12));
    }
    const std::optional<double> radius = problem_.wanted.radius;
    if (const double expected = radius.value_or(run_.scale.largest);
        region.goal.isHalfPlane() && region.radius < expected) {
      report.warnings.push_back((radius ? R"("Radius" admits)" : "some rows suggest") +
                                (" eigenvalues as large as " + complexText(expected, 2)) +
                                ", but those beyond " + complexText(region.radius, 2) +
                                " cannot be told from infinite ones, and were not looked for");
    }
  }

  const Problem<F>& problem_;
  RationalRun<F> run_;
  int firstCycle_ = count(run_.ledger.report.history);
  RationalSearch<F> search_;
  Candidates<F> found_;
};

}  // namespace

template <class F>
Candidates<F> solveByRationalKrylov(Problem<F>& problem, LinearSolver<F>& solver, const Options& options,
                                    Ledger& ledger) {
  const Phase phase("Able::rational solve");
  const std::optional<Goal> goal = Goal::of(problem.wanted);
  if (!goal) throw AbleParameterError(Goal::refusal);
  return RationalSolve<F>(problem, solver, options, ledger, *goal).solve();
}

ABLE_FOR_BOTH_FIELDS(solveByRationalKrylov);

}  // namespace Anasazi::detail
