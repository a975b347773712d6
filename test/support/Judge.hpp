#pragma once

#include <algorithm>
#include <string>

#include "AnasaziAbleReport.hpp"
#include "able/io/SpectrumError.hpp"

namespace Anasazi::test {

using namespace detail;

inline Points valuesOf(const AbleReport& report) {
  Points values;
  for (const AbleEigenvalue& entry : report.eigenvalues) values.push_back(entry.value);
  return values;
}

inline bool ranPhase(const AbleReport& report, const std::string& phase) {
  return std::any_of(report.history.begin(), report.history.end(),
                     [&](const AbleCycle& cycle) { return cycle.phase == phase; });
}

inline bool tookAction(const AbleReport& report, const std::string& action) {
  return std::any_of(report.history.begin(), report.history.end(),
                     [&](const AbleCycle& cycle) { return cycle.action == action; });
}

inline bool ranFilter(const AbleReport& report) {
  return std::any_of(report.history.begin(), report.history.end(),
                     [](const AbleCycle& cycle) { return cycle.filter.has_value(); });
}

}  // namespace Anasazi::test
