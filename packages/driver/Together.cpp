#include "Together.hpp"

#include <Teuchos_CommHelpers.hpp>
#include <csignal>
#include <utility>

#include "AnasaziAbleErrors.hpp"

namespace Anasazi::detail {
namespace {

volatile std::sig_atomic_t signalled = 0;

void noteSignal(int number) {
  signalled = 1;
  if (number == SIGINT) std::signal(SIGINT, SIG_DFL);
}

}  // namespace

void together(const Teuchos::Comm<int>& comm, const std::function<void()>& work) {
  std::string message;
  try {
    work();
  } catch (const std::bad_alloc&) {
    message = "out of memory";
  } catch (const std::exception& error) {
    message = error.what();
  }
  int firstFailed = 0;
  Teuchos::reduceAll(comm, Teuchos::REDUCE_MIN, message.empty() ? comm.getSize() : comm.getRank(),
                     Teuchos::outArg(firstFailed));
  if (firstFailed == comm.getSize()) return;
  auto length = static_cast<int>(message.size());
  Teuchos::broadcast(comm, firstFailed, Teuchos::outArg(length));
  message.resize(length);
  Teuchos::broadcast(comm, firstFailed, length, message.data());
  throw AbleError(message);
}

void onFirstRank(const Teuchos::Comm<int>& comm, const std::function<void()>& work) {
  together(comm, [&] {
    if (comm.getRank() == 0) work();
  });
}

std::function<bool()> watchForSignals() {
  return [watching = false]() mutable {
    if (!std::exchange(watching, true)) {
      std::signal(SIGINT, noteSignal);
      std::signal(SIGTERM, noteSignal);
    }
    return signalled != 0;
  };
}

}  // namespace Anasazi::detail
