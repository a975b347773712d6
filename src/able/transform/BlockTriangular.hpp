#pragma once

#include "able/problem/Candidates.hpp"
#include "able/problem/Ledger.hpp"

namespace Anasazi::detail {

/// A reducible pencil without the entries between its strongly connected components. Some permutation makes
/// it block triangular, so its eigenvalues are exactly those of the diagonal blocks. Those have none of the
/// Jordan chains that the other entries form.
template <class F>
class BlockTriangular final : public Transform<F> {
 public:
  /// Collective. `components` has that of each of this rank's rows. The ledger counts the solves of back().
  BlockTriangular(const Problem<F>& problem, const std::vector<int>& components, Ledger& ledger);

  Problem<F> forward(Problem<F> problem) const override;
  /// It takes a factorisation of the diagonal blocks for each value.
  Eigenpairs<F> back(const Eigenpairs<F>& pairs, Side side) const override;

 private:
  void substitute(const ShiftedSolve<F>& solve, const Points& own, double offset, const Block<F>& x,
                  Side side) const;

  Pencil<F> diagonal_;
  Pencil<F> coupling_;
  Tolerance tolerance_;
  std::shared_ptr<LinearSolver<F>> solver_;
  Ledger& ledger_;
};

}  // namespace Anasazi::detail
