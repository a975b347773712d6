#include "AnasaziAbleErrors.hpp"
#include "AnasaziChebyshevFilter.hpp"

namespace Anasazi {

// With τ = σ/c in place of the paper's σ, only c² appears, so imaginary foci need no complex arithmetic:
//   τ₁ = 1/(reference - d),  τ₊ = 1/(2/τ₁ - c²τ),  Z₊ = 2τ₊(A - d)Z - c²ττ₊Z₋.
detail::Recurrence detail::chebyshevRecurrence(const ChebyshevFilter& filter) {
  const Complex offset = filter.reference - filter.ellipse.center, cSquared = filter.ellipse.focusSquared;
  if (filter.degree < 1 || offset == 0.0) {
    throw AbleParameterError(
        "a Chebyshev filter needs a degree of at least 1 and a reference off its centre");
  }
  Complex tau = 1.0 / offset;
  Recurrence recurrence{filter.ellipse.center, {{tau, 0}}};
  for (int i = 1; i < filter.degree; ++i) {
    const Complex next = 1.0 / (2.0 * offset - cSquared * tau);
    recurrence.steps.push_back({2.0 * next, cSquared * tau * next});
    tau = next;
  }
  return recurrence;
}

std::complex<double> ChebyshevFilter::operator()(std::complex<double> z) const {
  std::complex<double> current = 1, previous = 0;
  for (const auto& step : detail::chebyshevRecurrence(*this).steps) {
    previous = step.alpha * (z - ellipse.center) * current - step.beta * previous;
    std::swap(current, previous);
  }
  return current;
}

ChebyshevFilter ChebyshevFilter::adjoint() const {
  return {{std::conj(ellipse.center), std::conj(ellipse.focusSquared)}, std::conj(reference), degree};
}

}  // namespace Anasazi
