#include "able/solver/Digits.hpp"

#include <iomanip>
#include <sstream>

namespace Anasazi::detail {

void judgeDigits(AbleReport& report, const std::vector<AbleEigenvalue>& estimates,
                 const Tolerance& tolerance) {
  double scale = 0;  // a value near zero is judged on the scale of the set
  for (const AbleEigenvalue& entry : estimates) scale = std::max(scale, std::abs(entry.value));
  bool meaningless = false;
  for (int j = 0; j < count(estimates); ++j) {
    const AbleEigenvalue& entry = estimates[j];
    const double error = entry.errorEstimate.value_or(0), size = std::abs(entry.value);
    const bool plainZero = size <= 10 * error && error <= std::max(1e-6 * scale, 10 * tolerance.limit(0));
    if (error <= 1e-3 * size || plainZero) continue;
    const char* bound = report.eigenvalues[j].condition ? "" : "at least ";
    std::ostringstream text;
    text << std::setprecision(2) << "eigenvalue " << j + 1 << " may have "
         << (error > 0.1 * size ? "no" : "few") << " correct digits: its condition number is " << bound
         << *entry.condition << " and its error estimate " << bound << error;
    report.warnings.push_back(text.str());
    meaningless =
        meaningless || (error > std::max(0.1 * scale, 1e-6 * tolerance.norm) && *entry.condition > 1e3);
  }
  if (!meaningless || !report.converged) return;
  report.converged = false;
  report.reason =
      "the residuals meet the tolerance, but the values are so ill-conditioned that they may have no correct "
      "digits; try a tighter tolerance or a better scaling, or study the pseudospectrum";
}

}  // namespace Anasazi::detail
