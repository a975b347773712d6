#pragma once

// Finite-element codes impose a Dirichlet condition by a row with only its diagonal entry, or by a huge
// diagonal entry. Each such row adds an eigenvalue that is not one of the physical problem.

#include <string>

#include "able/problem/Candidates.hpp"

namespace Anasazi::detail {

enum class RowKind : char { free, unit, penalty };

/// The moduli in one row of a matrix.
struct RowSize {
  double diagonal = 0;
  double others = 0;  ///< their sum
};

/// A penalty is at least this many times the rest of its row, and the typical row.
inline constexpr double leastPenalty = 1e6;

/// Whether the diagonal dominates enough for kindOfRow to need the typical norm.
inline bool mayFixUnknown(const RowSize& a) {
  return a.diagonal > 0 && leastPenalty * a.others <= a.diagonal;
}

/// From a row of A, the same row of M, and the median norm of the rows of A.
RowKind kindOfRow(const RowSize& a, const RowSize& m, double typicalNorm);

/// A and M without the boundary rows and their columns. The vectors come back with zeros there.
template <class F>
class BoundaryRows final : public Transform<F> {
 public:
  /// Collective. Throws AbleParameterError if too few unknowns are left.
  BoundaryRows(const Problem<F>& problem, const FixedRows& fixed);

  Problem<F> forward(Problem<F> problem) const override;
  Eigenpairs<F> back(const Eigenpairs<F>& pairs, Side side) const override;

 private:
  std::shared_ptr<const Entries<F>> entries_;
  Block<F> like_;
  int rows_;
  std::vector<int> free_;
  Pencil<F> reduced_;
};

/// Collective. For rows that were not dropped: a warning if they give one of the pairs, or if the solve was
/// `troubled` and they may be the cause.
template <class F>
std::optional<std::string> boundaryWarning(const Problem<F>& problem, const Eigenpairs<F>& pairs,
                                           bool troubled);

}  // namespace Anasazi::detail
