#pragma once

// What a library can do for an operator whose entries it stores.

#include <Teuchos_RCP.hpp>
#include <functional>
#include <optional>

#include "able/boundary/BoundaryRows.hpp"

namespace Anasazi::detail {

/// D⁻¹ A D and D⁻¹ M D, for a diagonal D.
template <class MV, class OP>
struct Balanced {
  Teuchos::RCP<const OP> a;
  Teuchos::RCP<const OP> m;
  std::function<void(MV& x, bool inverse)> scale;  ///< x ← D x, or D⁻¹ x
};

/// A and M on the free unknowns.
template <class MV, class OP>
struct Reduced {
  Teuchos::RCP<const OP> a;
  Teuchos::RCP<const OP> m;
  std::function<Teuchos::RCP<MV>(const MV& full)> freePart;
  std::function<void(const MV& free, MV& full)> insert;  ///< leaves the fixed rows as they are
};

/// The rows that fix their unknowns. The functions are collective.
template <class MV, class OP>
struct Boundary {
  BoundaryCounts counts;
  std::function<bool(const MV& x, const Points& values)> gives;  ///< whether one of these pairs is theirs
  std::function<Reduced<MV, OP>()> drop;
};

/// For operators that hide their entries. Every function is collective, and M may be null.
template <class MV, class OP>
struct UnknownEntries {
  /// There is also none if balancingScales finds none.
  static std::optional<Balanced<MV, OP>> balance(const OP& /*a*/, const OP* /*m*/, bool /*always*/) {
    return std::nullopt;
  }

  static std::optional<Boundary<MV, OP>> boundary(const OP& /*a*/, const OP* /*m*/) { return std::nullopt; }

  /// |y|ᵀ(|r| + ε (|A| + |λ| |M|) |x|) for each value, from packed vectors.
  static std::vector<double> perturbation(const OP& /*a*/, const OP* /*m*/, const MV& /*y*/, const MV& /*r*/,
                                          const MV& /*x*/, const Points& /*values*/) {
    return {};
  }
};

template <class Scalar, class MV, class OP>
struct EntryKernels : UnknownEntries<MV, OP> {};

}  // namespace Anasazi::detail
