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

  std::string kernel() const override { return fused_ ? fused_->name() : "generic"; }
  double typicalRowNorm() const override { return fused_ ? fused_->typicalRowNorm() : 0; }

  void rest() override {
    if (fused_) fused_->rest();
  }

 private:
  using typename LinearMap<F>::Step;
  using Storage = MultiVecStorage<Scalar, MV>;

  static MV& unwrap(const Block<F>& block) { return Storage::unwrap(block.storage()); }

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
