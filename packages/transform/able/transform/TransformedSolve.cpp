#include "able/transform/TransformedSolve.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/rational/RationalRun.hpp"
#include "able/report/EarlierWork.hpp"
#include "able/ritz/Packing.hpp"
#include "able/verification/Digits.hpp"
#include "able/verification/ValueErrors.hpp"

namespace Anasazi::detail {
namespace {

/// Of M⁻¹ A. A shift makes huge rows harmless, and gives 0.
template <class F>
double typicalRowNormOf(const TransformedOperator<F>& transform) {
  if (transform.options.shifted()) return 0;
  const PencilProblem<F>& pencil = transform.pencil;
  return pencil.a->typicalRowNorm() / (pencil.m ? pencil.m->typicalRowNorm() : 1);
}

template <class F>
class TransformedMap final : public LinearMap<F> {
 public:
  TransformedMap(const TransformedOperator<F>& transform, bool adjoint)
      : transform_(transform), adjoint_(adjoint) {}

  std::optional<OperatorCost> cost() const override { return transform_.cost; }
  std::string kernel() const override { return "generic"; }
  double typicalRowNorm() const override { return typicalRowNormOf(transform_); }

 private:
  void multiply(const Block<F>& x, const Block<F>& y) override { transform_.apply(x, y, adjoint_); }

  const TransformedOperator<F>& transform_;
  bool adjoint_;
};

/// Puts each pair back in the order with the positive imaginary part first. Returns that change of the
/// vectors.
template <class F>
Matrix<F> restorePairs(Points& values) {
  auto signs = Matrix<F>::identity(count(values));
  for (int j = 0; isReal<F> && j < count(values); j += values[j].imag() == 0 ? 1 : 2) {
    if (values[j].imag() >= 0) continue;
    std::swap(values[j], values[j + 1]);
    signs(j + 1, j + 1) = -1;
  }
  return signs;
}

// Rounding moves an infinite eigenvalue to about 1/ε times the distance of the nearest, and a defective one,
// as a constraint gives, to 1/√ε times.
std::vector<bool> areFinite(const Points& values, const TransformOptions& options, double normRatio) {
  double nearest = infinity;
  for (const Complex z : values) nearest = std::min(nearest, std::abs(z - options.shift));
  std::vector<bool> verdicts;
  for (const Complex z : values) {
    const double distance = std::abs(z - options.shift);
    const bool huge = distance > 1e6 * nearest && std::abs(z) > 1e3 * normRatio;
    verdicts.push_back(!options.shifted() || (distance < 1e150 && !huge));
  }
  return verdicts;
}

std::string shortfallReason(const TransformOptions& options, bool allFinite) {
  if (!allFinite) return "some of the wanted eigenvalues cannot be told from infinite ones; ask for fewer";
  return std::string("the residuals of the pencil miss the tolerance: ") +
         (options.direct ? "" : "the inner solve is too loose, or ") +
         (options.shifted() ? "A - shift M" : "the mass matrix") + " is ill-conditioned";
}

template <class F>
void transformRanking(const TransformedOperator<F>& transform, AbleReport& report) {
  const TransformOptions& options = transform.options;
  for (Complex& value : report.ritzValues) value = transform.toEigenvalue(value);
  restorePairs<F>(report.ritzValues);
  if (!options.shifted() || !report.excluded) return;
  const Complex theta = report.excluded->cut;
  const Complex cut = transform.toEigenvalue(theta);
  const double margin =
      std::abs(transform.toEigenvalue(theta * (1 + report.excluded->margin / std::abs(theta))) - cut);
  report.excluded = {options.type == "cayley" ? "cayley" : "nearest", cut, margin, {}};
}

/// Pairs that miss the pencil's tolerance become approximations. Returns the largest ratio of a residual to
/// its limit.
template <class F>
double transformBack(const TransformedOperator<F>& transform, const PencilResiduals<F>& residuals,
                     Solution<F>& solution) {
  AbleReport& report = solution.report;
  const bool shifted = transform.options.shifted();
  const int found = count(report.eigenvalues);
  transformRanking(transform, report);
  Points values;
  for (const auto& entry : concatenate(report.eigenvalues, report.approximations))
    values.push_back(transform.toEigenvalue(entry.value));
  if (values.empty()) return 0;
  const Matrix<F> signs = restorePairs<F>(values);

  // One more solve removes the parts in the null space of M, and divides the residual by about ‖A - σM‖.
  Block<F> x = join(solution.right, solution.approximate).transform(signs);
  if (shifted) {
    x = transform.inverseTimes(transform.pencil.weighted(x, false), false);
    report.applies += x.width();
  }
  const MeasuredVectors<F> right = residuals.measure(x, values, false);
  MeasuredVectors<F> left;
  if (!solution.left.empty()) {
    left = residuals.measure(transform.inverseTimes(solution.left.times(signs.resized(found, found)), true),
                             leading(values, found), true);
    report.adjointApplies += report.twoSided ? found : 0;
  }

  const std::vector<bool> isFinite = areFinite(values, transform.options, residuals.normRatio());
  std::vector<int> kept, others;
  double largestExcess = 0;
  for (int j = 0; j < count(values); ++j) {
    const double excess = std::max(right.excesses[j], j < left.vectors.width() ? left.excesses[j] : 0);
    (j < found && isFinite[j] && excess <= 1 ? kept : others).push_back(j);
    largestExcess = std::max(largestExcess, excess);
  }
  const std::vector<AbleEigenvalue> entries = residuals.entries(values, right, left);
  report.eigenvalues = pick(entries, kept);
  report.approximations = pick(entries, others);
  solution.right = chosenColumns(right.vectors, kept);
  solution.left = chosenColumns(left.vectors, kept);
  solution.approximate = chosenColumns(right.vectors, others);

  if (report.converged && !others.empty()) {
    report.converged = false;
    report.reason =
        shortfallReason(transform.options, std::count(isFinite.begin(), isFinite.end(), false) == 0);
  }
  if (!left.vectors.empty()) report.warnings.clear();

  solution.tolerance = residuals.tolerance();
  judgeDigits(report, report.eigenvalues, residuals.tolerance(), [&] { return typicalRowNormOf(transform); });
  return largestExcess;
}

/// A residual r of (A - σM)⁻¹ M gives the pencil the residual |λ - σ|² M r. This is the ‖r‖ that keeps it
/// within the tolerance, if M stretches r up to twice as much as the eigenvector.
template <class F>
double neededResidual(const TransformedOperator<F>& transform, const PencilResiduals<F>& residuals,
                      const Options& options, Complex theta) {
  const TransformOptions& chosen = transform.options;
  const Complex value = transform.toEigenvalue(theta);
  const double asked =
      options.tolerance * (options.relativeTolerance ? std::abs(value) : 1 / residuals.massNorm());
  const double floor = Tolerance::acceptanceFloor * doubleEpsilon * (residuals.normRatio() + std::abs(value));
  const double stretch = chosen.type == "cayley" ? std::abs(chosen.shift - chosen.cayleyZero) : 1;
  return std::max(asked, floor) * stretch / (2 * std::norm(value - chosen.shift));
}

template <class F>
Solution<F> solveOperator(const TransformedOperator<F>& transform, Problem<F> problem, const Options& options,
                          const Ordering& ordering, const Hooks<F>& hooks) {
  problem.op = std::make_shared<TransformedMap<F>>(transform, false);
  if (options.twoSided && !problem.hermitian)
    problem.adjoint = std::make_shared<TransformedMap<F>>(transform, true);
  try {
    return solve(problem, options, ordering, hooks);
  } catch (const AbleAdjointError&) {
    throw AbleInnerSolveError(
        "the inner solves of the two sides disagree: the inner solve is too loose, or the matrix that it "
        "inverts is nearly singular");
  }
}

}  // namespace

template <class F>
Block<F> TransformedOperator<F>::inverseTimes(const Block<F>& b, bool adjoint) const {
  Block<F> x = b.zeros(b.width());
  solve(b, x, adjoint);
  return x;
}

// The Cayley transform is I + (σ - τ)(A - σM)⁻¹ M.
template <class F>
void TransformedOperator<F>::apply(const Block<F>& x, const Block<F>& y, bool adjoint) const {
  if (adjoint) {
    const Block<F> halfway = inverseTimes(x, true);
    y.assign(options.shifted() ? pencil.weighted(halfway, true) : (*pencil.aAdjoint)(halfway));
  } else {
    solve(options.shifted() ? pencil.weighted(x, false) : (*pencil.a)(x), y, false);
  }
  if (options.type == "cayley") y.update(1, x, options.shift.real() - options.cayleyZero);
}

template <class F>
Complex TransformedOperator<F>::toEigenvalue(Complex theta) const {
  constexpr double largest = 1e150;
  if (!options.shifted()) return theta;
  const Complex offset =
      options.type == "cayley" ? (options.shift - options.cayleyZero) / (theta - 1.0) : 1.0 / theta;
  if (!(std::abs(offset) < largest)) return {largest, theta.imag()};
  return options.shift + Complex(offset.real(), theta.imag() == 0 ? 0 : offset.imag());
}

// The residuals of the pencil are those of the operator times factors that are only partly known. If they
// miss the tolerance, it is tightened, and the solve goes on from its own vectors.
template <class F>
Solution<F> solveTransformed(const TransformedOperator<F>& transform, bool hermitian, const Options& options,
                             const Ordering& ordering, const Hooks<F>& hooks) {
  if (options.convergeOnValues) {
    requireValueErrors(options.twoSided, bool(hooks.accepts));
    return solveUntilValuesHold<F>(options, [&](Options chosen) {
      chosen.convergeOnValues = false;  // the values of the operator are not those of the pencil
      return solveTransformed(transform, hermitian, chosen, ordering, hooks);
    });
  }
  constexpr int maxRounds = 3;
  const PencilProblem<F>& pencil = transform.pencil;
  const PencilResiduals<F> residuals(pencil, options);
  Problem<F> problem;
  problem.initial = pencil.initial;
  problem.nev = pencil.nev;
  problem.hermitian = hermitian && !pencil.m && transform.options.shift.imag() == 0;
  if (transform.options.shifted())
    problem.transformedTolerance = [&](Complex theta) {
      return neededResidual(transform, residuals, options, theta);
    };
  const double tightest = 30 * transform.options.innerTolerance();
  Options inner = options;
  inner.relativeTolerance = true;
  inner.tolerance = std::max(inner.tolerance, tightest);
  AbleReport earlier;
  earlier.ran.factorizations = transform.factorizations;
  for (int round = 1;; ++round) {
    Solution<F> solution = solveOperator(
        transform, problem, inner, transform.options.shifted() ? Ordering("LM", isReal<F>) : ordering, hooks);
    const bool innerConverged = solution.report.converged;
    if (innerConverged) problem.initial = solution.right.copy();
    const double excess = transformBack(transform, residuals, solution);
    addEarlierWork(solution.report, earlier);
    if (!innerConverged || excess <= 1 || inner.tolerance <= tightest || round == maxRounds) return solution;
    inner.tolerance = std::max(inner.tolerance / (10 * excess), tightest);
    earlier = solution.report;
  }
}

template struct TransformedOperator<double>;
template struct TransformedOperator<Complex>;
template Solution<double> solveTransformed(const TransformedOperator<double>&, bool, const Options&,
                                           const Ordering&, const Hooks<double>&);
template Solution<Complex> solveTransformed(const TransformedOperator<Complex>&, bool, const Options&,
                                            const Ordering&, const Hooks<Complex>&);

}  // namespace Anasazi::detail
