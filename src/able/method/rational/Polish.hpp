#pragma once

#include "able/method/rational/RationalRun.hpp"

namespace Anasazi::detail {

/// Collective. A long decomposition gathers rounding errors that its own residuals do not show. This gives
/// each chosen pair a factorisation of its own, and inverse iteration. The pairs are measured before and
/// after. `ritzValues` holds their values too.
template <class F>
void polish(const Pencil<F>& pencil, Poles<F>& poles, Ledger& ledger, double typicalModulus,
            const Points& ritzValues, const std::vector<int>& chosen, Candidates<F>& pairs);

}  // namespace Anasazi::detail
