#pragma once

#include <Teuchos_Time.hpp>
#include <ostream>

#include "able/space/Distribution.hpp"

namespace Anasazi::detail {

/// Runs a solver's own timer for as long as it lives. The timer of that name in TimeMonitor's table runs as
/// long as any solver's does. Unlike a TimeMonitor, several may live on several threads.
class Timing {
 public:
  explicit Timing(Teuchos::Time& own);
  ~Timing();
  Timing(const Timing&) = delete;
  Timing& operator=(const Timing&) = delete;

 private:
  Teuchos::Time& own_;
};

/// Collective. TimeMonitor's table over the ranks of the vectors, or this rank's if they are hidden.
void summarizeTimers(const Distribution& vectors, std::ostream& os);

}  // namespace Anasazi::detail
