#pragma once

// Arnoldi from a random unit vector v gives unit vectors q(B) v, where q has the Ritz values, dropped ones
// included, as its roots and the product of the subdiagonal as its divisor. If z is an eigenvalue of B with
// the unit left vector u, then |q(z)| |u* v| = |u* q(B) v| ≤ 1. And |u* v| < risk / √n has a probability of
// about `risk`. So there is no eigenvalue where |q| > √n / risk, however non-normal B is.

#include "able/method/arnoldi/Arnoldi.hpp"
#include "able/method/krylov/ExclusionEvidence.hpp"
#include "able/method/search/Iteration.hpp"
#include "able/method/search/MissedValues.hpp"
#include "able/ritz/LowestModulus.hpp"

namespace Anasazi::detail {

template <class F>
class ExclusionRun {
 public:
  /// `suspect` holds the eigenvalues of B = A or p(A) that a value behind `region` could give.
  ExclusionRun(Problem<F>& problem, const CostModel& costs, Ledger& ledger, const ProcessSetup<F>& setup,
               Tolerance tolerance, WantedRegion region, WantedRegion suspect)
      : problem_(problem),
        costs_(costs),
        ledger_(ledger),
        checked_(ledger.report.history.back()),
        usualBasis_(setup.capacity),
        iteration_(problem, costs, ledger, fromRandomVector(setup, problem.start, ledger.random)),
        tolerance_(std::move(tolerance)),
        region_(std::move(region)),
        suspect_(std::move(suspect)) {
    iteration_.reserve(std::min(usualBasis_, firstBasis));  // it keeps the storage, and so widens in place
  }

  CheckResult<F> run() {
    while (true) {
      std::optional<CheckResult<F>> result;
      iteration_.iterate([&] {
        result = afterStep();
        return result || exhausted_;
      });
      if (result) {
        result->complete ? record("accept", "no missed value is possible")
                         : record("reopen", "a better value has come into view");
        return *result;
      }
      const bool stuck = ledger_.interrupted || process().health() != Health::sound || exhausted_;
      if (stuck || !prepareNextCycle()) {
        record("give up", ledger_.interrupted ? reasonFor(Stop::interrupt) : "the check is inconclusive");
        return {false, likelyMissed_};
      }
      record("go on", "a missed value is still possible");
    }
  }

 private:
  static constexpr int firstBasis = 13;               // behind a filter, most checks end sooner
  static constexpr double checkShare = 0.1;           // of a step, that an evaluation of the bound may cost
  static constexpr double invariance = 1e-10;         // of ‖C‖ / ‖T‖; further steps then gain nothing
  static constexpr double invariantAllowance = 1000;  // times the target, for the residual that is left then
  static constexpr StagnationTest slow{6, 10};        // the basis widens
  static constexpr StagnationTest hopeless{40, 2};    // the check gives up

  static std::unique_ptr<Process<F>> fromRandomVector(const ProcessSetup<F>& setup, const Block<F>& like,
                                                      RandomStream& random) {
    const Block<F> start = RandomBlocks<F>(like, random).block(1);
    return std::make_unique<Arnoldi<F>>(setup, start, random.nextSeed());
  }

  const Process<F>& process() const { return iteration_.process(); }

  std::optional<CheckResult<F>> afterStep() {
    if (process().health() != Health::sound) return std::nullopt;
    const double subdiagonal = process().right().c().norm();
    exhausted_ = subdiagonal == 0;  // the Krylov space is invariant, and shows every eigenvalue
    logDivisor_ += std::log(subdiagonal);
    return exhausted_ || process().full() || iteration_.relativeCheckCost() < checkShare ? checkBound()
                                                                                         : std::nullopt;
  }

  std::vector<int> suspectsAmong(const Points& values) const {
    return indicesWhere(count(values), [&](int i) { return suspect_.contains(values[i]); });
  }

  std::optional<CheckResult<F>> checkBound() {
    const Schur<F> form = process().schurWithInFront(suspectsAmong(process().schur().values()));
    const double needed = std::log(std::sqrt(static_cast<double>(problem_.dimension())) / missRisk);
    logExclusionGap_ =
        exhausted_ ? 0
                   : needed + logDivisor_ - lowestLogModulus(concatenate(dropped_, form.values()), suspect_);
    suspects_ = form.front();
    if (suspects_ == 0) return logExclusionGap_ <= 0 ? std::optional(CheckResult<F>{true, {}}) : std::nullopt;
    if (logExclusionGap_ > 0 && !process().full()) return std::nullopt;
    return judgeSuspects(form.z().columns(0, suspects_));
  }

  // Near a root of q nothing is excluded. But a wanted value there would be mixed into that root's vector,
  // and show in its residual with A.
  std::optional<CheckResult<F>> judgeSuspects(const Matrix<F>& z) {
    const RitzPairs<F> pairs = rayleighRitz<F>(problem_, process().right().vectors().times(z), z.cols(),
                                               tolerance_, Side::right, process().setup().locked);
    const bool invariant = (process().right().c() * z).norm() <= invariance * process().right().t().norm();
    std::vector<int> missed, likely;
    double logExcess = 0;
    for (int j = 0; j < pairs.size(); ++j) {
      const Complex value = pairs.values()[j];
      const double allowed = std::max(missRisk * std::abs(region_.project(value) - value),
                                      (invariant ? invariantAllowance : 1) * tolerance_.target(value));
      logExcess = std::max(logExcess, std::log(pairs.residuals()[j] / allowed));
      if (!region_.contains(value)) continue;
      if (invariant || pairs.residuals()[j] <= allowed) missed.push_back(j);
      if (pairs.residuals()[j] <= allowed / missRisk) likely.push_back(j);
    }
    if (!likely.empty()) likelyMissed_ = pairs.subspace(leading(likely, problem_.wanted.nev));
    if (!missed.empty()) return CheckResult<F>{false, pairs.subspace(missed), true};
    if (logExcess == 0 && logExclusionGap_ <= 0) return CheckResult<F>{true, {}};
    logExclusionGap_ = std::max(logExclusionGap_, 0.0) + logExcess;
    return std::nullopt;
  }

  /// Returns false if the check should give up.
  bool prepareNextCycle() {
    const int capacity = process().setup().capacity;
    if (capacity < usualBasis_) {
      iteration_.reserve(iteration_.filter() ? std::min(usualBasis_, capacity * 3 / 2) : usualBasis_);
      return true;
    }
    progress_.record(logExclusionGap_);
    if (ledger_.work > costs_.wholeSpaceWork()) return false;
    if (slow.passes(progress_) || 2 * suspects_ > capacity) {
      const std::int64_t room = problem_.dimension() - process().setup().locked.width() - 2;
      const auto wider = static_cast<int>(std::min<std::int64_t>(costs_.limit().widened(capacity), room));
      if (wider > capacity) {
        iteration_.reserve(wider);
        progress_.clear();
        return true;
      }
    }
    if (hopeless.passes(progress_) || suspects_ + 4 > capacity) return false;
    // A dropped root in the suspect region would void the bound, so the suspects are among those kept.
    const Points dropped = iteration_.restart(std::min(suspects_ + capacity / 3, capacity - 3));
    dropped_ = concatenate(dropped_, dropped);
    return suspectsAmong(dropped).empty();
  }

  void record(const char* action, const char* why) {
    AbleCycle cycle = iteration_.describe();
    cycle.phase = "check";
    cycle.converged = checked_.converged;
    cycle.residual = checked_.residual;
    ledger_.record(cycle, action, why);
  }

  const Problem<F>& problem_;
  const CostModel& costs_;
  Ledger& ledger_;
  AbleCycle checked_;
  int usualBasis_;
  Iteration<F> iteration_;
  Tolerance tolerance_;
  WantedRegion region_;
  WantedRegion suspect_;
  Block<F> likelyMissed_;  // nearer to their values than those are to the region
  Points dropped_;
  Progress progress_;
  double logDivisor_ = 0;
  double logExclusionGap_ = infinity;  // the logarithm of the factor by which q must still grow
  int suspects_ = 0;
  bool exhausted_ = false;
};

}  // namespace Anasazi::detail
