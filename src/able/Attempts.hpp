#pragma once

// What the driver tries next, as a plain function of numbers.

#include <optional>

#include "able/verify/Verifier.hpp"

namespace Anasazi::detail {

enum class Method { krylov, dense, rational };

/// One way to go at the problem.
struct Attempt {
  Method method = Method::krylov;
  bool balanced = true;          ///< if balancing gains enough
  bool mayChangeMethod = false;  ///< to rational Krylov, though nothing is singular
  double margin = 1;             ///< the method aims this many times under the tolerance
  int tightenings = 0;           ///< of that margin; from the first, it starts from the last vectors
};

/// What came of one.
struct Outcome {
  Finding finding = Finding::stopped;
  Stop stop = Stop::finished;
  double excess = 0;            ///< see Verdict
  double condition = 1;         ///< see Verdict
  bool inverted = false;        ///< the method ran on an operator with an inverse
  bool mayTighten = false;      ///< rounding and the inner solves leave room for a tighter tolerance
  bool mayUnbalance = false;    ///< balancing was the solver's own idea
  bool factorsMayHelp = false;  ///< pairs are left unconverged, and rational Krylov can run
};

/// There is none if the solve ends here. If `balanced` changes, the driver chooses the method anew.
std::optional<Attempt> nextAttempt(const Attempt& last, const Outcome& outcome);

}  // namespace Anasazi::detail
