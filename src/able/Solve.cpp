// The driver. Attempts.cpp has the list of what it tries.

#include "able/Solve.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/Attempts.hpp"
#include "able/method/Methods.hpp"
#include "able/method/rational/Goal.hpp"
#include "able/problem/RowRates.hpp"
#include "able/space/Phase.hpp"
#include "able/transform/BlockTriangular.hpp"
#include "able/transform/BoundaryRows.hpp"
#include "able/transform/Equivalents.hpp"
#include "able/transform/Inversion.hpp"
#include "able/transform/PosedView.hpp"
#include "able/transform/Scaling.hpp"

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
    std::optional<Attempt> attempt =
        Attempt{Method::krylov, {options_.balance != "off" && mayRescale(posed_)}};
    while (attempt) {
      const bool unasked = attempt->form.slowRows || attempt->form.split ||
                           (attempt->method == Method::rational && attempt->mayChangeMethod &&
                            !transform_.shifted() && outcome_.stop != Stop::singular);
      attempt = unasked ? tryFactorizations(*attempt) : advance(*attempt);
    }
    addRemarks(verdict_.solution.report);
    return std::move(verdict_.solution);
  }

  /// Auxiliary vectors and an inner product refer to the vectors as they are given.
  static bool mayRescale(const Problem<F>& problem) {
    return problem.pencil.entries && problem.auxiliary.empty() && !problem.pencil.hasMetric;
  }

 private:
  /// Makes the attempt, and returns the next. A new form begins with the method that suits it.
  std::optional<Attempt> advance(Attempt attempt) {
    if (!scaled_ || (attempt.form != form_ && !attempt.form.slowRows)) attempt = firstAttempt(attempt.form);
    return nextAttempt(attempt, outcome_ = run(attempt));
  }

  Attempt firstAttempt(Form form) {
    const Attempt filter{Method::krylov, form}, rational{Method::rational, form};
    reshape(form, transform_.shifted() || transform_.type == TransformType::rational);
    if (transform_.type == TransformType::rational) return rational;
    if (transform_.type == TransformType::shiftInvert) {
      if (isReal<F> && transform_.shift.imag() != 0) return rational;  // which keeps the problem real
      return {Method::krylov, form, solver_->isDirect()};
    }
    if (transform_.type != TransformType::automatic || !Goal::of(posed_.wanted)) return filter;
    if (posed_.pencil.m && solver_->massHasZeroRows()) return rational;
    if (options_.tunesTheFilter() || !solver_->isDirect() || Goal::of(posed_.wanted)->isVertical())
      return filter;
    // M⁻¹ A would need a factorisation too, and a solve for each of its far more products.
    if (posed_.pencil.m && !solver_->massIsDiagonal() && solver_->resolvesAllRows()) return rational;
    return {Method::krylov, form, true};
  }

  /// Brings the matrices into that form, unless they have it, and makes their linear solver.
  void reshape(Form form, bool factorizes) {
    const bool equilibrates = form.slowRows || (factorizes && posed_.pencil.m);
    if (scaled_ && !(form != form_) && (equilibrates == equilibrates_ || !form.scaled)) return;
    form_ = form;
    equilibrates_ = equilibrates;
    inversion_ = nullptr;
    solver_ = nullptr;
    equivalents_ = {};
    Problem<F>& problem = scaled_.emplace(posed_);
    problem.wanted.inSlowRows = form.slowRows;
    if (form.split)
      equivalents_.add(std::make_unique<BlockTriangular<F>>(problem, *components_, ledger_), problem);
    const bool always = options_.balance == "on";
    auto scaling = !form.scaled   ? nullptr
                   : equilibrates ? equilibration(problem, form.slowRows, always || form.slowRows)
                                  : balancing(problem, always);
    ledger_.report.ran.balanced = scaling != nullptr;
    equivalents_.add(std::move(scaling), problem);
    if (posed_.makeSolver) solver_ = posed_.makeSolver(problem);
  }

  /// Transform, run a method, transform back, verify.
  Outcome run(const Attempt& attempt) {
    reshape(attempt.form, attempt.method == Method::rational || transform_.shifted());
    const Transform<F>* equivalents = equivalents_.empty() ? nullptr : &equivalents_;
    const bool inverts = attempt.method != Method::rational && (scaled_->pencil.m || transform_.shifted());
    if (inverts || attempt.method == Method::rational) prepareForSolves();
    if (!inverts) inversion_ = nullptr;
    if (inverts && !inversion_ && !invert()) return {Finding::stopped, Stop::singular};

    Problem<F> problem = inverts ? inversion_->forward(aimedAt(attempt)) : aimedAt(attempt);
    showPosedProblem<F>(problem, posed_, {inversion_.get(), equivalents}, boundary_);
    Candidates<F> found = runMethod(attempt, problem);
    if (found.stop == Stop::needsWholeSpace) return {Finding::stopped, found.stop};
    if (inverts) inversion_->undo(found);
    if (!inverts) scaled_->tolerance.norm = problem.tolerance.norm;

    if (equivalents) {
      posed_.pencil.rest();
      posed_.estimateNorms();
    }
    const double tightest = std::max(posed_.pencil.epsilon, solver_ ? solver_->tolerance() : 0);
    const double room =
        posed_.globalTest || posed_.tolerance.givenInverse ? 1 : scaled_->tolerance.tol / tightest;
    found.marginIsLeast = found.marginIsLeast || attempt.tightness >= room || attempt.atNoise;
    if (attempt.form.slowRows && hasLostFastValues(found)) found.stop = Stop::infiniteValues;
    if (attempt.atNoise) {
      ledger_.report.warnings.emplace_back(
          "errors in applying the operator forbid a tighter solve, so values that lie within their error of "
          "the boundary of stability may lie on either side");
    }
    const Stop stop = found.stop;
    verdict_ = verify(posed_, *scaled_, equivalents, std::move(found), ledger_.report);
    problem.start.ranks().finish();
    return outcomeOf(stop, room, inverts);
  }

  Outcome outcomeOf(Stop stop, double room, bool inverted) {
    constexpr double stiffRatio = 1e6;  // of the fastest row to the slow ones; under it, rounding spares them
    Outcome outcome{verdict_.finding,
                    stop,
                    verdict_.excess,
                    verdict_.condition,
                    room,
                    inverted,
                    ledger_.report.ran.balanced && options_.balance == "auto"};
    if (!solver_ || !solver_->isDirect() || ledger_.interrupted) return outcome;
    const bool unresolved = outcome.finding == Finding::residual || stop == Stop::leftVectors ||
                            (outcome.finding == Finding::stopped && verdict_.solution.approximate.size() > 0);
    outcome.factorsMayHelp = [this, unresolved] {
      return unresolved && !options_.maxRestarts && (transform_.shifted() || solver_->beatsFilter(infinity));
    };
    if (!mayRescale(posed_) || options_.balance == "off" || posed_.globalTest ||
        posed_.tolerance.givenInverse)
      return outcome;
    outcome.isReducible = [this] { return (components_ = solver_->components()).has_value(); };
    const bool mayBeRational = transform_.type != TransformType::none &&
                               transform_.type != TransformType::cayley && !options_.tunesTheFilter();
    if (!mayBeRational || !Goal::of(posed_.wanted)) return outcome;
    outcome.hasSlowRows = [this] {
      const Quantiles rates(ratesOf(scaled_->pencil.entries->moduli()), posed_.start.ranks());
      return rates.smallest(rates.size()) > stiffRatio * slowRate(rates, posed_.wanted.nev);
    };
    return outcome;
  }

  /// Whether the attempt before has found a value that ranks ahead, and lies beyond the radius of this one.
  bool hasLostFastValues(const Candidates<F>& found) const {
    const Goal goal = *Goal::of(posed_.wanted);
    const std::vector<AbleEigenvalue>& before = verdict_.solution.report.eigenvalues;
    return !posed_.wanted.radius &&
           std::any_of(before.begin(), before.end(), [&](const AbleEigenvalue& entry) {
             constexpr double clearly = 1e3;  // times its residual
             return std::abs(entry.value) > found.region.radius.value_or(infinity) &&
                    goal.key(entry.value) + clearly * entry.residual < goal.key(found.region.cut);
           });
  }

  /// The problem for the method, with its tolerance and its start.
  Problem<F> aimedAt(const Attempt& attempt) const {
    Problem<F> problem = *scaled_;
    if (attempt.tightenings == 0) return problem;
    if (const Block<F>& last = verdict_.solution.right.vectors; !last.empty()) {
      Problem<F> warm = posed_;
      warm.start = last;
      problem.start = equivalents_.forward(warm).start;
    }
    problem.tolerance.tol /= attempt.tightness;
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
        R"(the mass matrix is singular; give a shift, or ask for LR, SR, SM or LI with the "Type" auto or rational)");
  }

  /// If they fail, the user, who asked for none, gets what the filter makes of the problem.
  std::optional<Attempt> tryFactorizations(const Attempt& attempt) {
    const bool filterWaits = attempt.method == Method::rational && outcome_.stop == Stop::tooCostly;
    const auto instead = filterWaits ? std::optional(Attempt{Method::krylov, attempt.form}) : std::nullopt;
    try {
      return advance(attempt);
    } catch (const AbleInnerSolveError&) {
      return instead;
    } catch (const AbleShiftError&) {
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
  Form form_;
  bool equilibrates_ = false;
  std::optional<std::vector<int>> components_;
  Equivalents<F> equivalents_;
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
