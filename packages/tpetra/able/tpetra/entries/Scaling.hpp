#pragma once

#include "able/tpetra/entries/RowNorms.hpp"
#include "able/transform/BalancingScales.hpp"

namespace Anasazi::detail {

/// Collective. Of diag(weights) D⁻¹ A D.
template <class Scalar>
LineSquares lineSquares(const DistributedRows<Scalar>& matrix, const std::vector<double>& weights,
                        const std::vector<double>& d) {
  const LocalRows<Scalar>& a = matrix.rows;
  const std::vector<double> right = withGhosts(matrix, d);
  std::vector<double> rows(d.size()), columns(right.size());
  for (int i = 0; i < a.rows; ++i) {
    const double left = weights[i] / d[i];
    double sum = 0;
    for (std::size_t k = a.begin(i), end = a.end(i); k < end; ++k) {
      const int j = a.column(k);
      const double square = std::norm(FieldOf<Scalar>(a.values[k]) * (left * right[j]));
      sum += square;
      columns[j] += square;
    }
    rows[i] = sum;
  }
  return {std::move(rows), sumAtOwners(matrix, std::move(columns))};
}

/// Collective. For a pencil it balances diag(M)⁻¹ A, which stands for M⁻¹ A. The norm of a row of M
/// would depend on the bad scaling, so it serves only where the diagonal is zero.
template <class Scalar>
std::optional<std::vector<double>> balancingScalesOf(const StoredRows<Scalar>& stored, bool always) {
  const auto sum = [&](double own) { return sumOverRanks(*stored.comm, own); };
  std::vector<double> weights(stored.rows(), 1);
  if (stored.m) {
    weights = lineSquares(*stored.m, weights, weights).rows;
    // A constraint has no scale of its own. Such a pencil is factorised, and equilibrated for that.
    const bool constrained = sum(static_cast<double>(std::count(weights.begin(), weights.end(), 0.0))) > 0;
    if (constrained && !always) return std::nullopt;
    for (int i = 0; i < stored.rows(); ++i) {
      const double diagonal = sizeOfRow(stored.m->rows, i).diagonal;
      weights[i] = constrained ? 1 : 1 / (diagonal > 0 ? diagonal : std::sqrt(weights[i]));
    }
  }
  return balancingScales(
      stored.rows(), [&](const std::vector<double>& d) { return lineSquares(stored.a, weights, d); }, sum,
      always);
}

/// Collective. The values of diag(left) A diag(columns), in the order of A's.
template <class Scalar>
HugeVector<Scalar> scaledValues(const DistributedRows<Scalar>& matrix, const std::vector<double>& left,
                                const std::vector<double>& columns) {
  const LocalRows<Scalar>& a = matrix.rows;
  const std::vector<double> right = withGhosts(matrix, columns);
  HugeVector<Scalar> values(a.entries());
  for (int i = 0; i < a.rows; ++i) {
    for (std::size_t k = a.begin(i); k < a.end(i); ++k)
      values[k] = a.values[k] * narrow<Scalar>(left[i] * right[a.column(k)]);
  }
  return values;
}

}  // namespace Anasazi::detail
