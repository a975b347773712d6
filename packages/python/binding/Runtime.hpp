#pragma once

// MPI, Kokkos and OpenBLAS in a process that Python owns.

#include <optional>

namespace Anasazi::detail {

/// Starts MPI and Kokkos, unless another module has. What it starts ends after the interpreter.
void startRuntime();

/// An interpreter that exits ends a daemon thread by unwinding it when it asks for the GIL. The solver holds
/// exceptions back, which would abort the process. So such a thread catches the unwinding, and calls this.
[[noreturn]] void waitForExit();

/// Lives as long as a solve. It keeps the runtime from ending under a daemon thread.
class RuntimeInUse {
 public:
  /// Throws if another module has ended MPI or Kokkos.
  RuntimeInUse();
  ~RuntimeInUse();
  RuntimeInUse(const RuntimeInUse&) = delete;
  RuntimeInUse& operator=(const RuntimeInUse&) = delete;
};

/// Says whether the solver is at work outside Python. An exit waits until it is not, since the libraries
/// under it are then unloaded.
void setComputing(bool computing);

/// While it lives OpenBLAS has as many threads as Kokkos, unless OPENBLAS_NUM_THREADS is set.
class BlasThreads {
 public:
  BlasThreads();
  ~BlasThreads();
  BlasThreads(const BlasThreads&) = delete;
  BlasThreads& operator=(const BlasThreads&) = delete;

 private:
  std::optional<int> earlier_;
};

}  // namespace Anasazi::detail
