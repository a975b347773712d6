#pragma once

#include <Teuchos_Comm.hpp>
#include <Teuchos_RCP.hpp>
#include <functional>
#include <map>
#include <string>

#include "able/io/SparseRows.hpp"

namespace Anasazi::bench {

using namespace detail;

struct Task {
  SparseRows matrix;  ///< a solver frees it once it has assembled its own
  int nev = 1;
  std::string which;
  double tolerance = 0;
  int basis = 0;  ///< for a peer
  Teuchos::RCP<const Teuchos::Comm<int>> comm;

  /// A solver calls this when its matrix is assembled. Time and memory count from there.
  std::function<void()> start;
};

struct Answer {
  bool converged = false;
  Points values;
  std::int64_t applies = 0;  ///< of single vectors, on both sides
};

using Solver = std::function<Answer(Task&)>;

/// By name. Those whose name begins with "able" choose their own basis.
inline std::map<std::string, Solver>& solvers() {
  static std::map<std::string, Solver> all;
  return all;
}

/// Each file of peers/ registers its solvers with one of these.
struct Registration {
  Registration(const std::string& name, Solver solver) { solvers()[name] = std::move(solver); }
};

}  // namespace Anasazi::bench
