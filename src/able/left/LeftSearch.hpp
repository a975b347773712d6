#pragma once

#include "able/left/LeftMatching.hpp"
#include "able/search/PartialSchur.hpp"

namespace Anasazi::detail {

/// The left vectors of the wanted pairs. Where the two-sided process has not delivered them, the left side
/// is finished by orthogonal projection.
template <class F>
LeftVectors<F> findLeftVectors(Context<F>& context, const PartialSchur<F>& found);

}  // namespace Anasazi::detail
