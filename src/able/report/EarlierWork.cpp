#include "able/report/EarlierWork.hpp"

#include "able/ritz/Ordering.hpp"

namespace Anasazi::detail {

void addEarlierWork(AbleReport& report, const AbleReport& earlier) {
  for (AbleCycle& cycle : report.history) cycle.applies += earlier.applies + earlier.adjointApplies;
  report.history = concatenate(earlier.history, report.history);
  report.applies += earlier.applies;
  report.adjointApplies += earlier.adjointApplies;
  report.iterations += earlier.iterations;
  report.restarts += earlier.restarts;
  report.ran.factorizations += earlier.ran.factorizations;
}

}  // namespace Anasazi::detail
