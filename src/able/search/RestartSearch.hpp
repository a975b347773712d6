#pragma once

#include "able/search/PartialSchur.hpp"

namespace Anasazi::detail {

inline constexpr const char* handOverReason = "thick restarts must take over";

/// The "restart" mode, Algorithms 3 and 5 of the paper: m block steps on A, an ellipse round the unwanted
/// Ritz values, and a new start from the filtered Ritz vectors. If it stalls, or if the basis would not fit
/// in the space, the failure is handOverReason.
template <class F>
PartialSchur<F> searchByRestarts(Context<F>& context);

}  // namespace Anasazi::detail
