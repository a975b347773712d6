// The driver. Attempts.cpp has the list of what it tries.

#include "able/Solve.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/Attempts.hpp"
#include "able/method/Methods.hpp"
#include "able/method/rational/Goal.hpp"
#include "able/space/Phase.hpp"
#include "able/transform/Balancing.hpp"
#include "able/transform/BoundaryRows.hpp"
#include "able/transform/Inversion.hpp"
#include "able/transform/PosedView.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
class Driver {
 public:
  /// `boundary` has made `posed` from the user's problem, unless it is null.
  Driver(Problem<F> posed, const Transform<F>* boundary, const Options& options, const Hooks& hooks)
      : posed_(std::move(posed)),
        boundary_(boundary),
        options_(options),
        transform_(options.transform),
        ledger_(hooks, options.seed) {}

  Solution<F> solve() {
    std::optional<Attempt> attempt = begin(options_.balance != "off" && mayRescale(posed_));
    while (attempt) {
      const bool unasked = attempt->method == Method::rational && attempt->mayChangeMethod &&
                           !transform_.shifted() && outcome_.stop != Stop::singular;
      std::optional<Attempt> next =
          unasked ? tryFactorizations(*attempt) : nextAttempt(*attempt, outcome_ = run(*attempt));
      if (next && next->balanced != attempt->balanced) next = begin(next->balanced);
      attempt = next;
    }
    addRemarks(verdict_.solution.report);
    return std::move(verdict_.solution);
  }

  /// Auxiliary vectors and an inner product refer to the vectors as they are given.
  static bool mayRescale(const Problem<F>& problem) {
    return problem.pencil.entries && problem.auxiliary.empty() && !problem.pencil.hasMetric;
  }

 private:
  /// Balances, makes the linear solver, and chooses the first method.
  Attempt begin(bool balanced) {
    inversion_ = nullptr;
    solver_ = nullptr;
    scaled_.reset();
    balancing_ = balanced ? Balancing<F>::of(posed_.pencil, options_.balance == "on") : nullptr;
    ledger_.report.ran.balanced = balancing_ != nullptr;
    scaled_ = balancing_ ? balancing_->forward(posed_) : posed_;
    if (posed_.makeSolver) solver_ = posed_.makeSolver(*scaled_);

    const Attempt filter{Method::krylov, balanced}, rational{Method::rational, balanced};
    if (transform_.type == TransformType::rational) return rational;
    if (transform_.type == TransformType::shiftInvert) {
      if (isReal<F> && transform_.shift.imag() != 0) return rational;  // which keeps the problem real
      return {Method::krylov, balanced, solver_->isDirect()};
    }
    if (transform_.type != TransformType::automatic || !Goal::of(posed_.wanted)) return filter;
    if (posed_.pencil.m && solver_->massHasZeroRows()) return rational;
    if (options_.tunesTheFilter() || !solver_->isDirect()) return filter;
    // M⁻¹ A would need a factorisation too, and a solve for each of its far more products.
    if (posed_.pencil.m && !solver_->massIsDiagonal() && solver_->resolvesAllRows()) return rational;
    return {Method::krylov, balanced, true};
  }

  /// Transform, run a method, transform back, verify.
  Outcome run(const Attempt& attempt) {
    const bool inverts = attempt.method != Method::rational && (posed_.pencil.m || transform_.shifted());
    if (inverts || attempt.method == Method::rational) prepareForSolves();
    if (!inverts) inversion_ = nullptr;
    if (inverts && !inversion_ && !invert()) return {Finding::stopped, Stop::singular};

    Problem<F> problem = inverts ? inversion_->forward(aimedAt(attempt)) : aimedAt(attempt);
    showPosedProblem<F>(problem, posed_, {inversion_.get(), balancing_.get()}, boundary_);
    Candidates<F> found = runMethod(attempt, problem);
    if (found.stop == Stop::needsWholeSpace) return {Finding::stopped, found.stop};
    if (inverts) inversion_->undo(found);
    if (!inverts) scaled_->tolerance.norm = problem.tolerance.norm;

    if (balancing_) {
      posed_.pencil.rest();
      posed_.estimateNorms();
    }
    const Stop stop = found.stop;
    verdict_ = verify(posed_, *scaled_, balancing_.get(), std::move(found), ledger_.report);
    problem.start.ranks().finish();

    Outcome outcome{verdict_.finding, stop, verdict_.excess, verdict_.condition, inverts};
    const double tightest = std::max(posed_.pencil.epsilon, solver_ ? solver_->tolerance() : 0);
    outcome.mayTighten = scaled_->tolerance.tol / attempt.margin > tightest && !posed_.globalTest &&
                         !posed_.tolerance.givenInverse;
    outcome.mayUnbalance = balancing_ && options_.balance == "auto";
    const bool unresolved = outcome.finding == Finding::residual || stop == Stop::leftVectors ||
                            (outcome.finding == Finding::stopped && verdict_.solution.approximate.size() > 0);
    outcome.factorsMayHelp = attempt.mayChangeMethod && unresolved && !ledger_.interrupted &&
                             !options_.maxRestarts &&
                             (transform_.shifted() || solver_->beatsFilter(infinity));
    return outcome;
  }

  /// The problem for the method, with its tolerance and its start.
  Problem<F> aimedAt(const Attempt& attempt) const {
    Problem<F> problem = *scaled_;
    if (attempt.tightenings == 0) return problem;
    if (const Block<F>& last = verdict_.solution.right.vectors; !last.empty()) {
      Problem<F> warm = posed_;
      warm.start = last;
      problem.start = balancing_ ? balancing_->forward(warm).start : last;
    }
    problem.tolerance.tol /= attempt.margin;
    problem.tolerance.onValues = false;
    return problem;
  }

  Candidates<F> runMethod(const Attempt& attempt, Problem<F>& problem) {
    AbleReport& report = ledger_.report;
    report.warnings.clear();
    report.method = options_.method;
    ledger_.work = 0;
    ledger_.isTooCostly = nullptr;
    if (attempt.method == Method::rational) {
      if (!report.history.empty()) report.history.back().action = "change to rational Krylov";
      return solveByRationalKrylov(problem, *solver_, options_, ledger_);
    }
    if (attempt.mayChangeMethod && !transform_.shifted())
      ledger_.isTooCostly = [this](double work) { return solver_->beatsFilter(work); };
    try {
      return (attempt.method == Method::dense ? solveInWholeSpace<F> : solveByKrylov<F>)(problem, options_,
                                                                                         ledger_);
    } catch (const AbleAdjointError&) {
      if (!inversion_) throw;
      throw AbleInnerSolveError(
          "the inner solves of the two sides disagree: the inner solve is too loose, or the matrix that it "
          "inverts is nearly singular");
    }
  }

  /// Beside the linear solves, the products with A and M are few, and are not counted.
  void prepareForSolves() {
    const Pencil<F>& pencil = scaled_->pencil;
    pencil.rest();
    pencil.countInto(nullptr);
    scaled_->estimateNorms();
  }

  /// Returns false if the matrix is singular, and rational Krylov can take over.
  bool invert() {
    constexpr double nudge = 1e-4;  // of the distance between the pole and the zero
    inversion_ = Inversion<F>::of(*scaled_, transform_, *solver_, ledger_);
    if (inversion_) return true;
    if (transform_.type == TransformType::cayley) {
      transform_.shift += nudge * (transform_.shift - transform_.cayleyZero);
      inversion_ = Inversion<F>::of(*scaled_, transform_, *solver_, ledger_);
      if (inversion_) return true;
      throw AbleShiftError("A - s M is singular at the shift and beside it, so the pencil is singular");
    }
    if (transform_.type != TransformType::none && Goal::of(posed_.wanted)) return false;
    throw AbleShiftError(
        R"(the mass matrix is singular; give a shift, or ask for LR, SR or SM with the "Type" auto or rational)");
  }

  /// If they fail, the user, who asked for none, gets what the filter makes of the problem.
  std::optional<Attempt> tryFactorizations(const Attempt& attempt) {
    const auto instead = outcome_.stop == Stop::tooCostly
                             ? std::optional(Attempt{Method::krylov, attempt.balanced})
                             : std::nullopt;
    try {
      return nextAttempt(attempt, outcome_ = run(attempt));
    } catch (const AbleInnerSolveError&) {
      return instead;
    } catch (const AbleMemoryError&) {
      return instead;
    }
  }

  void addRemarks(AbleReport& report) const {
    const TransformOptions& given = options_.transform;
    if (given.type == TransformType::shiftInvert && !given.ranksImages)
      report.reason += "; the values are those nearest to " + complexText(given.shift, 12);
    if (transform_.shift != given.shift) {
      report.warnings.push_back("the shift " + complexText(given.shift, 12) +
                                " is an eigenvalue, so it was moved to " + complexText(transform_.shift, 12));
    }
    if (given.shifted() && given.whichWasGiven && !given.ranksImages) {
      report.warnings.emplace_back(
          R"("Which" has no effect beside a shift; for the rightmost values, leave out the shift and ask for LR)");
    }
    if (solver_) report.warnings = concatenate(report.warnings, solver_->warnings());
  }

  Problem<F> posed_;
  const Transform<F>* boundary_;
  const Options& options_;
  TransformOptions transform_;
  Ledger ledger_;
  std::unique_ptr<Transform<F>> balancing_;
  std::optional<Problem<F>> scaled_;
  std::shared_ptr<LinearSolver<F>> solver_;
  std::unique_ptr<Inversion<F>> inversion_;
  Verdict<F> verdict_;
  Outcome outcome_;
};

}  // namespace

template <class F>
Solution<F> solve(Problem<F> problem, const Options& options, const Hooks& hooks) {
  const Phase phase("Able::solve");
  problem.requireValid();
  const bool rescales = Driver<F>::mayRescale(problem);
  if (options.dropBoundaryRows && !rescales) {
    throw AbleParameterError(
        R"("Drop Boundary Rows" needs stored matrices, and cannot go with auxiliary vectors, an M inner product or a ShiftedSolver)");
  }
  const FixedRows fixed = options.dropBoundaryRows ? problem.pencil.entries->fixedRows() : FixedRows();
  if (fixed.counts.fixed() > 0) {
    const BoundaryRows<F> boundary(problem, fixed);
    Solution<F> solution = Driver<F>(boundary.forward(problem), &boundary, options, hooks).solve();
    for (Eigenpairs<F>* pairs : {&solution.right, &solution.left, &solution.approximate})
      *pairs = boundary.back(*pairs, Side::right);
    solution.report.ran.droppedRows = fixed.counts.fixed();
    return solution;
  }
  Solution<F> solution = Driver<F>(problem, nullptr, options, hooks).solve();
  AbleReport& report = solution.report;
  if (!rescales || options.dropBoundaryRows) return solution;
  if (const auto warning =
          boundaryWarning(problem, solution.right, !report.converged || !report.warnings.empty()))
    report.warnings.push_back(*warning);
  return solution;
}

ABLE_FOR_BOTH_FIELDS(solve);

}  // namespace Anasazi::detail
