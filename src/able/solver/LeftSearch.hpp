#pragma once

#include "able/solver/Findings.hpp"
#include "able/solver/LeftMatching.hpp"

namespace Anasazi::detail {

/// The left vectors of the wanted pairs. Where the two-sided process has not delivered them, the left side
/// is finished by orthogonal projection.
template <class F>
LeftVectors<F> findLeftVectors(Context<F>& context, const Findings<F>& findings);

}  // namespace Anasazi::detail
