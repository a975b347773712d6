#pragma once

// What a library can tell or do beyond the plain traits, even if it has no BlockKernels of its own.

#include <AnasaziMultiVecTraits.hpp>

#include "able/space/Distribution.hpp"
#include "able/space/SeededRand.hpp"

namespace Anasazi::detail {

template <class Scalar, class MV>
struct DistributionKernel {
  /// It does not communicate. The traits do not show the communicator.
  static Distribution of(const MV& /*x*/) { return {}; }
};

template <class Scalar, class MV>
struct RandomKernel {
  /// The traits take no seed. Most of them draw from std::rand.
  static void randomize(MV& x, std::uint64_t seed) {
    withSeededRand(seed, [&] { MultiVecTraits<Scalar, MV>::MvRandom(x); });
  }
};

}  // namespace Anasazi::detail
