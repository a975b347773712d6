#include "able/chebyshev/Smoother.hpp"

#include <algorithm>

namespace Anasazi::detail {
namespace {

constexpr int leastHalfDegree = 4;  // a lower one does not repay the projection that follows it

int halfDegreeOf(const ChebyshevFilter& filter) { return std::max(filter.degree / 2, leastHalfDegree); }

}  // namespace

// U_m has the recurrence of T_m, but for U₁ = 2 T₁.
Recurrence smoother(const ChebyshevFilter& filter) {
  const Complex offset = filter.reference - filter.ellipse.center, cSquared = filter.ellipse.focusSquared;
  Recurrence recurrence{filter.ellipse.center, {}};
  for (int factor = 0; factor < 2; ++factor) {
    Complex tau = 0;
    for (int i = 0; i < halfDegreeOf(filter); ++i) {
      const Complex next = 1.0 / (2.0 * offset - cSquared * tau);
      recurrence.steps.push_back({2.0 * next, cSquared * tau * next});
      tau = next;
    }
  }
  return recurrence;
}

// The divided difference (p(z) - p(λ)) / (z - λ) would turn the one residual into the other, by the factor
// p(λ) / p'(λ). That is √((λ - d)² - c²) / k, and at least c / k². The smoother comes near to it.
double smoothedResidual(const ChebyshevFilter& filter, Complex value, double relativeResidual) {
  const Complex offset = value - filter.ellipse.center;
  const double degree = filter.degree,
               root = std::sqrt(std::abs(offset * offset - filter.ellipse.focusSquared));
  return relativeResidual * std::max(root, std::abs(offset) / degree) / degree;
}

}  // namespace Anasazi::detail
