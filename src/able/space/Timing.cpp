#include "able/space/Timing.hpp"

#include <Teuchos_TimeMonitor.hpp>
#include <map>
#include <mutex>

namespace Anasazi::detail {
namespace {

struct SharedTimers {
  struct Entry {
    Teuchos::RCP<Teuchos::Time> timer;
    int users = 0;
  };

  std::mutex mutex;
  std::map<std::string, Entry> running;
};

SharedTimers& sharedTimers() {
  static SharedTimers timers;
  return timers;
}

}  // namespace

Timing::Timing(Teuchos::Time& own) : own_(own) {
  const std::scoped_lock lock(sharedTimers().mutex);
  auto& [shared, users] = sharedTimers().running[own_.name()];
  if (users == 0) {
    shared = Teuchos::TimeMonitor::getNewTimer(own_.name());
    shared->start();
  }
  ++users;
  shared->incrementNumCalls();
  own_.incrementNumCalls();
  own_.start();
}

Timing::~Timing() {
  const std::scoped_lock lock(sharedTimers().mutex);
  own_.stop();
  const auto entry = sharedTimers().running.find(own_.name());
  if (--entry->second.users > 0) return;
  entry->second.timer->stop();
  sharedTimers().running.erase(entry);
}

void summarizeTimers(const Distribution& vectors, std::ostream& os) {
  const auto comm = vectors.comm.is_null() ? Distribution::serial(0).comm : vectors.comm;
  Teuchos::TimeMonitor::summarize(comm.ptr(), os);
}

}  // namespace Anasazi::detail
