#pragma once

#include <complex>
#include <vector>

namespace Anasazi {

/// The family of confocal ellipses with the foci d ± c.
/// Only c² is stored: it is real for the real foci of a flat ellipse (c² > 0) and for the imaginary foci of a
/// tall one (c² < 0).
struct ChebyshevEllipse {
  std::complex<double> center;        ///< d
  std::complex<double> focusSquared;  ///< c²

  /// The sum of the semi-axes of one member.
  /// A Chebyshev polynomial of degree k grows as the k-th power of it.
  /// \param z A point on that member.
  /// \return |z - d ± √((z - d)² - c²)|, the larger of the two.
  double level(std::complex<double> z) const;

  /// The factor by which each degree of the filter damps the unwanted part, if it is under 1.
  /// \param unwanted The points to damp.
  /// \param wanted The points to keep.
  /// \return The highest level of an unwanted point over the lowest level of a wanted one.
  double convergenceFactor(const std::vector<std::complex<double>>& unwanted,
                           const std::vector<std::complex<double>>& wanted) const;
};

/// Fits the ellipse of a filter.
/// \param unwanted The points to damp.
/// \param wanted The points to keep.
/// \param realCoefficients Whether each point brings its conjugate, so that d and c² are real.
/// \return The ellipse with the smallest convergence factor that a numerical search finds.
/// \throws AbleParameterError if either list is empty.
ChebyshevEllipse optimalEllipse(const std::vector<std::complex<double>>& unwanted,
                                const std::vector<std::complex<double>>& wanted,
                                bool realCoefficients = true);

}  // namespace Anasazi
