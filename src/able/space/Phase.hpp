#pragma once

namespace Anasazi::detail {

/// Shows a profiler where a phase of the solve begins and ends. Phases nest.
class Phase {
 public:
  struct Profiler {
    void (*begin)(const char* name);
    void (*end)();
  };

  /// Set before main(), by an adapter whose library has a profiler.
  static inline const Profiler* profiler = nullptr;

  explicit Phase(const char* name) {
    if (profiler != nullptr) profiler->begin(name);
  }

  ~Phase() {
    if (profiler != nullptr) profiler->end();
  }

  Phase(const Phase&) = delete;
  Phase& operator=(const Phase&) = delete;
};

}  // namespace Anasazi::detail
