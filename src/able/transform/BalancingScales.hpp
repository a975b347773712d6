#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace Anasazi::detail {

/// The squared 2-norms of this rank's rows and columns of a matrix, its diagonal included.
struct LineSquares {
  std::vector<double> rows;
  std::vector<double> columns;
};

/// Collective. This rank's part of a diagonal D of powers of two, for which the rows and the columns of D⁻¹ A
/// D have about equal norms. `squaresOf` gives those for any D. Unless `always`, there is none if ‖A‖_F would
/// fall too little to matter; that is usually seen from one pass through the entries.
std::optional<std::vector<double>> balancingScales(
    int rows, const std::function<LineSquares(const std::vector<double>& d)>& squaresOf,
    const std::function<double(double)>& sumOverRanks, bool always);

}  // namespace Anasazi::detail
