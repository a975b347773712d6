#pragma once

// What a library can do for an operator whose entries it stores.

#include <Teuchos_RCP.hpp>
#include <functional>
#include <optional>

namespace Anasazi::detail {

/// D⁻¹ A D and D⁻¹ M D, for a diagonal D.
template <class MV, class OP>
struct Balanced {
  Teuchos::RCP<const OP> a;
  Teuchos::RCP<const OP> m;
  std::function<void(MV& x, bool inverse)> scale;  ///< x ← D x, or D⁻¹ x
};

template <class Scalar, class MV, class OP>
struct BalancingKernel {
  /// Collective. There is none if the entries are unknown, or if balancingScales finds none. M may be null.
  static std::optional<Balanced<MV, OP>> balance(const OP& /*a*/, const OP* /*m*/, bool /*always*/) {
    return std::nullopt;
  }
};

}  // namespace Anasazi::detail
