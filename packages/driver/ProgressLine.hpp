#pragma once

#include <unistd.h>

#include <chrono>
#include <iomanip>
#include <iostream>
#include <sstream>

#include "AnasaziAbleReport.hpp"

namespace Anasazi::detail {

/// On stderr: a line for each cycle if verbose, or else, on a terminal, one line that rewrites itself.
class ProgressLine {
 public:
  ProgressLine(int nev, bool verbose)
      : nev_(nev), verbose_(verbose), live_(!verbose && isatty(STDERR_FILENO) != 0) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  ~ProgressLine() {
    if (live_) std::cerr << erase << std::flush;
  }

  void operator()(const AbleCycle& cycle) const {
    std::ostringstream line;
    if (verbose_) {
      line << cycle;
    } else {
      line << erase << cycle.phase << ": " << std::min(cycle.converged, nev_) << " of " << nev_
           << " converged, residual " << std::scientific << std::setprecision(1) << cycle.residual
           << ", degree " << (cycle.filter ? cycle.filter->degree : 1);
    }
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    line << ", " << std::fixed << std::setprecision(2) << elapsed.count() << (verbose_ ? " s\n" : " s");
    if (verbose_ || live_) std::cerr << line.str() << std::flush;
  }

 private:
  static constexpr const char* erase = "\r\033[K";

  int nev_;
  bool verbose_;
  bool live_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace Anasazi::detail
