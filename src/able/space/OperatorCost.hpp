#pragma once

namespace Anasazi::detail {

/// The time per row of a pass through an operator. The unit is the time to stream one entry of a vector
/// from memory, which is also about one flop of a plain sparse product.
struct PassCost {
  double shared = 0;  ///< whatever the number of columns
  double column = 0;

  double of(int columns) const { return shared + columns * column; }
};

/// It comes from counts that all ranks share, and never from a clock.
struct OperatorCost {
  PassCost product;
  PassCost filterStep;

  /// For an operator with no kernel, whose product takes that many flops per row. A filter step adds a
  /// vector update.
  static OperatorCost ofFlops(double flops) { return {{0, flops}, {0, flops + 6}}; }
};

}  // namespace Anasazi::detail
