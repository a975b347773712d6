#include "able/rational/Assessment.hpp"
#include "able/verification/ExclusionBound.hpp"

#include "able/ritz/Ordering.hpp"

namespace Anasazi::detail {
namespace {

constexpr double cutMargin = 4;       // times the target residual; values within it tie
constexpr double copyDistance = 1e4;  // likewise; a start vector may fail to tell values within it apart
constexpr double schurAllowance =
    100;  // likewise, for the residual of an orthonormal basis of converged vectors
constexpr double largestDeficit = 25;  // beyond it, a bound says nothing about the work that is left

/// Times the modulus of a value. A pole then stays clear of zero, which is often an eigenvalue.
constexpr double largestBlur = 1.37;

enum Role { locked, eliminated, pending };

double deficitOf(double value, double goal) { return std::min(std::log(value / goal), largestDeficit); }

/// Rounding turns an infinite eigenvalue into a large one, whose error is as large as itself. The search
/// stays a factor short of those.
template <class F>
double trustedRadius(const Projection<F>& ritz, const Requirements& required) {
  constexpr double shortfall = 10, leastDigits = 1e-3;
  double radius = required.radius;
  for (int j = 0; j < ritz.size() && !required.finiteSpectrum; ++j) {
    const double modulus = std::abs(ritz[j].value);
    const double residual = required.met(ritz[j]) ? ritz[j].residual : 0;
    const double error =
        ritz[j].condition * (residual + ritz[j].rounding * required.tolerance.epsilon / doubleEpsilon);
    const bool large = modulus > shortfall * (required.tolerance.norm + std::abs(required.goal.centre));
    if (large && error > leastDigits * modulus) radius = std::min(radius, modulus / shortfall);
  }
  return radius;
}

/// The best nev Ritz values. Spurious ones have large residuals, so each is first ranked as if it were worse
/// by its residual. If that leaves unconverged values, only those far out are doubted in this way: the
/// residuals of a stiff problem far exceed the errors of its small values.
template <class F>
std::vector<int> bestCredible(const Projection<F>& ritz, const SearchRegion& region,
                              const Requirements& required) {
  const auto distance = [&](int j) { return std::abs(ritz[j].value - required.goal.centre); };
  const auto best = [&](double trustedWithin) {
    std::vector<int> order;
    for (int j = 0; j < ritz.size(); ++j) {
      if (region.inRange(ritz[j].value)) order.push_back(j);
    }
    const auto key = [&](int j) {
      const bool trusted = required.met(ritz[j]) || distance(j) <= trustedWithin;
      return required.goal.key(ritz[j].value) + (trusted ? 0 : ritz[j].residual);
    };
    std::stable_sort(order.begin(), order.end(), [&](int i, int j) { return key(i) < key(j); });
    return leading(order, required.nev);
  };
  const std::vector<int> cautious = best(0);
  if (std::all_of(cautious.begin(), cautious.end(), [&](int j) { return required.met(ritz[j]); }))
    return cautious;
  double farthest = 0;
  for (const int j : cautious) farthest = std::max(farthest, distance(j));
  return best(farthest);
}

template <class F>
Assessment selectWanted(const Projection<F>& ritz, const Requirements& required) {
  Assessment result;
  result.region = {required.goal, infinity, trustedRadius(ritz, required), isReal<F>};
  const std::vector<int> order = bestCredible(ritz, result.region, required);
  for (const int j : order) {
    if (std::count(result.wanted.begin(), result.wanted.end(), j) > 0) continue;
    result.wanted.push_back(std::max(j, ritz.partner(j)));
    if (ritz.partner(j) != j) result.wanted.push_back(std::min(j, ritz.partner(j)));
  }
  for (const int j : result.wanted) {
    if (required.met(ritz[j])) {
      result.converged.push_back(j);
    } else if (ritz.partner(j) <= j) {
      const double blur =
          std::min(ritz[j].residual, largestBlur * std::abs(ritz[j].value - required.goal.centre));
      result.demands.push_back(
          {ritz[j].value, deficitOf(ritz[j].residual, required.target(ritz[j])), true, blur});
    }
  }
  result.enough = count(order) == required.nev;
  if (!result.enough) return result;
  result.cut = ritz[order.back()].value;
  result.margin = cutMargin * required.target(ritz[order.back()]);
  result.region.level = required.goal.key(result.cut) - result.margin;
  if (const double direction = required.goal.direction; required.enclosure && direction != 0) {
    result.region.enclosure = 1.05 * required.enclosure(direction, -direction * result.region.level);
  }
  return result;
}

/// Converged values in or next to the region are locked, and so are infinite ones. Other values in it must
/// not be poles of the bound.
template <class F>
std::vector<int> rolesOf(const Projection<F>& ritz, const SearchRegion& region,
                         const Requirements& required) {
  std::vector<int> roles;
  for (int j = 0; j < ritz.size(); ++j) {
    const Complex z = ritz[j].value;
    const double target = required.target(ritz[j]);
    const bool close = !region.inRange(z) || region.key(z) < region.level + copyDistance * target;
    roles.push_back(close && required.met(ritz[j]) ? locked : region.contains(z) ? pending : eliminated);
  }
  return roles;
}

/// Nearly parallel vectors can each have a small residual, and still span no invariant subspace.
template <class F>
void demandInvariance(const KrylovForm<F>& form, const Points& values, double target, Assessment& result) {
  const int m = form.s.cols();
  for (int j = 0; j < count(values); ++j) {
    const double residual = form.s.block(m, j, form.s.rows() - m, 1).norm() * std::norm(values[j] - form.tau);
    if (result.region.inRange(values[j]) && residual > schurAllowance * target) {
      result.demands.push_back({values[j], deficitOf(residual, schurAllowance * target), true});
    }
  }
}

}  // namespace

double Requirements::target(const RationalRitzValue& ritz) const {
  return std::max(tolerance.target(ritz.value), tolerance.targetFloor * ritz.rounding);
}

double Assessment::deficit() const {
  double sum = 0;
  for (const Demand& demand : demands) sum += demand.deficit;
  return sum;
}

template <class F>
Assessment assess(const Projection<F>& ritz, const ExclusionBound<F>& bound, const Requirements& required) {
  Assessment result = selectWanted(ritz, required);
  if (bound.columns() == 0) return result;  // the basis spans the whole space
  const std::vector<int> roles = rolesOf(ritz, result.region, required);
  const int first = static_cast<int>(std::count(roles.begin(), roles.end(), locked));
  const int last = first + static_cast<int>(std::count(roles.begin(), roles.end(), eliminated));
  Points sorted;
  const typename ExclusionBound<F>::Elimination present{ritz.sortedBy(roles, sorted), first, last};
  double loosest = 0;
  for (int j = 0; j < ritz.size(); ++j)
    loosest = std::max(
        loosest, roles[j] == locked && result.region.inRange(ritz[j].value) ? required.target(ritz[j]) : 0);
  demandInvariance(present.form, leading(sorted, first), loosest, result);

  const auto demandExclusion = [&](const Points& points, int width, const std::vector<int>& freeColumns) {
    const std::vector<double> bounds = bound.at(points, present, width);
    for (int i = 0; i < count(points); ++i) {
      const double threshold = std::pow(missRisk, 1.0 / freeColumns[i]);
      if (bounds[i] > threshold)
        result.demands.push_back({points[i], deficitOf(bounds[i], threshold), false});
    }
  };

  // Each copy that was found uses up one start vector. Copies of the last value would only tie with it.
  Points found;
  std::vector<int> freeColumns;
  for (const int j : result.converged) {
    if (!result.region.contains(ritz[j].value)) continue;
    const auto isCopy = [&](Complex z) {
      return std::abs(z - ritz[j].value) <= copyDistance * required.target(ritz[j]);
    };
    const int copies = static_cast<int>(std::count_if(sorted.begin(), sorted.begin() + first, isCopy));
    result.columnsNeeded = std::max(result.columnsNeeded, copies + 1);
    found.push_back(ritz[j].value);
    freeColumns.push_back(std::max(bound.columns() - copies, 1));
  }
  demandExclusion(found, bound.columns(), freeColumns);
  if (!required.check) return result;

  const Points singularities =
      concatenate(Points(sorted.begin() + first, sorted.begin() + last), bound.purged());
  result.boundHolds = std::none_of(singularities.begin(), singularities.end(),
                                   [&](Complex z) { return result.region.contains(z); });
  const Points boundary = result.region.boundary(singularities);
  demandExclusion(boundary, required.checkedColumns,
                  std::vector<int>(boundary.size(), required.checkedColumns));
  return result;
}

template Assessment assess(const Projection<double>&, const ExclusionBound<double>&, const Requirements&);
template Assessment assess(const Projection<Complex>&, const ExclusionBound<Complex>&, const Requirements&);

}  // namespace Anasazi::detail
