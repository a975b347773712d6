#pragma once

// MPI, Kokkos and OpenBLAS in a process that Python owns.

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

/// While it lives OpenBLAS has one thread, as in the command, unless OPENBLAS_NUM_THREADS is set.
class SerialBlas {
 public:
  SerialBlas();
  ~SerialBlas();
  SerialBlas(const SerialBlas&) = delete;
  SerialBlas& operator=(const SerialBlas&) = delete;

 private:
  void (*setThreads_)(int) = nullptr;
  int threads_ = 1;
};

}  // namespace Anasazi::detail
