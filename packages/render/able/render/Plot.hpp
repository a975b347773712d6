#pragma once

#include <string>

#include "AnasaziAbleReport.hpp"

namespace Anasazi::detail {

/// The eigenvalues with the Ritz values and the ellipse, beside the residual history.
std::string svgPlot(const AbleReport& report, const std::string& title);

}  // namespace Anasazi::detail
