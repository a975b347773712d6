#pragma once

// The error of a Ritz vector of p(A) is spread over the whole spectrum, and its residual with A weighs the
// far parts most. A polynomial q with q(λ) = 1 and a small (z - λ) q(z) removes those.

#include "AnasaziChebyshevFilter.hpp"

namespace Anasazi::detail {

/// q = U_m², for the Chebyshev polynomial of the second kind on the filter's ellipse, and 2m about its
/// degree. On a flat ellipse, (z - λ) q(z) is then 1 / m² of what it was.
Recurrence smoother(const ChebyshevFilter& filter);

/// A forecast of the residual with A that it leaves to a Ritz vector for `value`, from the vector's relative
/// residual with p(A).
double smoothedResidual(const ChebyshevFilter& filter, Complex value, double relativeResidual);

}  // namespace Anasazi::detail
