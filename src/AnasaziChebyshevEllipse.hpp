#pragma once

#include <complex>
#include <vector>

namespace Anasazi {

/// The family of confocal ellipses with the foci d ± c. Only c² is stored: it is real for the real foci
/// of a flat ellipse (c² > 0) and for the imaginary foci of a tall one (c² < 0).
struct ChebyshevEllipse {
  std::complex<double> center;        ///< d
  std::complex<double> focusSquared;  ///< c²

  /// The sum of the semi-axes of the member through z: |z - d ± √((z - d)² - c²)|, the larger of the two.
  /// A Chebyshev polynomial of degree k grows as the k-th power of it.
  double level(std::complex<double> z) const;

  /// The highest level of an unwanted point over the lowest level of a wanted one. If it is under 1, each
  /// degree of the filter damps the unwanted part by this factor.
  double convergenceFactor(const std::vector<std::complex<double>>& unwanted,
                           const std::vector<std::complex<double>>& wanted) const;
};

/// The ellipse with the smallest convergence factor. Neither list may be empty.
/// With realCoefficients the points count together with their conjugates, and d and c² are real.
ChebyshevEllipse optimalEllipse(const std::vector<std::complex<double>>& unwanted,
                                const std::vector<std::complex<double>>& wanted,
                                bool realCoefficients = true);

}  // namespace Anasazi
