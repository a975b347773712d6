#include "able/method/rational/Assessment.hpp"
#include "able/method/krylov/ExclusionEvidence.hpp"

#include "able/ritz/Copies.hpp"

namespace Anasazi::detail {
namespace {

constexpr double schurAllowance =
    100;  // likewise, for the residual of an orthonormal basis of converged vectors
constexpr double largestDeficit = 25;  // beyond it, a bound says nothing about the work that is left

/// Times the modulus of a value. A pole then stays clear of zero, which is often an eigenvalue.
constexpr double largestBlur = 1.37;

enum Role { lockedInfinite, locked, eliminated, pending };

double deficitOf(double value, double goal) { return std::min(std::log(value / goal), largestDeficit); }

/// Rounding turns an infinite eigenvalue into a large one, whose error is as large as itself. The search
/// stays a factor short of those.
template <class F>
double trustedRadius(const HarmonicRitz<F>& ritz, const Requirements& required) {
  constexpr double standOff = 10, leastDigits = 1e-3;
  double radius = required.radius;
  for (int j = 0; j < ritz.size() && !required.finiteSpectrum; ++j) {
    const double modulus = std::abs(ritz[j].value);
    const double residual = required.met(ritz[j]) ? ritz[j].residual : 0;
    const double error =
        ritz[j].condition * (residual + ritz[j].rounding * required.tolerance.epsilon / doubleEpsilon);
    const bool large = modulus > standOff * (required.tolerance.norm + std::abs(required.goal.centre));
    if (large && error > leastDigits * modulus) radius = std::min(radius, modulus / standOff);
  }
  return radius;
}

/// The best nev Ritz values. Spurious ones have large residuals, so each is first ranked as if it were worse
/// by its residual. If that leaves unconverged values, only those far out are doubted in this way: the
/// residuals of a stiff problem far exceed the errors of its small values.
template <class F>
std::vector<int> bestCredible(const HarmonicRitz<F>& ritz, const SearchRegion& region,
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
  std::vector<int> cautious = best(0);
  if (std::all_of(cautious.begin(), cautious.end(), [&](int j) { return required.met(ritz[j]); }))
    return cautious;
  double farthest = 0;
  for (const int j : cautious) farthest = std::max(farthest, distance(j));
  return best(farthest);
}

template <class F>
Assessment selectWanted(const HarmonicRitz<F>& ritz, const Requirements& required) {
  Assessment result;
  result.region = {required.goal, infinity, trustedRadius(ritz, required), isReal<F>};
  const std::vector<int> order = bestCredible(ritz, result.region, required);
  for (const int j : order) {
    if (contains(result.wanted, j)) continue;
    result.wanted.push_back(std::max(j, ritz.partner(j)));
    if (ritz.partner(j) != j) result.wanted.push_back(std::min(j, ritz.partner(j)));
  }
  for (const int j : result.wanted) {
    if (required.met(ritz[j])) {
      result.converged.push_back(j);
    } else if (ritz.partner(j) <= j) {
      const double blur =
          std::min(ritz[j].residual, largestBlur * std::abs(ritz[j].value - required.goal.centre));
      result.weakPoints.push_back(
          {ritz[j].value, deficitOf(ritz[j].residual, required.target(ritz[j])), true, blur});
    }
  }
  result.enough = count(order) == required.nev;
  if (!result.enough) return result;
  result.cut = ritz[order.back()].value;
  result.margin = cutMargin * required.target(ritz[order.back()]);
  result.region.level = required.goal.key(result.cut) - result.margin;
  if (const double direction = required.goal.direction.real(); required.enclosure && direction != 0) {
    result.region.enclosure = 1.05 * required.enclosure(direction, -direction * result.region.level);
  }
  return result;
}

/// Converged values in or next to the region are locked, and so are infinite ones.
template <class F>
std::vector<int> rolesOf(const HarmonicRitz<F>& ritz, const SearchRegion& region,
                         const Requirements& required) {
  std::vector<int> roles;
  for (int j = 0; j < ritz.size(); ++j) {
    const Complex z = ritz[j].value;
    const bool close = region.key(z) < region.level + clusterRadius * required.target(ritz[j]);
    if (required.met(ritz[j]) && (close || !region.inRange(z))) {
      roles.push_back(region.inRange(z) ? locked : lockedInfinite);
    } else {
      roles.push_back(region.contains(z) ? pending : eliminated);
    }
  }
  return roles;
}

/// Adds to an assessment where the exclusion bound is still too weak.
template <class F>
class Exclusion {
 public:
  Exclusion(const HarmonicRitz<F>& ritz, const ExclusionBound<F>& bound, const Requirements& required,
            Assessment& result)
      : ritz_(ritz),
        bound_(bound),
        required_(required),
        result_(result),
        roles_(rolesOf(ritz, result.region, required)) {
    all_ = {ritz.sortedBy(roles_, sorted_), number(lockedInfinite) + number(locked), ritz.size()};
  }

  /// Nearly parallel vectors can each have a small residual, and still span no invariant subspace.
  void requireInvariance() {
    double allowed = 0;
    for (int j = 0; j < ritz_.size(); ++j) {
      if (roles_[j] == locked) allowed = std::max(allowed, schurAllowance * required_.target(ritz_[j]));
    }
    const Matrix<F>& s = all_.form.s;
    for (int j = 0; j < all_.first; ++j) {
      const double residual =
          s.block(s.cols(), j, s.rows() - s.cols(), 1).norm() * std::norm(sorted_[j] - all_.form.tau);
      if (result_.region.inRange(sorted_[j]) && residual > allowed)
        result_.weakPoints.push_back({sorted_[j], deficitOf(residual, allowed), true});
    }
  }

  /// Each copy that was found uses up one start vector. Copies of the last value would only tie with it.
  void requireNoFurtherCopies() {
    Points found;
    std::vector<int> freeColumns;
    for (const int j : result_.converged) {
      const Complex value = ritz_[j].value;
      if (!result_.region.contains(value)) continue;
      const int copies =
          count(valuesNear(leading(sorted_, all_.first), value, clusterRadius * required_.target(ritz_[j])));
      result_.columnsNeeded = std::max(result_.columnsNeeded, copies + 1);
      found.push_back(value);
      freeColumns.push_back(std::max(bound_.columns() - copies, 1));
    }
    const std::vector<double> bounds = bound_.at(found, all_, bound_.columns());
    for (int i = 0; i < count(found); ++i) require(found[i], bounds[i], freeColumns[i]);
  }

  /// The bound that eliminates all values shows best where work is needed. It proves nothing while some of
  /// them lie in the region, so a second one leaves those out, and fails unless the start has no part in
  /// them.
  void requireBoundary() {
    const int columns = required_.checkedColumns, last = all_.first + number(eliminated);
    const Points boundary = result_.region.boundary(
        concatenate(Points(sorted_.begin() + all_.first, sorted_.end()), bound_.purged()));
    const Points singularities =
        concatenate(Points(sorted_.begin() + all_.first, sorted_.begin() + last), bound_.purged());
    result_.boundHolds = std::none_of(singularities.begin(), singularities.end(),
                                      [&](Complex z) { return result_.region.contains(z); });
    const std::vector<double> bounds = boundsAlong(boundary, ritz_.size());
    for (int i = 0; i < count(boundary); ++i) require(boundary[i], bounds[i], columns);
    if (!result_.weakPoints.empty() || last == ritz_.size() || boundary.empty()) return;
    const std::vector<double> proof = boundsAlong(boundary, last);
    for (int j = last; j < ritz_.size(); ++j)
      require(sorted_[j], *std::max_element(proof.begin(), proof.end()), columns);
  }

 private:
  int number(Role role) const { return static_cast<int>(std::count(roles_.begin(), roles_.end(), role)); }

  /// Leaving out the locked values adds their residuals to the bound, which a start with poles magnifies far
  /// from them. There they can be eliminated as well.
  std::vector<double> boundsAlong(const Points& boundary, int last) const {
    const int columns = required_.checkedColumns, first = number(lockedInfinite);
    std::vector<double> bounds = bound_.at(boundary, {all_.form, all_.first, last}, columns);
    const Points lockedValues(sorted_.begin() + first, sorted_.begin() + all_.first);
    if (bound_.startPoles().empty() || lockedValues.empty()) return bounds;
    std::vector<int> far;
    for (int i = 0; i < count(boundary); ++i) {
      const double toPole = distanceToNearest(boundary[i], bound_.startPoles());
      if (bounds[i] > threshold(columns) && 2 * distanceToNearest(boundary[i], lockedValues) > toPole)
        far.push_back(i);
    }
    const std::vector<double> others = bound_.at(pick(boundary, far), {all_.form, first, last}, columns);
    for (int k = 0; k < count(far); ++k) bounds[far[k]] = std::min(bounds[far[k]], others[k]);
    return bounds;
  }

  static double threshold(int columns) { return std::pow(missRisk, 1.0 / columns); }

  void require(Complex point, double bound, int columns) {
    if (bound > threshold(columns))
      result_.weakPoints.push_back({point, deficitOf(bound, threshold(columns)), false});
  }

  const HarmonicRitz<F>& ritz_;
  const ExclusionBound<F>& bound_;
  const Requirements& required_;
  Assessment& result_;
  std::vector<int> roles_;
  Points sorted_;  // the Ritz values, by their roles
  typename ExclusionBound<F>::Elimination all_;
};

}  // namespace

// Under a loose tolerance, the residual of a large value would pass for the sign of an infinite one.
double Requirements::target(const RationalRitzValue& ritz) const {
  const double modulus = std::abs(ritz.value);
  const bool large = !finiteSpectrum && modulus > 2 * tolerance.norm;
  const double toTellFromInfinite =
      std::max(spuriousResidual / 10, tolerance.targetFloor * tolerance.epsilon) * modulus;
  return std::max(std::min(tolerance.target(ritz.value), large ? toTellFromInfinite : infinity),
                  tolerance.targetFloor * ritz.rounding);
}

double Assessment::deficit() const {
  double sum = 0;
  for (const WeakPoint& weak : weakPoints) sum += weak.deficit;
  return sum;
}

template <class F>
Assessment assess(const HarmonicRitz<F>& ritz, const ExclusionBound<F>& bound, const Requirements& required) {
  Assessment result = selectWanted(ritz, required);
  if (bound.columns() == 0) return result;  // the basis spans the whole space
  Exclusion<F> exclusion(ritz, bound, required, result);
  exclusion.requireInvariance();
  exclusion.requireNoFurtherCopies();
  if (required.check) exclusion.requireBoundary();
  return result;
}

ABLE_FOR_BOTH_FIELDS(assess);

}  // namespace Anasazi::detail
