#pragma once

#include "AnasaziAbleReport.hpp"
#include "able/ritz/Tolerance.hpp"

namespace Anasazi::detail {

/// Warns of the values whose estimates leave under three correct digits, and withdraws "converged" if an
/// error may be as large as the values themselves.
void judgeDigits(AbleReport& report, const std::vector<AbleEigenvalue>& estimates,
                 const Tolerance& tolerance);

}  // namespace Anasazi::detail
