#include "able/space/LinearMap.hpp"

#include <utility>

#include "AnasaziAbleErrors.hpp"
#include "able/space/Phase.hpp"

namespace Anasazi::detail {
namespace {

/// The cost of a map and a correction of that rank.
std::optional<OperatorCost> withCorrection(std::optional<OperatorCost> cost, int rank) {
  if (!cost) return cost;
  cost->product.shared += 2.0 * rank;
  cost->filterStep.shared += 2.0 * rank;
  return cost;
}

template <class F>
class ProductMap : public LinearMap<F> {
 public:
  ProductMap(Product<F> product, std::optional<OperatorCost> cost)
      : product_(std::move(product)), cost_(cost) {}

  std::optional<OperatorCost> cost() const override { return cost_; }
  std::string kernel() const override { return "generic"; }

 private:
  void multiply(const Block<F>& x, const Block<F>& y) override { product_(x, y); }

  Product<F> product_;
  std::optional<OperatorCost> cost_;
};

/// (I - Q Q*) A. A filter that deflates Q anyway is that of A, and may use its kernel.
template <class F>
class ProjectedMap final : public ProductMap<F> {
 public:
  ProjectedMap(const MapPtr<F>& base, const Block<F>& q)
      : ProductMap<F>(
            [base, q](const Block<F>& x, const Block<F>& y) {
              base->apply(x, y);
              y.projectOut(q);
            },
            withCorrection(base->cost(), q.width())),
        base_(base),
        q_(q) {}

  std::string kernel() const override { return base_->kernel(); }
  void rest() override { base_->rest(); }

 private:
  bool runFused(const Recurrence& recurrence, const Block<F>& x, const Block<F>& y,
                const Block<F>& deflated) override {
    if (deflated.width() < q_.width()) return false;
    const Matrix<F> leading = deflated.columns(0, q_.width()).inner(q_);
    const bool beginsWithQ = (leading - Matrix<F>::identity(q_.width())).norm() < 1e-6;
    if (beginsWithQ) base_->filter(recurrence, x, y, deflated);
    return beginsWithQ;
  }

  MapPtr<F> base_;
  Block<F> q_;
};

}  // namespace

template <class F>
void LinearMap<F>::apply(const Block<F>& x, const Block<F>& y) {
  const Phase phase("Able::apply");
  addToTally(x.width());
  y.writeBy([&] { multiply(x, y); });
}

template <class F>
Block<F> LinearMap<F>::operator()(const Block<F>& x) {
  // A user's operator may compute A x + 0 y, which keeps a NaN.
  Block<F> y = cost() ? x.scratch(x.width()) : x.zeros(x.width());
  if (!x.empty()) apply(x, y);
  return y;
}

template <class F>
void LinearMap<F>::filter(const Recurrence& recurrence, const Block<F>& x, const Block<F>& y,
                          const Block<F>& deflated) {
  const Phase phase("Able::filter");
  addToTally(std::int64_t{x.width()} * count(recurrence.steps));
  if (runFused(recurrence, x, y, deflated)) return;
  Block<F> current = x.copy(), previous = x.zeros(x.width());
  for (const auto& [alpha, beta] : recurrence.steps) {
    const Step step{narrow<F>(alpha), narrow<F>(recurrence.shift), narrow<F>(beta)};
    bool fused = true;  // a step that throws has made its exchanges, and must not be taken again
    previous.writeBy([&] { fused = stepFused(step, current, previous); });
    if (!fused) {
      y.writeBy([&] { multiply(current, y); });
      previous.update(step.alpha, y, -step.alpha * step.shift, current, -step.beta);
    }
    previous.projectOut(deflated);
    std::swap(current, previous);
  }
  y.assign(current);
}

template <class F>
bool LinearMap<F>::sweepWithAdjoint(LinearMap& adjoint, const Recurrence& recurrence, const Sides<F>& x,
                                    const Sides<F>& y) {
  const Phase phase("Able::both sides");
  if (!runFusedWithAdjoint(adjoint, recurrence, x, y)) return false;
  const std::int64_t products = std::int64_t{x.right.width()} * count(recurrence.steps);
  addToTally(products);
  adjoint.addToTally(products);
  ranWithAdjoint_ = true;
  return true;
}

template <class F>
void LinearMap<F>::applyWithAdjoint(LinearMap& adjoint, const Sides<F>& x, const Sides<F>& y) {
  if (sweepWithAdjoint(adjoint, Recurrence::product(), x, y)) return;
  apply(x.right, y.right);
  adjoint.apply(x.left, y.left);
}

template <class F>
void LinearMap<F>::filterWithAdjoint(LinearMap& adjoint, const Recurrence& recurrence, const Sides<F>& x,
                                     const Sides<F>& y, const Block<F>& deflated) {
  if (deflated.empty() && sweepWithAdjoint(adjoint, recurrence, x, y)) return;
  filter(recurrence, x.right, y.right, deflated);
  adjoint.filter(recurrence.conjugated(), x.left, y.left, deflated);
}

void requireFinite(double reduced) {
  if (std::isfinite(reduced)) return;
  throw AbleOperatorError("the operator gave NaN, Inf or numbers too large to square");
}

template <class F>
MapPtr<F> productMap(Product<F> product, std::optional<OperatorCost> cost) {
  return std::make_shared<ProductMap<F>>(std::move(product), cost);
}

template <class F>
MapPtr<F> lowRankUpdate(MapPtr<F> map, Block<F> u, Block<F> v) {
  const auto product = [map, u, v](const Block<F>& x, const Block<F>& y) {
    map->apply(x, y);
    y.subtract(u, v.inner(x));
  };
  return productMap<F>(product, withCorrection(map->cost(), u.width()));
}

template <class F>
MapPtr<F> projectedMap(MapPtr<F> map, Block<F> q) {
  if (!map || q.empty()) return map;
  return std::make_shared<ProjectedMap<F>>(map, q);
}

template class LinearMap<double>;
template class LinearMap<Complex>;
ABLE_FOR_BOTH_FIELDS(productMap);
ABLE_FOR_BOTH_FIELDS(lowRankUpdate);
ABLE_FOR_BOTH_FIELDS(projectedMap);

}  // namespace Anasazi::detail
