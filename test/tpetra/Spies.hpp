#pragma once

// Stand-ins for operator new, MPI's reduction, broadcast and send, and two LAPACK routines, which pass each
// call on.

#include <cstdint>

namespace Anasazi::test {

struct Spies {
  std::int64_t allocations = 0;
  std::int64_t reductions = 0;
  std::int64_t broadcasts = 0;
  std::int64_t messages = 0;
  bool disturbLapack = false;  ///< changes the last bit of its results
  std::int64_t disturbed = 0;
};

inline Spies spies;

}  // namespace Anasazi::test
