#pragma once

#include <optional>

#include "Solver.hpp"

namespace Anasazi::bench {

struct Run {
  std::string solver;
  std::string problem;  ///< a name, or a matrix file
  std::optional<int> size;
  std::optional<int> nev;
  std::optional<std::string> which;
  std::optional<double> shift;
  double tolerance = 1e-8;
  int basis = 0;
  double timeLimit = 300;  ///< in seconds
};

/// Solves once, and prints one line of JSON: the verdict, the values, the time, the applications, the memory
/// and the messages. At the time limit, SIGALRM ends the process.
void measureSolve(const Run& run, const Teuchos::RCP<const Teuchos::Comm<int>>& comm);

/// Prints the speed of the product and the filter step, beside their predicted cost and the machine's
/// bandwidth and arithmetic peak.
void measureKernel(const Run& run, const Teuchos::RCP<const Teuchos::Comm<int>>& comm);

/// The MPI calls of this rank so far.
struct Traffic {
  std::int64_t reductions = 0;
  std::int64_t messages = 0;
};

Traffic& traffic();

}  // namespace Anasazi::bench
