#pragma once

// What the command and the Python module set for the libraries under them. The user's own settings win.

#include <dlfcn.h>

#include <Kokkos_Core.hpp>
#include <Teuchos_ConfigDefs.hpp>
#include <cstdlib>
#include <optional>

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

/// Returns the number that it had. It does nothing for another BLAS, or if the user has set the number.
inline std::optional<int> setBlasThreads(int threads) {
  void* get = dlsym(RTLD_DEFAULT, "openblas_get_num_threads");
  void* set = dlsym(RTLD_DEFAULT, "openblas_set_num_threads");
  if (get == nullptr || set == nullptr || std::getenv("OPENBLAS_NUM_THREADS") != nullptr) return std::nullopt;
  const int earlier = reinterpret_cast<int (*)()>(get)();
  reinterpret_cast<void (*)(int)>(set)(threads);
  return earlier;
}

/// OpenBLAS would start a thread on every core in every rank. Call this once Kokkos has started: an OpenBLAS
/// that uses OpenMP sets the number of threads for Kokkos too.
inline std::optional<int> giveBlasTheThreadsOfKokkos() {
  return setBlasThreads(Kokkos::DefaultHostExecutionSpace().concurrency());
}

}  // namespace Anasazi::detail
