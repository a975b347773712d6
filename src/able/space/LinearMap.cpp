#include "able/space/LinearMap.hpp"

#include <utility>

#include "AnasaziAbleErrors.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
class DerivedMap final : public LinearMap<F> {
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

 private:
  void multiply(const Block<F>& x, const Block<F>& y) override { product_(x, y); }

  MapPtr<F> base_;
  int rank_;
  Product<F> product_;
};

}  // namespace

template <class F>
void LinearMap<F>::apply(const Block<F>& x, const Block<F>& y) {
  applies_ += x.width();
  try {
    multiply(x, y);
  } catch (...) {
    if (!heldBack_) heldBack_ = std::current_exception();
  }
  if (heldBack_) y.fill(std::numeric_limits<double>::quiet_NaN());
}

template <class F>
Block<F> LinearMap<F>::operator()(const Block<F>& x) {
  Block<F> y = x.zeros(x.width());
  if (!x.empty()) apply(x, y);
  return y;
}

template <class F>
void LinearMap<F>::filter(const Recurrence& recurrence, const Block<F>& x, const Block<F>& y,
                          const Block<F>& deflated) {
  if (deflated.empty() && runFused(recurrence, x, y)) {
    applies_ += std::int64_t{x.width()} * count(recurrence.steps);
    return;
  }
  Block<F> current = x.copy(), previous = x.zeros(x.width());
  for (const Recurrence::Step& step : recurrence.steps) {
    apply(current, y);
    y.update(-narrow<F>(recurrence.shift), current, 1);
    previous.update(narrow<F>(step.alpha), y, -narrow<F>(step.beta));
    previous.projectOut(deflated);
    std::swap(current, previous);
  }
  y.assign(current);
}

template <class F>
void LinearMap<F>::rethrowHeldBack() {
  if (heldBack_) std::rethrow_exception(std::exchange(heldBack_, nullptr));
}

template <class F>
void LinearMap<F>::requireFinite(double reduced) {
  if (std::isfinite(reduced)) return;
  rethrowHeldBack();
  throw AbleOperatorError(
      "the operator gave NaN, Inf or numbers too large to square, or it threw on another rank");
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
  return derivedMap<F>(map, q.width(), [map, q](const Block<F>& x, const Block<F>& y) {
    map->apply(x, y);
    y.projectOut(q);
  });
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
