// Osborne's iteration, for all rows at once. With the diagonal in the norms, it leaves a nearly triangular
// matrix alone, which it would otherwise scale without end (James, Langou and Lowery 2014).

#include "able/transform/BalancingScales.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace Anasazi::detail {
namespace {

constexpr double firstReduction =
    8;  // that the first step must promise for ‖A‖_F; a graph's hubs give up to 3
constexpr double leastReduction = 30;  // of ‖A‖_F in the end; less is not worth a copy of the matrix
constexpr double evenEnough =
    1.2;                        // the ratio of a row's norm to its column's, in the mean of the logarithms
constexpr int maxSweeps = 100;  // a chain evens out slowly, and need not do so in full
constexpr double widestScale = 1e60;  // products of two scales can still be squared

}  // namespace

std::optional<std::vector<double>> balancingScales(
    int rows, const std::function<LineSquares(const std::vector<double>& d)>& squaresOf,
    const std::function<double(double)>& sumOverRanks, bool always) {
  const auto normOf = [&](const LineSquares& squares) {
    return std::sqrt(sumOverRanks(std::accumulate(squares.rows.begin(), squares.rows.end(), 0.0)));
  };
  std::vector<double> d(rows, 1);
  LineSquares squares = squaresOf(d);
  const double given = normOf(squares);
  double evened = 0;  // ‖A‖_F², if each row and its column met at their geometric mean
  for (int i = 0; i < rows; ++i) evened += std::sqrt(squares.rows[i]) * std::sqrt(squares.columns[i]);
  evened = sumOverRanks(evened);
  if (!std::isfinite(given) || !(always || given > firstReduction * std::sqrt(evened))) return std::nullopt;

  const double order = sumOverRanks(rows);
  for (int sweep = 0; sweep < maxSweeps; ++sweep) {
    double imbalance = 0;
    for (int i = 0; i < rows; ++i) {
      if (!(squares.rows[i] > 0 && squares.columns[i] > 0)) continue;
      // The full step is √(row / column). Two coupled rows that both took it would only trade places.
      const double logRatio = (std::log(squares.rows[i]) - std::log(squares.columns[i])) / 2;
      d[i] = std::clamp(d[i] * std::exp(logRatio / 4), 1 / widestScale, widestScale);
      imbalance += logRatio * logRatio;
    }
    if (std::sqrt(sumOverRanks(imbalance) / order) < std::log(evenEnough)) break;
    squares = squaresOf(d);
  }
  for (double& scale : d) scale = std::exp2(std::round(std::log2(scale)));
  const double reached = normOf(squaresOf(d));
  if (!(always ? std::isfinite(reached) : leastReduction * reached < given)) return std::nullopt;
  return d;
}

}  // namespace Anasazi::detail
