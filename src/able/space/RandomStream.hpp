#pragma once

#include <cstdint>

#include "able/dense/Matrix.hpp"

namespace Anasazi::detail {

/// Repeatable random numbers, the same on every rank and platform (the SplitMix64 generator).
class RandomStream {
 public:
  explicit RandomStream(std::uint64_t seed) : state_(seed) {}

  std::uint64_t nextSeed() {
    std::uint64_t z = state_ += increment;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  void skip(std::uint64_t draws) { state_ += draws * increment; }

  /// In [-1, 1).
  double uniform() { return static_cast<double>(nextSeed() >> 11) * 0x1p-52 - 1; }

  /// Weights that mix vectors and leave none out: each has a modulus between 1/2 and 3/2.
  template <class F>
  Matrix<F> weights(int rows, int cols) {
    return Matrix<F>::generate(rows, cols, [&](int, int) {
      const double x = uniform();
      return x + std::copysign(0.5, x);
    });
  }

 private:
  static constexpr std::uint64_t increment = 0x9e3779b97f4a7c15;

  std::uint64_t state_;
};

}  // namespace Anasazi::detail
