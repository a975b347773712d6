#pragma once

// What the tests of the kernels share.

#include "support/Distributing.hpp"

namespace Anasazi::test {

inline constexpr std::array choices{KernelChoice::fastest, KernelChoice::slices, KernelChoice::teams};

inline MV randomVectors(const Teuchos::RCP<const Map>& map, int width, int seed = 1) {
  MV x(map, width);
  BlockKernels<double, MV>::randomize(x, seed);
  return x;
}

/// a* b, as the solver computes it.
inline Matrix<double> innerProduct(const MV& a, const MV& b) {
  Matrix<double> product = BlockKernels<double, MV>::inner(a, b);
  MultiVecStorage<double, MV>::ranksOf(a)->sum({product});
  return product;
}

inline double relativeDistance(const MV& found, const MV& expected) {
  MV difference(found, Teuchos::Copy);
  difference.update(-1, expected, 1);
  return std::sqrt(innerProduct(difference, difference).norm() / innerProduct(expected, expected).norm());
}

/// Runs the code of each generation of processors up to this one.
template <class Work>
void forEachProcessor(Work work) {
  const int widest = usableLanes();
  for (int lanes = 2; lanes <= widest; lanes *= 2) {
    usableLanes() = lanes;
    work();
  }
}

/// Runs of 2 to 7 adjacent columns at scattered places, as with several unknowns at a node.
inline KnownProblem inRuns(std::int64_t n) {
  const auto row = [n](std::int64_t i, const auto& emit) {
    for (std::int64_t run = 0; run < 2 + i % 3 + (i % 1000 == 0 ? 40 : 0); ++run) {
      const std::int64_t first = (i + run * (97 + i % 13)) % n;
      for (std::int64_t j = first; j < std::min(first + 2 + (i + run) % 6, n); ++j)
        emit(j, std::sin(static_cast<double>(3 * i + j)));
    }
  };
  return {n, row, {}};
}

/// Rows of many lengths, with a few hubs and some empty ones.
inline KnownProblem randomGraph(std::int64_t n) {
  const auto row = [n](std::int64_t i, const auto& emit) {
    const std::int64_t length = i % 997 == 1 ? 150 + i % 7 : i * i % 13;
    for (std::int64_t k = 0; k < length; ++k)
      emit((i * i * 31 + k * 7919) % n, std::cos(static_cast<double>(i + k)) / 8);
  };
  return {n, row, {}};
}

}  // namespace Anasazi::test
