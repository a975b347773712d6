#pragma once

#include <AnasaziOperatorTraits.hpp>

#include "AnasaziAdjointOperatorTraits.hpp"
#include "AnasaziFilterStepOperator.hpp"
#include "able/adapter/MultiVecStorage.hpp"
#include "able/problem/Pencil.hpp"

namespace Anasazi::detail {

/// Any OP, or its adjoint, as a LinearMap. Its kernel is made at its first use, which is collective.
template <class Scalar, class MV, class OP>
class OperatorMap final : public LinearMap<FieldOf<Scalar>> {
 public:
  using F = FieldOf<Scalar>;

  OperatorMap(Teuchos::RCP<const OP> op, bool adjoint) : op_(std::move(op)), adjoint_(adjoint) {}

  std::optional<OperatorCost> cost() const override {
    return fused() ? std::optional(fused()->cost()) : std::nullopt;
  }

  std::optional<OperatorCost> costWithAdjoint(const LinearMap<F>& adjoint) const override {
    const FusedOperator<MV>* left = kernelOfAdjoint(adjoint);
    return left != nullptr ? fused()->costWithAdjoint(*left) : std::nullopt;
  }

  std::string kernel() const override { return fused() ? fused()->name() : "generic"; }

  void rest() override {
    if (fused()) fused()->rest();
  }

 private:
  using typename LinearMap<F>::Step;
  using Storage = MultiVecStorage<Scalar, MV>;

  static MV& unwrap(const Block<F>& block) { return Storage::unwrap(block.storage()); }

  FusedOperator<MV>* fused() const {
    if (!fused_) fused_ = AbleOperatorKernels<Scalar, MV, OP>::fuse(*op_, adjoint_);
    return fused_->get();
  }

  /// Null unless this map is A with a kernel, and the other is the adjoint of the very same operator.
  FusedOperator<MV>* kernelOfAdjoint(const LinearMap<F>& other) const {
    const auto* map = dynamic_cast<const OperatorMap*>(&other);
    const bool matches =
        map != nullptr && fused() && !adjoint_ && map->adjoint_ && map->op_.get() == op_.get();
    return matches ? map->fused() : nullptr;
  }

  void multiply(const Block<F>& x, const Block<F>& y) override {
    if (fused()) {
      fused()->apply(unwrap(x), unwrap(y));
    } else if (adjoint_) {
      AdjointOperatorTraits<Scalar, MV, OP>::ApplyAdjoint(*op_, unwrap(x), unwrap(y));
    } else {
      OperatorTraits<Scalar, MV, OP>::Apply(*op_, unwrap(x), unwrap(y));
    }
  }

  bool runFused(const Recurrence& recurrence, const Block<F>& x, const Block<F>& y,
                const Block<F>& deflated) override {
    if (!fused() || (!deflated.empty() && Storage::hasMetric(deflated.storage()))) return false;
    return fused()->filter(recurrence, unwrap(x), unwrap(y), deflated.empty() ? nullptr : &unwrap(deflated));
  }

  bool runFusedWithAdjoint(LinearMap<F>& adjoint, const Recurrence& recurrence, const Sides<F>& x,
                           const Sides<F>& y) override {
    FusedOperator<MV>* left = kernelOfAdjoint(adjoint);
    return left != nullptr && fused()->filterWithAdjoint(*left, recurrence, unwrap(x.right), unwrap(x.left),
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
  mutable std::optional<std::unique_ptr<FusedOperator<MV>>> fused_;
};

/// A library that stores the entries of its operators specialises it.
template <class Scalar, class MV, class OP>
struct EntryKernels {
  /// Collective. Null if they are hidden. M may be null.
  static std::shared_ptr<const Entries<FieldOf<Scalar>>> of(const Teuchos::RCP<const OP>& /*a*/,
                                                            const Teuchos::RCP<const OP>& /*m*/) {
    return nullptr;
  }
};

template <class Scalar, class MV, class OP>
MapPtr<FieldOf<Scalar>> mapOf(const Teuchos::RCP<const OP>& op, Side side) {
  return op.is_null() ? nullptr : std::make_shared<OperatorMap<Scalar, MV, OP>>(op, side == Side::left);
}

/// Collective. M may be null. It has adjoints if they are asked for, and both operators have one.
template <class Scalar, class MV, class OP>
Pencil<FieldOf<Scalar>> pencilOf(const Teuchos::RCP<const OP>& a, const Teuchos::RCP<const OP>& m,
                                 bool withAdjoint) {
  using Adjoint = AdjointOperatorTraits<Scalar, MV, OP>;
  const bool transposes = withAdjoint && Adjoint::HasAdjoint(*a) && (m.is_null() || Adjoint::HasAdjoint(*m));
  const auto map = [&](const Teuchos::RCP<const OP>& op, Side side) {
    return side == Side::right || transposes ? mapOf<Scalar, MV, OP>(op, side) : nullptr;
  };
  return {map(a, Side::right),
          map(m, Side::right),
          map(a, Side::left),
          map(m, Side::left),
          EntryKernels<Scalar, MV, OP>::of(a, m),
          epsilonOf<Scalar>};
}

}  // namespace Anasazi::detail
