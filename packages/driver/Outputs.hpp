#pragma once

#include "Engine.hpp"

namespace Anasazi::detail {

/// Collective. Writes every file that was asked for, even if one fails, and then throws the first failure.
void writeOutputs(const SolveRequest& request, const Outcome& outcome, std::int64_t order, double readSeconds,
                  const Teuchos::Comm<int>& comm);

std::string jsonReport(const AbleReport& report, double readSeconds, double solveSeconds);

/// The eigenvalues with the Ritz values and the ellipse, beside the residual history.
std::string svgPlot(const AbleReport& report, const std::string& title);

}  // namespace Anasazi::detail
