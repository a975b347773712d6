#include "able/transform/PosedView.hpp"

#include <algorithm>

namespace Anasazi::detail {
namespace {

constexpr int shownGuards = 4;  // pairs beyond the wanted ones; each costs products, and perhaps a solve
/// The final vectors come from a new projection, and the left ones have a looser target. Their residuals may
/// exceed those that passed the test by this factor.
constexpr double finalSlack = 100;

template <class F>
Snapshot<F> viewOf(const Snapshot<F>& inner, Problem<F>& posed,
                   const std::vector<const Transform<F>*>& transforms, const Transform<F>* boundary) {
  if (transforms.empty() && !boundary) return inner;
  const int number = posed.wanted.ordering.wholePairs(inner.values, posed.wanted.nev + shownGuards);
  Eigenpairs<F> pairs{leading(inner.values, number), number > 0 ? inner.vectors(number).copy() : Block<F>()};
  for (const Transform<F>* transform : transforms) pairs = transform->back(pairs, Side::right);
  posed.estimateNorms();
  pairs = Eigenpairs<F>::measure(posed.pencil, pairs.vectors, pairs.values);
  if (boundary) pairs.vectors = boundary->back(pairs, Side::right).vectors;

  Snapshot<F> view = posed.snapshotOf(pairs);
  // Anasazi's tests expect Ritz residuals, which fall on where rounding stops the true ones.
  for (int j = 0; j < number; ++j) {
    if (pairs.residuals[j] > posed.tolerance.roundingLimit(pairs.values[j])) continue;
    const double stretch = inner.values[j] == 0.0 ? 1 : std::abs(pairs.values[j] / inner.values[j]);
    view.residuals[j] = std::min(view.residuals[j], stretch * inner.residuals[j]);
  }
  view.state = inner.state;
  return view;
}

}  // namespace

template <class F>
void showPosedProblem(Problem<F>& inner, Problem<F>& posed, std::vector<const Transform<F>*> transforms,
                      const Transform<F>* boundary) {
  transforms.erase(std::remove(transforms.begin(), transforms.end(), nullptr), transforms.end());
  const auto see = [&posed, transforms, boundary](const Snapshot<F>& snapshot) {
    return viewOf(snapshot, posed, transforms, boundary);
  };
  if (posed.debugTest)
    inner.debugTest = [&posed, see](const Snapshot<F>& now) { return posed.debugTest(see(now)); };
  if (!posed.globalTest) return;
  posed.tolerance = posed.tolerance.absolute(0);
  inner.tolerance.tol = 0;  // the method aims at the level of rounding until the test passes
  inner.tolerance.transformed = nullptr;
  inner.globalTest = [&posed, see](const Snapshot<F>& now) {
    const Snapshot<F> view = see(now);
    std::vector<int> passing = posed.globalTest(view);
    const int wanted = posed.wanted.ordering.wholePairs(view.values, posed.wanted.nev);
    double residual = 0;
    for (const int j : passing) residual = std::max(residual, j < wanted ? view.residuals[j] : 0);
    if (posed.pencil.m) posed.estimateNorms();
    posed.tolerance.tol = finalSlack * residual * (posed.pencil.m ? posed.tolerance.massNorm : 1);
    return passing;
  };
}

ABLE_FOR_BOTH_FIELDS(showPosedProblem);

}  // namespace Anasazi::detail
