#include "able/method/search/FilterControl.hpp"

namespace Anasazi::detail {
namespace {

constexpr int guardValues = 4;        // left outside the ellipse, since they may yet become wanted
constexpr double mostCorrection = 4;  // of a forecast by the observed rate, since early cycles often pause

bool alike(const ChebyshevFilter& a, const ChebyshevFilter& b) {
  const double size = std::abs(a.reference - a.ellipse.center), change = 1e-4 * size;
  return a.degree == b.degree && std::abs(a.ellipse.center - b.ellipse.center) <= change &&
         std::abs(a.ellipse.focusSquared - b.ellipse.focusSquared) <= change * size;
}

}  // namespace

FilterControl::FilterControl(const Options& options, const Ordering& ordering, bool realProblem,
                             double dimension)
    : planner_(ordering, {realProblem, guardValues, options.degree, options.ellipse}),
      dimension_(dimension),
      allowed_(options.filtered()),
      demanded_(options.degree || options.ellipse) {}

FilterControl FilterControl::adjoint() const {
  FilterControl mirrored = *this;
  mirrored.planner_ = planner_.adjoint();
  if (plan_) mirrored.plan_->filter = plan_->filter.adjoint();
  return mirrored;
}

std::optional<ChebyshevFilter> FilterControl::filter() const {
  return plan_ ? std::optional(plan_->filter) : std::nullopt;
}

bool FilterControl::observe(const Points& values, int wanted) {
  planner_.observe(values, wanted, filter());
  return planner_.unwantedValuesDominate();
}

std::optional<FilterPlan> FilterControl::boldestPlan(const View& view, bool unsafe) const {
  std::optional<FilterPlan> plan = planner_.plan(plan_ ? plan_->filter.degree / (unsafe ? 2 : 1) : 0);
  if (!plan) return plan;
  // In up to three dimensions, a degree of k leaves at least about n / k³ eigenvalues outside the ellipse.
  const double safeDegree = std::cbrt(dimension_ / (view.wanted + guardValues));
  if (fittedBefore_ || 2 * plan->filter.degree >= safeDegree) return plan;
  std::optional<FilterPlan> bolder = planner_.planForDenseEdge(view.residuals.front(), safeDegree);
  return bolder && bolder->filter.degree > plan->filter.degree ? bolder : plan;
}

void FilterControl::plan(const View& view, const CostModel& costs, const CostModel::Choices& choices,
                         FilterSigns& signs) {
  const bool unsafe = signs.unwantedValuesDominate || signs.mayHideWantedValues;
  candidate_ = boldestPlan(view, unsafe);
  candidateSizes_ = view.sizes;
  if (!candidate_) return;
  const Gap gap = planner_.presumedGap(view.residuals, view.sizes.block);
  const Separation separation = candidate_->separationOf(gap);
  const int degree = plan_ ? plan_->filter.degree : 1;
  const Separation present{separation.cut, separation.rim, plan_ ? plan_->separationOf(gap).slack : 0};

  Forecast ahead = costs.forecast(view.sizes, degree, present, view.logDistance, view.steps);
  const double observed = view.cyclesAhead ? *view.cyclesAhead * view.sizes.stepsPerCycle() / ahead.steps : 1;
  const double correction = std::isnan(observed) ? 1 : std::min(observed, mostCorrection);
  ahead = costs.forecast(view.sizes, degree, present, correction * view.logDistance, view.steps);
  const double carriedOver =
      correctionOfANewProcess(correction, plan_.has_value(), view.cyclesAhead.value_or(0));

  // The user's own filter, or one that must be replaced, is not weighed against going on.
  const int most = candidate_->filter.degree, least = planner_.degreeIsFixed() || view.hurried ? most : 3;
  const auto best = costs.bestFiltered(choices, least, most, separation, carriedOver * view.newLogDistance,
                                       demanded_ || unsafe ? Forecast{view.sizes, degree, infinity} : ahead);
  if (best && std::isfinite(best->work)) {
    candidate_->filter.degree = best->degree;
    candidateSizes_ = best->sizes;
    signs.workAhead = ahead.work;
    signs.workWithNewFilter = best->work;
  }
  signs.fitRepeats = plan_ && alike(candidate_->filter, plan_->filter);
  signs.degreeGrowth = !plan_ ? infinity : candidate_->idealDegree / plan_->idealDegree;
  if (plan_ && !planner_.degreeIsFixed())
    signs.degreeGrowth = std::max(signs.degreeGrowth, 1.0 * candidate_->filter.degree / degree);
}

Sizes FilterControl::adopt() {
  plan_ = candidate_;
  fittedBefore_ = true;
  return candidateSizes_;
}

void FilterControl::forget() {
  planner_.forget();
  plan_ = std::nullopt;
}

void FilterControl::drop() {
  plan_ = std::nullopt;
  allowed_ = false;
}

}  // namespace Anasazi::detail
