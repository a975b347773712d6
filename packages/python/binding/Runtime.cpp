#include "Runtime.hpp"

#include <Python.h>
#include <unistd.h>

#include <Kokkos_Core.hpp>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <set>
#include <stdexcept>
#include <string>

#include "able/tpetra/host/Libraries.hpp"

namespace Anasazi::detail {
namespace {

pid_t startingProcess = 0;
bool ownsMpi = false;
bool ownsKokkos = false;
std::atomic<int> runningSolves = 0;
std::atomic<bool> isComputing = false;  // solves take turns

#ifdef HAVE_TEUCHOS_MPI

bool mpiHasEnded() {
  int ended = 0;
  MPI_Finalized(&ended);
  return ended != 0;
}

bool startMpi() {
  int started = 0, provided = 0;
  MPI_Initialized(&started);
  if (started == 0) MPI_Init_thread(nullptr, nullptr, MPI_THREAD_MULTIPLE, &provided);  // as mpi4py would
  return started == 0;
}

void endMpi() { MPI_Finalize(); }

#else

bool mpiHasEnded() { return false; }
bool startMpi() { return false; }
void endMpi() {}

#endif

std::set<std::string> environmentNames() {
  std::set<std::string> names;
  for (char** entry = environ; *entry != nullptr; ++entry) names.emplace(*entry, std::strcspn(*entry, "="));
  return names;
}

void endRuntime() {
  if (getpid() != startingProcess) return;
  while (isComputing) usleep(1000);
  if (runningSolves > 0) return;
  if (ownsKokkos && Kokkos::is_initialized()) Kokkos::finalize();
  if (ownsMpi && !mpiHasEnded()) endMpi();
}

}  // namespace

void startRuntime() {
  const std::set<std::string> usersOwn = environmentNames();
  prepareEnvironment();
  ownsMpi = startMpi();
  ownsKokkos = !Kokkos::is_initialized();
  if (ownsKokkos) Kokkos::initialize();
  // What Open MPI leaves in the environment would break an mpirun that the program starts.
  for (const std::string& name : environmentNames()) {
    if (usersOwn.count(name) == 0) unsetenv(name.c_str());
  }
  startingProcess = getpid();
  Py_AtExit(endRuntime);
}

void waitForExit() {
  while (true) pause();
}

RuntimeInUse::RuntimeInUse() {
  if (mpiHasEnded() || !Kokkos::is_initialized())
    throw std::runtime_error("another module has finalised MPI or Kokkos, which the solver needs");
  ++runningSolves;
}

RuntimeInUse::~RuntimeInUse() { --runningSolves; }

void setComputing(bool computing) { isComputing = computing; }

BlasThreads::BlasThreads() : earlier_(giveBlasTheThreadsOfKokkos()) {}

BlasThreads::~BlasThreads() {
  if (earlier_) setBlasThreads(*earlier_);
}

}  // namespace Anasazi::detail
