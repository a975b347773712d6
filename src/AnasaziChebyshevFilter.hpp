#pragma once

#include <complex>

#include "AnasaziChebyshevEllipse.hpp"
#include "able/space/Recurrence.hpp"

namespace Anasazi {

/// The polynomial p(z) = T_k((z - d) / c) / T_k((reference - d) / c), with T_k the Chebyshev polynomial.
/// The reference lies off the segment between the foci. For real scalars it is real, as are d and c².
struct ChebyshevFilter {
  ChebyshevEllipse ellipse;        ///< d and c²
  std::complex<double> reference;  ///< p(reference) = 1
  int degree = 1;                  ///< k

  /// Evaluates the polynomial.
  /// \param z Any point.
  /// \return p(z)
  /// \throws AbleParameterError if the degree is under 1, or the reference is the centre.
  std::complex<double> operator()(std::complex<double> z) const;

  /// The filter q with q(A*) = p(A)*.
  ChebyshevFilter adjoint() const;
};

namespace detail {

/// The scaled Chebyshev iteration, Algorithm 2 of the paper.
Recurrence chebyshevRecurrence(const ChebyshevFilter& filter);

}  // namespace detail
}  // namespace Anasazi
