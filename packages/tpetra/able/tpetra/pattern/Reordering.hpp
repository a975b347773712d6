#pragma once

#include "able/tpetra/pattern/JointRows.hpp"

namespace Anasazi::detail {

/// The pattern of A + A*, without ghosts or the diagonal.
Pattern symmetrized(const Pattern& pattern);

/// The Cuthill-McKee order of the rows, which keeps neighbours close. The rows that read ghosts or that
/// are in `sentRows` come first if they are few, so that the other tiles need not wait for a message.
Permutation cuthillMcKee(const Pattern& pattern, const std::vector<int>& sentRows);

/// Renumbers the pattern and `sentRows` if that pays, and returns the new place of each row, or else nothing.
/// It takes the order from `order`, which must outlive the pattern, and computes it first if it is empty.
Permutation reorderIfItPays(Pattern& pattern, std::vector<int>& sentRows, bool mayStripe, Permutation& order);

/// The pattern of A decides for both sides.
template <class Scalar>
Permutation reorderIfItPays(JointRows<Scalar>& rows, std::vector<int>& sentRows, bool mayStripe,
                            Permutation& order) {
  Permutation position = reorderIfItPays(static_cast<Pattern&>(rows), sentRows, mayStripe, order);
  if (!position.empty()) rows.unmatched.renumber(order, position);
  return position;
}

}  // namespace Anasazi::detail
