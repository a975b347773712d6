#include "able/problem/Candidates.hpp"

#include <iomanip>
#include <sstream>

namespace Anasazi::detail {

std::string complexText(Complex z, int digits) {
  std::ostringstream text;
  text << std::setprecision(digits) << z.real();
  if (z.imag() != 0) text << std::showpos << z.imag() << 'i';
  return text.str();
}

const char* reasonFor(Stop stop) {
  switch (stop) {
    case Stop::finished:
      break;
    case Stop::debugTest:
      return "the debug status test passed";
    case Stop::interrupt:
      return "the solve was interrupted; go on from the vectors that it found";
    case Stop::restartLimit:
      return "the limit of restarts was reached; raise \"Maximum Restarts\"";
    case Stop::stagnation:
      return "the residuals stagnate; try a larger basis, a looser tolerance, or a spectral transformation "
             "if the wanted "
             "values lie inside the spectrum";
    case Stop::rounding:
      return "errors in applying the operator keep a residual above the tolerance; raise \"Convergence "
             "Tolerance\"";
    case Stop::globalTest:
      return "the residuals are as small as rounding allows, but the global status test does not pass";
    case Stop::uncertainSet:
      return "the pairs converged, but a better eigenvalue could not be ruled out; ask for more values, "
             "allow a larger basis, use a shift, or turn \"Check Missed Values\" off";
    case Stop::leftVectors:
      return "the right vectors converged, but not all the left ones; loosen the tolerance, or turn "
             "\"Two-Sided\" off";
    case Stop::tooCostly:
      return "factorisations cost less than the filter would";
    case Stop::needsWholeSpace:
      return "the basis would fill the space";
    case Stop::singular:
      return "the matrix to invert is singular";
    case Stop::infiniteValues:
      return "some of the wanted values cannot be told from infinite ones; ask for fewer, or change "
             "\"Radius\"";
    case Stop::unranked:
      return "the last values cannot be ranked, since the solves with A - s M are not accurate enough; "
             "loosen the tolerance, or tighten an inner solve";
    case Stop::conservative:
      return "many values lie on the axis, as those of a system without damping do, so it is marginal as far "
             "as it was searched; an unstable value could lie beside any of the rest; use a shift, a smaller "
             "\"Radius\", or a basis as large as the problem";
    case Stop::pseudospectrum:
      return "the residuals meet the tolerance, but the solves with A - s M are too inaccurate for such "
             "ill-conditioned values, which may have no correct digits; study the pseudospectrum";
  }
  return "the residuals meet the target";
}

}  // namespace Anasazi::detail
