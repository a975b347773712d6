#pragma once

#include <optional>

#include "AnasaziChebyshevFilter.hpp"
#include "able/chebyshev/Separation.hpp"
#include "able/ritz/Ordering.hpp"

namespace Anasazi::detail {

/// The last wanted eigenvalue and the first that a filter should damp, if they differ from a plan's own.
struct Gap {
  std::optional<Complex> cut;
  Complex edge;
};

struct FilterPlan {
  ChebyshevFilter filter;  ///< of the highest degree that is safe
  double idealDegree = 0;  ///< what the Ritz values call for, before the limits on the degree
  double rim = 0;          ///< the level of the ellipse that holds the unwanted values

  Separation separationOf(const Gap& gap) const;
};

/// Fits filters to what the Ritz values have shown of the spectrum so far.
class FilterPlanner {
 public:
  struct Settings {
    bool realProblem = true;
    int guardValues = 4;  ///< unwanted Ritz values that stay outside the ellipse
    std::optional<int> degree;
    std::optional<ChebyshevEllipse> ellipse;
  };

  FilterPlanner(Ordering ordering, Settings settings) : ordering_(std::move(ordering)), settings_(settings) {}

  /// Takes in Ritz values, best first, of which `wanted` are wanted. `filter` is the one that they came from.
  void observe(const Points& ranked, int wanted, const std::optional<ChebyshevFilter>& filter);

  /// The same knowledge, of the adjoint's spectrum.
  FilterPlanner adjoint() const;

  /// Forgets all that it has seen.
  void forget() { *this = {ordering_, settings_}; }

  bool degreeIsFixed() const { return settings_.degree.has_value(); }

  /// A Ritz value with a large residual stands for many eigenvalues, so the true gap is narrower than the one
  /// between the Ritz values. A block of b gives b of those to each stretch of the spectrum.
  Gap presumedGap(const std::vector<double>& residuals, int block) const;

  /// Whether the last filter amplified unwanted values so much that the wanted ones were lost from sight.
  bool unwantedValuesDominate() const { return unwantedValuesDominate_; }

  /// There is none if no ellipse parts the unwanted values from every point that would count as wanted.
  std::optional<FilterPlan> plan(int currentDegree) const;

  /// A bolder plan, with a degree of at most `bound`, for Ritz values that each stand for many eigenvalues.
  /// Its ellipse ends just behind the best of them, whose residual is given.
  std::optional<FilterPlan> planForDenseEdge(double bestResidual, double bound) const;

  /// Whether a Ritz value with that residual has settled on an eigenvalue, as far as a plan is concerned.
  bool resolved(double residual) const;

 private:
  Points unwantedPoints() const;
  Complex edge() const;
  FilterPlan withDegree(const ChebyshevEllipse& ellipse, const Points& unwanted, const Points& wanted,
                        int currentDegree) const;

  Ordering ordering_;
  Settings settings_;
  Points outline_;
  Points ranked_;
  int wanted_ = 0;
  bool unwantedValuesDominate_ = false;
};

/// The least |p| in the region behind the boundary. It is zero if p has a root there.
double leastGain(const ChebyshevFilter& filter, const WantedRegion& region);

}  // namespace Anasazi::detail
