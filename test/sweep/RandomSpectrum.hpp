#pragma once

#include <string>

#include "able/space/RandomStream.hpp"

namespace Anasazi::test {

using namespace detail;

struct RandomSpectrum {
  Points values;
  std::string description;
};

/// A random shape of 150 to 400 values, with copies, clusters or outliers planted where `which` looks.
RandomSpectrum randomSpectrum(RandomStream& random, const std::string& which, bool realProblem);

inline int below(RandomStream& random, int bound) { return static_cast<int>(random.nextSeed() % bound); }
inline double unit(RandomStream& random) { return (random.uniform() + 1) / 2; }

}  // namespace Anasazi::test
