#pragma once

#include <string>

#include "AnasaziAbleReport.hpp"

namespace Anasazi::detail {

/// The fields are those of docs/command.md.
std::string jsonReport(const AbleReport& report, double readSeconds, double solveSeconds);

}  // namespace Anasazi::detail
