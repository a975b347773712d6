#include <dlfcn.h>

#include <cstdlib>
#include <iostream>

#include "AnasaziAbleErrors.hpp"
#include "Commands.hpp"
#include "Engine.hpp"

namespace Anasazi::detail {
namespace {

/// The user's own settings win.
void prepareLibraries() {
  setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);  // without mpirun, start no daemon
  setenv("OMP_PROC_BIND", "false", 0);                // Kokkos warns if it is unset
  // OpenBLAS would start a thread on every core in every rank.
  void* setThreads = dlsym(RTLD_DEFAULT, "openblas_set_num_threads");
  if (setThreads != nullptr && std::getenv("OPENBLAS_NUM_THREADS") == nullptr) {
    reinterpret_cast<void (*)(int)>(setThreads)(1);
  }
}

int dispatch(int argc, char** argv, const CommPtr& comm, const std::string& node) {
  const std::string version =
      "able " ABLE_VERSION " with Trilinos " ABLE_TRILINOS_VERSION ": " + node + ", real and complex";
  try {
    const Request request = parseCommandLine(argc, argv, version);
    if (request.solve) return runSolve(*request.solve, comm);
    if (request.generate) return runGenerate(*request.generate, comm);
    if (comm->getRank() == 0) std::cout << request.text << std::flush;
    return success;
  } catch (const AbleError& error) {
    if (comm->getRank() == 0) std::cerr << "able: " << error.what() << std::endl;
    return badInput;
  } catch (const std::exception& error) {
    // Other ranks may be waiting for this one. Leaving without finalising makes MPI end them.
    std::cerr << "able: " << error.what() << std::endl;
    std::_Exit(badInput);
  }
}

}  // namespace
}  // namespace Anasazi::detail

int main(int argc, char** argv) {
  using namespace Anasazi::detail;
  prepareLibraries();
  return withTpetra(argc, argv, [&](const CommPtr& comm, const std::string& node) {
    return dispatch(argc, argv, comm, node);
  });
}
