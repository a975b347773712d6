#include "able/verification/ValueErrors.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/report/EarlierWork.hpp"

namespace Anasazi::detail {
namespace {

/// Of the distance to the next Ritz value, which may still move. A larger share slows the check down.
constexpr double clearanceShare = 0.4;

/// The check deflates the wanted vectors, whose errors move the other values by about condition × residual.
/// That must be this many times under the clearance. It also keeps the terms of third order small.
constexpr double firstOrderMargin = 3;

constexpr int maxAttempts = 3;

constexpr const char* inaccurateValuesReason =
    "the values are too ill-conditioned for their error estimates to meet the tolerance; raise \"Convergence "
    "Tolerance\", or converge on residuals";

double largest(const std::vector<double>& numbers) {
  return *std::max_element(numbers.begin(), numbers.end());
}

}  // namespace

template <class F>
std::optional<PairsOfBothSides<F>> twoSidedPairs(Context<F>& context, const Sides<F>& spans,
                                                 const Tolerance& tolerance) {
  const int width = spans.right.width();
  if (width == 0 || spans.left.width() != width) return std::nullopt;
  const Block<F>&x = spans.right, &y = spans.left;
  for (const Block<F>& span : {x, y}) orthonormalize(span, {}, context.random, tolerance.epsilon);
  const Sides<F> images{x.zeros(width), y.zeros(width)};
  context.problem.op->applyWithAdjoint(*context.problem.adjoint, {x, y}, images);
  const std::vector<Matrix<F>> products = Block<F>::innerProducts({{y, x}, {y, images.right}});
  context.problem.op->requireFinite(products[1].norm());
  const Ranks& ranks = x.ranks();
  const auto [u, cosines, v] = ranks.agreed(svd(products[0]));
  if (!(cosines.back() > std::sqrt(tolerance.epsilon))) return std::nullopt;

  const Matrix<F> inverse = v * diagonalPower<F>(cosines, -1) * u.adjoint();
  PairsOfBothSides<F> pairs{
      {x, ranks.agreed(Schur<F>(inverse * products[1])), context.ordering, tolerance, width},
      {y, ranks.agreed(Schur<F>((products[1] * inverse).adjoint())), context.ordering.conjugated(), tolerance,
       width}};
  pairs.right.setResidualsFromImage(images.right);
  pairs.left.setResidualsFromImage(images.left);
  pairs.condition = 1 / (cosines.back() * ranks.agreed(svd(pairs.right.coefficients())).values.back());
  return pairs;
}

// For a normal matrix the separation is a distance. The projection of A₂₂ on the other Ritz vectors shows how
// much less it is for this one.
template <class F>
Isolation isolationOf(const RitzPairs<F>& pairs, int wanted, const Ordering& ordering) {
  const Points& values = pairs.values();
  if (pairs.size() <= wanted) return {};
  const WantedRegion region = ordering.regionAhead(values[wanted - 1], 0);
  Isolation isolation{infinity, {}};
  for (int j = wanted; j < pairs.size(); ++j) {
    const double gap = std::abs(region.project(values[j]) - values[j]);
    isolation.clearance = std::min(isolation.clearance, clearanceShare * gap);
  }
  const Matrix<Complex> rest = pairs.projectionBeyond(firstIndices(wanted)).toComplex();
  if (rest.rows() == 0) return {};
  for (const Complex value : leading(values, wanted)) {
    const double distance = std::abs(region.project(value) - value) + isolation.clearance;
    const double seen = svd(rest - value * Matrix<Complex>::identity(rest.rows())).values.back();
    isolation.separations.push_back(std::min(distance, seen));
  }
  pairs.ranks().agreeOn({isolation.separations});
  return isolation;
}

double Isolation::residualFor(int j, double error, double condition) const {
  return std::min(std::sqrt(error * separations[j] / condition),
                  std::min(separations[j], clearance) / (firstOrderMargin * condition));
}

template <class F>
double excessOfValues(const PairsOfBothSides<F>& pairs, const Isolation& isolation,
                      const Tolerance& tolerance) {
  if (count(isolation.separations) != pairs.right.size()) return infinity;
  const double residual = std::max(largest(pairs.right.residuals()), largest(pairs.left.residuals()));
  double excess = 0;
  for (int j = 0; j < pairs.right.size(); ++j) {
    const double error =
        tolerance.acceptance(pairs.right.values()[j]) - pairs.condition * tolerance.rounding();
    excess =
        std::max(excess, error > 0 ? residual / isolation.residualFor(j, error, pairs.condition) : infinity);
  }
  return excess;
}

template <class F>
std::vector<double> valueErrors(const PairsOfBothSides<F>& pairs, const Isolation& isolation,
                                const Tolerance& tolerance) {
  const double product = largest(pairs.right.residuals()) * largest(pairs.left.residuals());
  std::vector<double> errors;
  errors.reserve(isolation.separations.size());
  for (const double separation : isolation.separations)
    errors.push_back(pairs.condition * (product / separation + tolerance.rounding()));
  return errors;
}

void requireValueErrors(bool hasLeftVectors, bool hasGlobalTest) {
  if (hasGlobalTest)
    throw AbleParameterError(R"("Converge On" = values cannot go with a global status test)");
  if (hasLeftVectors) return;
  throw AbleParameterError(
      R"("Converge On" = values needs left vectors, since the error of a value is estimated from both sides; )"
      R"(turn "Two-Sided" on, and give the operator an adjoint)");
}

template <class F>
Solution<F> solveUntilValuesHold(const Options& options,
                                 const std::function<Solution<F>(const Options&)>& attempt) {
  Options tighter = options;
  tighter.convergeOnValues = false;
  Solution<F> solution = attempt(options);
  const Tolerance tolerance = solution.tolerance;
  for (int attempts = 1; solution.report.converged; ++attempts) {
    double excess = 0, condition = 1;
    for (const AbleEigenvalue& entry : solution.report.eigenvalues) {
      excess = std::max(excess, entry.errorEstimate.value_or(infinity) / tolerance.acceptance(entry.value));
      condition = std::max(condition, entry.condition.value_or(1));
    }
    if (excess <= 1) {
      solution.report.reason.insert(0, "the error estimates meet the tolerance; ");
      break;
    }
    if (attempts == maxAttempts || tighter.tolerance <= doubleEpsilon) {
      solution.report.converged = false;
      solution.report.reason = inaccurateValuesReason;
      break;
    }
    tighter.tolerance = std::min(tighter.tolerance / 10, options.tolerance / (2 * condition));
    const AbleReport earlier = std::exchange(solution, {}).report;
    solution = attempt(tighter);
    addEarlierWork(solution.report, earlier);
  }
  return solution;
}

template std::optional<PairsOfBothSides<double>> twoSidedPairs(Context<double>&, const Sides<double>&,
                                                               const Tolerance&);
template std::optional<PairsOfBothSides<Complex>> twoSidedPairs(Context<Complex>&, const Sides<Complex>&,
                                                                const Tolerance&);
template Isolation isolationOf(const RitzPairs<double>&, int, const Ordering&);
template Isolation isolationOf(const RitzPairs<Complex>&, int, const Ordering&);
template double excessOfValues(const PairsOfBothSides<double>&, const Isolation&, const Tolerance&);
template double excessOfValues(const PairsOfBothSides<Complex>&, const Isolation&, const Tolerance&);
template std::vector<double> valueErrors(const PairsOfBothSides<double>&, const Isolation&, const Tolerance&);
template std::vector<double> valueErrors(const PairsOfBothSides<Complex>&, const Isolation&,
                                         const Tolerance&);
template Solution<double> solveUntilValuesHold(const Options&,
                                               const std::function<Solution<double>(const Options&)>&);
template Solution<Complex> solveUntilValuesHold(const Options&,
                                                const std::function<Solution<Complex>(const Options&)>&);

}  // namespace Anasazi::detail
