#pragma once

#include <AnasaziOperatorTraits.hpp>

#include "AnasaziAdjointOperatorTraits.hpp"
#include "AnasaziFilterStepOperator.hpp"
#include "able/adapter/MultiVecStorage.hpp"
#include "able/space/LinearMap.hpp"

namespace Anasazi::detail {

/// Any OP, or its adjoint, as a LinearMap.
template <class Scalar, class MV, class OP>
class OperatorMap final : public LinearMap<FieldOf<Scalar>> {
 public:
  using F = FieldOf<Scalar>;

  OperatorMap(Teuchos::RCP<const OP> op, bool adjoint)
      : op_(std::move(op)), adjoint_(adjoint), fused_(OperatorKernels<Scalar, MV, OP>::fuse(*op_, adjoint)) {}

  std::optional<OperatorCost> cost() const override {
    return fused_ ? std::optional(fused_->cost()) : std::nullopt;
  }

  std::optional<OperatorCost> costWithAdjoint(const LinearMap<F>& adjoint) const override {
    const FusedOperator<MV>* left = kernelOfAdjoint(adjoint);
    return left != nullptr ? fused_->costWithAdjoint(*left) : std::nullopt;
  }

  std::string kernel() const override { return fused_ ? fused_->name() : "generic"; }
  double typicalRowNorm() const override { return fused_ ? fused_->typicalRowNorm() : 0; }

  void rest() override {
    if (fused_) fused_->rest();
  }

 private:
  using typename LinearMap<F>::Step;
  using Storage = MultiVecStorage<Scalar, MV>;

  static MV& unwrap(const Block<F>& block) { return Storage::unwrap(block.storage()); }

  /// Null unless this map is A with a kernel, and the other is the adjoint of the very same operator.
  FusedOperator<MV>* kernelOfAdjoint(const LinearMap<F>& other) const {
    const auto* map = dynamic_cast<const OperatorMap*>(&other);
    const bool matches =
        map != nullptr && fused_ && !adjoint_ && map->adjoint_ && map->op_.get() == op_.get();
    return matches ? map->fused_.get() : nullptr;
  }

  void multiply(const Block<F>& x, const Block<F>& y) override {
    if (fused_) {
      fused_->apply(unwrap(x), unwrap(y));
    } else if (adjoint_) {
      AdjointOperatorTraits<Scalar, MV, OP>::ApplyAdjoint(*op_, unwrap(x), unwrap(y));
    } else {
      OperatorTraits<Scalar, MV, OP>::Apply(*op_, unwrap(x), unwrap(y));
    }
  }

  bool runFused(const Recurrence& recurrence, const Block<F>& x, const Block<F>& y,
                const Block<F>& deflated) override {
    if (!fused_ || (!deflated.empty() && Storage::hasMetric(deflated.storage()))) return false;
    return fused_->filter(recurrence, unwrap(x), unwrap(y), deflated.empty() ? nullptr : &unwrap(deflated));
  }

  bool runFusedWithAdjoint(LinearMap<F>& adjoint, const Recurrence& recurrence, const Sides<F>& x,
                           const Sides<F>& y) override {
    FusedOperator<MV>* left = kernelOfAdjoint(adjoint);
    return left != nullptr && fused_->filterWithAdjoint(*left, recurrence, unwrap(x.right), unwrap(x.left),
                                                        unwrap(y.right), unwrap(y.left));
  }

  bool stepFused([[maybe_unused]] const Step& step, [[maybe_unused]] const Block<F>& x,
                 [[maybe_unused]] const Block<F>& y) override {
    if constexpr (std::is_polymorphic_v<OP>) {
      if (const auto* own = dynamic_cast<const FilterStepOperator<Scalar, MV>*>(op_.get())) {
        return own->applyFilterStep(
            {narrow<Scalar>(step.alpha), narrow<Scalar>(step.shift), narrow<Scalar>(step.beta), adjoint_},
            unwrap(x), unwrap(y));
      }
    }
    return false;
  }

  Teuchos::RCP<const OP> op_;
  bool adjoint_;
  std::unique_ptr<FusedOperator<MV>> fused_;
};

}  // namespace Anasazi::detail
