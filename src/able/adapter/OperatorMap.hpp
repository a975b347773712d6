#pragma once

#include <AnasaziOperatorTraits.hpp>

#include "AnasaziAdjointOperatorTraits.hpp"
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

 private:
  static MV& unwrap(const Block<F>& block) { return MultiVecStorage<Scalar, MV>::unwrap(block.storage()); }

  void multiply(const Block<F>& x, const Block<F>& y) override {
    if (fused_) {
      fused_->apply(unwrap(x), unwrap(y));
    } else if (adjoint_) {
      AdjointOperatorTraits<Scalar, MV, OP>::ApplyAdjoint(*op_, unwrap(x), unwrap(y));
    } else {
      OperatorTraits<Scalar, MV, OP>::Apply(*op_, unwrap(x), unwrap(y));
    }
  }

  bool runFused(const Recurrence& recurrence, const Block<F>& x, const Block<F>& y) override {
    return fused_ && fused_->filter(recurrence, unwrap(x), unwrap(y));
  }

  Teuchos::RCP<const OP> op_;
  bool adjoint_;
  std::unique_ptr<FusedOperator<MV>> fused_;
};

}  // namespace Anasazi::detail
