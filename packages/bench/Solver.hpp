#pragma once

#include <Teuchos_Comm.hpp>
#include <Teuchos_RCP.hpp>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "AnasaziAbleErrors.hpp"
#include "able/io/SparseRows.hpp"

namespace Anasazi::bench {

using namespace detail;

struct Task {
  SparseRows matrix;  ///< a solver frees it once it has assembled its own
  std::optional<SparseRows> mass;
  Points spectrum;  ///< if it is known
  int nev = 6;
  std::string which = "LR";
  std::optional<double> shift;  ///< for the solvers that need one
  double tolerance = 0;
  int basis = 0;  ///< for a peer
  Teuchos::RCP<const Teuchos::Comm<int>> comm;

  /// A solver calls this when its matrix is assembled. Time and memory count from there.
  std::function<void()> start;
};

struct Answer {
  bool converged = false;
  Points values;
  std::int64_t applies = 0;  ///< of single vectors, on both sides; a linear solve counts as one
};

/// A solver throws this for a task that it is not made for.
struct Unsuited : AbleError {
  using AbleError::AbleError;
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
