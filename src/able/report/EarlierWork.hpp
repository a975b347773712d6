#pragma once

#include "AnasaziAbleReport.hpp"

namespace Anasazi::detail {

/// Counts an earlier solve of the same problem in the report.
void addEarlierWork(AbleReport& report, const AbleReport& earlier);

}  // namespace Anasazi::detail
