#pragma once

#include <functional>

#include "AnasaziAbleReport.hpp"
#include "able/ritz/Tolerance.hpp"

namespace Anasazi::detail {

/// Warns of the values whose estimates leave under three correct digits, and withdraws "converged" if an
/// error may be as large as the values themselves. Where a tighter tolerance might cure that, it withdraws
/// only on request: programs written for Krylov-Schur expect their own tolerance to decide. `typicalRowNorm`
/// gives 0 if the rows are unknown. It is called only if some value is in doubt.
void judgeDigits(AbleReport& report, const std::vector<AbleEigenvalue>& estimates, const Tolerance& tolerance,
                 const std::function<double()>& typicalRowNorm);

}  // namespace Anasazi::detail
