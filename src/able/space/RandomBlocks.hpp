#pragma once

#include "able/space/Block.hpp"
#include "able/space/RandomStream.hpp"

namespace Anasazi::detail {

/// Start vectors in the shape of a given block. The calls that make or change vectors are collective.
template <class F>
class RandomBlocks {
 public:
  RandomBlocks(Block<F> like, RandomStream& random) : like_(std::move(like)), random_(random) {}

  Block<F> block(int width) const {
    Block<F> result = like_.zeros(width);
    if (!result.empty()) result.randomize(random_.nextSeed());
    return result;
  }

  /// `width` vectors that draw on all the given ones: mixtures of them, or them and zero columns, which a
  /// process refills at random.
  Block<F> mix(const Block<F>& vectors, int width) const {
    return vectors.empty() ? like_.zeros(width) : vectors.times(mixer(vectors.width(), width));
  }

  /// The matrix by which mix() multiplies that number of vectors.
  Matrix<F> mixer(int number, int width) const {
    return number > width ? random_.weights<F>(number, width)
                          : Matrix<F>::identity(number).resized(number, width);
  }

  /// Adds a random vector of that length to each column.
  void addNoise(const Block<F>& vectors, double length) const {
    if (length == 0) return;
    const Block<F> noise = block(vectors.width());
    vectors.subtract(noise, F(length) * diagonalPower<F>(noise.norms(), -1));
  }

 private:
  Block<F> like_;
  RandomStream& random_;
};

}  // namespace Anasazi::detail
