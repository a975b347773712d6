#include "able/transform/PencilSolve.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/rational/RationalRun.hpp"
#include "able/rational/RationalSolve.hpp"
#include "able/report/EarlierWork.hpp"
#include "able/sparse/Gershgorin.hpp"
#include "able/transform/FactorizationCost.hpp"
#include "able/transform/TransformedSolve.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
class PencilMethods {
 public:
  PencilMethods(StoredPencil<F>& pencil, const PencilRequest<F>& request)
      : pencil_(pencil), transform_(pencil.options()), request_(request), hooks_(request.hooks) {
    if (!hooks_.interrupted) return;
    hooks_.interrupted = [this] { return interrupted_ = interrupted_ || request_.hooks.interrupted(); };
  }

  Solution<F> solve() {
    if (transform_.shifted()) return nearShift();
    if (transform_.type == "none") return filtered(hooks_);
    if (transform_.type == "auto") return automatic();
    if (!goal()) throw AbleParameterError(Goal::refusal);
    if (isSteered()) throw AbleParameterError(R"(the "Type" rational takes no status tests)");
    return rational(*goal());
  }

 private:
  bool isSteered() const { return hooks_.accepts || hooks_.shouldStop; }
  double order() const { return static_cast<double>(pencil_.products().initial.length()); }

  std::optional<Goal> goal() const {
    return request_.hasSortManager ? std::nullopt : Goal::of(request_.options.which);
  }

  int held(const Fill& fill) {
    return factorizationsThatFit(fill, availableMemory(*pencil_.entries().pattern, fill));
  }

  /// Only a factorisation of which we know that it cannot fit is refused.
  void requireRoom(Complex pole = 0) {
    const std::optional<Fill> fill = pencil_.systems().fill();
    if (!fill) return;
    const double memory = availableMemory(*pencil_.entries().pattern, *fill);
    const double bytes = (isReal<F> && pole.imag() == 0 ? 1 : 2) * fill->bytes;
    if (bytes < memory) return;
    throw AbleMemoryError("a factorisation needs " + complexText(bytes / 1e9) + " GB, and there are " +
                          complexText(memory / 1e9) + R"(; use more nodes, or the "Solver" belos)");
  }

  Solution<F> rational(const Goal& wanted) {
    requireRoom();
    PencilProblem<F> problem = pencil_.products();
    if (!request_.options.twoSided) problem.aAdjoint = nullptr;
    problem.scale = pencil_.scale();
    // Beside constraints, the start that needs no equilibration leaves the far bound a floor of rounding.
    // But no diagonal scaling lifts a direction that M annihilates by cancellation.
    if (problem.m && (pencil_.entries().massIsDiagonal() ||
                      (pencil_.entries().massHasZeroRows() && pencil_.systems().massIsWellConditioned())))
      problem.equilibrate = [this](const Block<F>& x) { pencil_.systems().equilibrate(x); };
    if (problem.scale->isBound && transform_.direct) problem.enclosure = GershgorinDiscs(pencil_.entries());
    problem.factorize = [this](Complex s) {
      requireRoom(s);
      return pencil_.systems().shifted(s, false);
    };
    if (const std::optional<Fill> fill = pencil_.systems().fill()) {
      problem.factorizationCost = factorizationWork(*fill) / stepWork(*fill, order());
      problem.heldFactorizations = std::max(held(*fill), 1);
    } else {
      problem.factorizationCost = transform_.direct ? 20 : 1;  // a preconditioner costs less than a solve
      problem.heldFactorizations = 2;
    }
    return solveRational(problem, request_.options, wanted, transform_.radius, hooks_);
  }

  Solution<F> rationalAfter(const Goal& wanted, AbleReport earlier, const std::string& why) {
    if (!earlier.history.empty()) {
      earlier.history.back().action = "change to rational Krylov";
      earlier.history.back().why = why;
    }
    Solution<F> solution = rational(wanted);
    addEarlierWork(solution.report, earlier);
    return solution;
  }

  TransformedOperator<F> operatorWith(ShiftedSolve<F> solve) {
    const std::optional<Fill> fill = pencil_.systems().fill();
    return {pencil_.products(), transform_, std::move(solve),
            fill ? std::optional(solveCost(*fill, order())) : std::nullopt};
  }

  TransformedOperator<F> operatorWithMass() {
    if (!pencil_.entries().massIsDiagonal()) {
      requireRoom();
      return operatorWith(pencil_.systems().mass());
    }
    constexpr double division = 8;  // with its copies
    const OperatorCost cost = OperatorCost::ofFlops(2 * pencil_.nonzeros() / order() + division);
    return {pencil_.products(), transform_, pencil_.systems().mass(), cost, 0};
  }

  /// M⁻¹ A. Without a `fallback` for a singular M, it throws.
  Solution<F> filtered(const Hooks<F>& hooks, const std::optional<Goal>& fallback = {}) {
    if (!pencil_.products().m) return request_.solveStandard(hooks);
    const TransformedOperator<F> op = operatorWithMass();
    if (op.solve) return solveTransformed(op, false, request_.options, request_.ordering, hooks);
    if (fallback) return rational(*fallback);
    throw AbleShiftError(
        R"(the mass matrix is singular; give a shift, or ask for LR, SR or SM with the "Type" auto or rational, and without status tests)");
  }

  Solution<F> automatic() {
    const Options& options = request_.options;
    const std::optional<Goal> wanted = isSteered() ? std::nullopt : goal();
    if (!wanted) return filtered(hooks_);
    if (pencil_.products().m && pencil_.entries().massHasZeroRows()) return rational(*wanted);
    const bool tuned = options.method != methodNames().front() || options.filterAtRestart || options.degree ||
                       options.ellipse || options.numBlocks || options.process != "auto" ||
                       options.convergeOnValues;
    if (tuned || !transform_.direct) return filtered(hooks_, wanted);
    // M⁻¹ A needs a factorisation too, and a solve for each of its far more products.
    if (pencil_.products().m && !pencil_.entries().massIsDiagonal() && resolvesAllRows(*wanted))
      return rational(*wanted);

    Hooks<F> hooks = hooks_;
    bool abandoned = false;
    double lastExcess = 0;
    std::optional<double> spread;
    hooks.affordable = [&](double work) {
      const double least = workThatRepaysAnalysis(pencil_.nonzeros(), order());
      if (abandoned || largestUnderestimate * work <= least) return !abandoned;
      if (!spread) spread = request_.diagonalSpread();
      const double likely = likelyFilterWork(work, *spread);
      const double excess = likely > least ? likely / workOfRational(*wanted) : 0;
      abandoned = excess > (std::exchange(lastExcess, excess) > 1 ? 1 : forecastScatter);
      return !abandoned;
    };
    Solution<F> solution = filtered(hooks, wanted);
    const bool stalled =
        !solution.report.converged && !options.maxRestarts && !solution.report.approximations.empty();
    if (interrupted_ || solution.report.converged ||
        !(abandoned || (stalled && workOfRational(*wanted) < infinity)))
      return solution;
    // If the factorisations fail, the user, who asked for none, gets what the filter makes of the problem.
    const auto withoutFactors = [&] { return abandoned ? filtered(hooks_) : solution; };
    try {
      return rationalAfter(
          *wanted, solution.report,
          abandoned ? "factorisations cost less than the filter would" : "the filter did not converge");
    } catch (const AbleInnerSolveError&) {
      return withoutFactors();
    } catch (const AbleMemoryError&) {
      return withoutFactors();
    }
  }

  /// A penalty gives eigenvalues so large that rational Krylov cannot tell them from infinite ones.
  bool resolvesAllRows(const Goal& wanted) {
    const SpectralScale scale = pencil_.scale();
    return !wanted.isHalfPlane() || transform_.radius || scale.largest < largestRadius * scale.typical;
  }

  /// It is infinite if the factors may not fit. The first call pays for the analysis.
  double workOfRational(const Goal& wanted) {
    if (workOfRational_) return *workOfRational_;
    const double n = order();
    const Fill fill = pencil_.systems().roughFill().value_or(Fill{n * n, n * n * n, 12 * n * n});
    workOfRational_ =
        held(fill) > 0 && resolvesAllRows(wanted) ? rationalWork(fill, n, pencil_.products().nev) : infinity;
    return *workOfRational_;
  }

  Solution<F> nearShift() {
    Solution<F> solution = transform_.type == "cayley" ? cayley() : shiftInvert();
    AbleReport& report = solution.report;
    if (transform_.type == "shift-invert")
      report.reason += "; the values are those nearest to " + complexText(transform_.shift, 12);
    if (report.poles.empty()) report.poles = {transform_.shift};
    if (transform_.whichWasGiven) {
      report.warnings.emplace_back(
          R"("Which" has no effect beside a shift; for the rightmost values, leave out the shift and ask for LR)");
    }
    return solution;
  }

  // Rational Krylov keeps a real problem real under a complex shift, and can move its pole off an eigenvalue.
  Solution<F> shiftInvert() {
    const Goal wanted = Goal::nearest(transform_.shift);
    if (isReal<F> && transform_.shift.imag() != 0) {
      if (isSteered()) throw AbleParameterError("a complex shift of a real problem takes no status tests");
      return rational(wanted);
    }
    requireRoom();
    AbleReport earlier;
    if (const TransformedOperator<F> op = operatorWith(pencil_.systems().shifted(transform_.shift, true));
        op.solve) {
      Solution<F> solution =
          solveTransformed(op, request_.hermitian, request_.options, request_.ordering, hooks_);
      const bool missesTolerance = !solution.report.converged && !solution.report.approximations.empty();
      if (!missesTolerance || interrupted_ || isSteered() || !transform_.direct ||
          request_.options.maxRestarts)
        return solution;
      earlier = solution.report;
    } else if (isSteered()) {
      throw AbleShiftError(
          "the shift " + complexText(transform_.shift, 12) +
          " hits an eigenvalue, and status tests keep it from being moved; move it a little");
    }
    return rationalAfter(wanted, earlier, "one pole did not reach the tolerance");
  }

  Solution<F> cayley() {
    constexpr double nudge = 1e-4;
    requireRoom();
    TransformedOperator<F> op = operatorWith(pencil_.systems().shifted(transform_.shift, true));
    if (!op.solve) {
      op.options.shift += nudge * (transform_.shift - transform_.cayleyZero);
      op.solve = pencil_.systems().shifted(op.options.shift, true);
    }
    if (!op.solve)
      throw AbleShiftError("A - s M is singular at the shift and beside it, so the pencil is singular");
    Solution<F> solution =
        solveTransformed(op, request_.hermitian, request_.options, request_.ordering, hooks_);
    solution.report.poles = {op.options.shift};
    if (op.options.shift != transform_.shift) {
      solution.report.warnings.push_back("the shift " + complexText(transform_.shift, 12) +
                                         " is an eigenvalue, so it was moved to " +
                                         complexText(op.options.shift, 12));
    }
    return solution;
  }

  StoredPencil<F>& pencil_;
  const TransformOptions& transform_;
  const PencilRequest<F>& request_;
  Hooks<F> hooks_;
  bool interrupted_ = false;
  std::optional<double> workOfRational_;
};

}  // namespace

template <class F>
Solution<F> solvePencil(StoredPencil<F>& pencil, const PencilRequest<F>& request) {
  Solution<F> solution = PencilMethods<F>(pencil, request).solve();
  if (pencil.pinned() > 0) {
    solution.report.warnings.push_back("to within rounding, A and M have a common null space of dimension " +
                                       std::to_string(pencil.pinned()) +
                                       ", as a free constant of the pressure gives; that many unknowns were "
                                       "fixed at zero, which changes no other eigenvalue");
  }
  return solution;
}

template Solution<double> solvePencil(StoredPencil<double>&, const PencilRequest<double>&);
template Solution<Complex> solvePencil(StoredPencil<Complex>&, const PencilRequest<Complex>&);

}  // namespace Anasazi::detail
