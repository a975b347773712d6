#include "able/space/LinearMap.hpp"

#include <utility>

#include "AnasaziAbleErrors.hpp"
#include "able/report/Phase.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
class DerivedMap : public LinearMap<F> {
 public:
  DerivedMap(MapPtr<F> base, int rank, Product<F> product)
      : base_(std::move(base)), rank_(rank), product_(std::move(product)) {}

  std::optional<OperatorCost> cost() const override {
    if (!base_->cost()) return std::nullopt;
    const PassCost product{base_->cost()->product.shared + 2.0 * rank_, base_->cost()->product.column};
    return OperatorCost{product, {product.shared, OperatorCost::ofFlops(product.column).filterStep.column}};
  }

  std::string kernel() const override { return base_->kernel(); }
  double typicalRowNorm() const override { return base_->typicalRowNorm(); }
  void rest() override { base_->rest(); }

 protected:
  LinearMap<F>& base() const { return *base_; }

 private:
  void multiply(const Block<F>& x, const Block<F>& y) override { product_(x, y); }

  MapPtr<F> base_;
  int rank_;
  Product<F> product_;
};

/// (I - Q Q*) A. A filter that deflates Q anyway is that of A, and may use its kernel.
template <class F>
class ProjectedMap final : public DerivedMap<F> {
 public:
  ProjectedMap(const MapPtr<F>& base, const Block<F>& q)
      : DerivedMap<F>(base, q.width(),
                      [base, q](const Block<F>& x, const Block<F>& y) {
                        base->apply(x, y);
                        y.projectOut(q);
                      }),
        q_(q) {}

  std::optional<OperatorCost> cost() const override {
    std::optional<OperatorCost> cost = this->base().cost();
    if (!cost) return cost;
    cost->product.shared += 2.0 * q_.width();
    cost->filterStep.shared += 2.0 * q_.width();
    return cost;
  }

 private:
  bool runFused(const Recurrence& recurrence, const Block<F>& x, const Block<F>& y,
                const Block<F>& deflated) override {
    if (deflated.width() < q_.width()) return false;
    const Matrix<F> leading = deflated.columns(0, q_.width()).inner(q_);
    const bool beginsWithQ = (leading - Matrix<F>::identity(q_.width())).norm() < 1e-6;
    if (beginsWithQ) this->base().filter(recurrence, x, y, deflated);
    return beginsWithQ;
  }

  Block<F> q_;
};

}  // namespace

template <class F>
void LinearMap<F>::apply(const Block<F>& x, const Block<F>& y) {
  const Phase phase("Able::apply");
  applies_ += x.width();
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
  applies_ += std::int64_t{x.width()} * count(recurrence.steps);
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
  applies_ += products;
  adjoint.applies_ += products;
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

template <class F>
void LinearMap<F>::requireFinite(double reduced) {
  if (std::isfinite(reduced)) return;
  throw AbleOperatorError("the operator gave NaN, Inf or numbers too large to square");
}

template <class F>
MapPtr<F> derivedMap(MapPtr<F> base, int rank, Product<F> product) {
  return std::make_shared<DerivedMap<F>>(std::move(base), rank, std::move(product));
}

template <class F>
MapPtr<F> lowRankUpdate(MapPtr<F> map, Block<F> u, Block<F> v) {
  return derivedMap<F>(map, u.width(), [map, u, v](const Block<F>& x, const Block<F>& y) {
    map->apply(x, y);
    y.subtract(u, v.inner(x));
  });
}

template <class F>
MapPtr<F> projectedMap(MapPtr<F> map, Block<F> q) {
  if (!map || q.empty()) return map;
  return std::make_shared<ProjectedMap<F>>(map, q);
}

template class LinearMap<double>;
template class LinearMap<Complex>;
template MapPtr<double> derivedMap(MapPtr<double>, int, Product<double>);
template MapPtr<Complex> derivedMap(MapPtr<Complex>, int, Product<Complex>);
template MapPtr<double> lowRankUpdate(MapPtr<double>, Block<double>, Block<double>);
template MapPtr<Complex> lowRankUpdate(MapPtr<Complex>, Block<Complex>, Block<Complex>);
template MapPtr<double> projectedMap(MapPtr<double>, Block<double>);
template MapPtr<Complex> projectedMap(MapPtr<Complex>, Block<Complex>);

}  // namespace Anasazi::detail
