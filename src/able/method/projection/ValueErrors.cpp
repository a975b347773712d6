#include "able/method/projection/ValueErrors.hpp"

#include "able/space/Orthonormalize.hpp"

namespace Anasazi::detail {
namespace {

/// Of the distance to the next Ritz value, which may still move. A larger share slows the check down.
constexpr double clearanceShare = 0.4;

/// The check deflates the wanted vectors, whose errors move the other values by about condition × residual.
/// That must be this many times under the clearance. It also keeps the terms of third order small.
constexpr double firstOrderMargin = 3;

double largest(const std::vector<double>& numbers) {
  return *std::max_element(numbers.begin(), numbers.end());
}

}  // namespace

template <class F>
std::optional<PairsOfBothSides<F>> twoSidedPairs(const Problem<F>& problem, const Sides<F>& spans,
                                                 const Tolerance& tolerance, RandomStream& random) {
  const int width = spans.right.width();
  if (width == 0 || spans.left.width() != width) return std::nullopt;
  const Block<F>&x = spans.right, &y = spans.left;
  for (const Block<F>& span : {x, y}) orthonormalize(span, {}, random, tolerance.epsilon);
  const Sides<F> images{x.zeros(width), y.zeros(width)};
  problem.pencil.a->applyWithAdjoint(*problem.pencil.aAdjoint, {x, y}, images);
  const std::vector<Matrix<F>> products = Block<F>::innerProducts({{y, x}, {y, images.right}});
  requireFinite(products[1].norm());
  const Ranks& ranks = x.ranks();
  const auto [u, cosines, v] = ranks.agreed(svd(products[0]));
  if (!(cosines.back() > std::sqrt(tolerance.epsilon))) return std::nullopt;

  const Matrix<F> inverse = v * diagonalPower<F>(cosines, -1) * u.adjoint();
  PairsOfBothSides<F> pairs{
      {x, ranks.agreed(Schur<F>(inverse * products[1])), problem.wanted.ordering, tolerance, width},
      {y, ranks.agreed(Schur<F>((products[1] * inverse).adjoint())), problem.wanted.ordering.conjugated(),
       tolerance, width}};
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

ABLE_FOR_BOTH_FIELDS(twoSidedPairs);
ABLE_FOR_BOTH_FIELDS(isolationOf);
ABLE_FOR_BOTH_FIELDS(excessOfValues);
ABLE_FOR_BOTH_FIELDS(valueErrors);

}  // namespace Anasazi::detail
