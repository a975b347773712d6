#pragma once

// What the driver tries next, as a plain function of numbers.

#include <optional>

#include "able/verify/Verifier.hpp"

namespace Anasazi::detail {

enum class Method { krylov, dense, rational };

/// How the matrices are changed, with the values as they are.
struct Form {
  bool scaled = true;     ///< if that gains enough
  bool slowRows = false;  ///< scaled for the slowest rows, and not for the typical one
  bool split = false;     ///< only the diagonal blocks of the block triangular form

  bool operator!=(const Form& other) const {
    return scaled != other.scaled || slowRows != other.slowRows || split != other.split;
  }
};

/// One way to go at the problem.
struct Attempt {
  Method method = Method::krylov;
  Form form = {};
  bool mayChangeMethod = false;  ///< to rational Krylov, though nothing is singular
  double tightness = 1;          ///< the method aims this many times under the tolerance
  int tightenings = 0;           ///< of that aim; from the first, it starts from the last vectors
  bool atNoise = false;          ///< the operator's errors have been seen to forbid a tighter aim
};

/// What came of one.
struct Outcome {
  Finding finding = Finding::stopped;
  Stop stop = Stop::finished;
  double excess = 0;        ///< see Verdict
  double condition = 1;     ///< see Verdict
  double room = 1;          ///< the greatest tightness that rounding and the inner solves allow
  bool inverted = false;    ///< the method ran on an operator with an inverse
  bool mayUnscale = false;  ///< the scaling was the solver's own idea

  /// Each is asked only if it matters, since it may read or analyse the matrices.
  std::function<bool()> isReducible = [] { return false; };
  std::function<bool()> hasSlowRows = [] { return false; };
  std::function<bool()> factorsMayHelp = [] { return false; };
};

/// There is none if the solve ends here. If the form changes, the driver chooses the method anew.
std::optional<Attempt> nextAttempt(const Attempt& last, const Outcome& outcome);

}  // namespace Anasazi::detail
