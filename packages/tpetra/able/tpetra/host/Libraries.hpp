#pragma once

// What the command and the Python module set for the libraries under them. The user's own settings win.

#include <dlfcn.h>

#include <Kokkos_Core.hpp>
#include <Teuchos_ConfigDefs.hpp>
#include <cstdlib>

#ifdef HAVE_TEUCHOS_MPI
#include <mpi.h>
#endif

namespace Anasazi::detail {

/// Before MPI and Kokkos start.
inline void prepareEnvironment() {
#if defined(OMPI_MAJOR_VERSION) && OMPI_MAJOR_VERSION < 5
  setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);  // without mpirun, start no daemon; 5 starts none
#endif
  setenv("OMP_PROC_BIND", "false", 0);  // Kokkos warns if it is unset
}

/// OpenBLAS would start a thread on every core in every rank. Call this once Kokkos has started: an OpenBLAS
/// that uses OpenMP sets the number of threads for Kokkos too.
inline void giveBlasTheThreadsOfKokkos() {
  void* setThreads = dlsym(RTLD_DEFAULT, "openblas_set_num_threads");
  if (setThreads == nullptr || std::getenv("OPENBLAS_NUM_THREADS") != nullptr) return;
  reinterpret_cast<void (*)(int)>(setThreads)(Kokkos::DefaultHostExecutionSpace().concurrency());
}

}  // namespace Anasazi::detail
