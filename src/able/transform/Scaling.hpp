#pragma once

#include "able/problem/Candidates.hpp"

namespace Anasazi::detail {

/// diag(rows) A diag(columns), and the same for M: other units for the equations and the unknowns.
template <class F>
class Scaling final : public Transform<F> {
 public:
  /// The scaled problem is solved `margin` times tighter, since the scales stretch a residual and its vector
  /// differently.
  Scaling(const Entries<F>& entries, std::vector<double> rows, std::vector<double> columns, double margin)
      : rows_(std::move(rows)),
        columns_(std::move(columns)),
        margin_(margin),
        scaled_(entries.scaled(rows_, columns_)) {}

  Problem<F> forward(Problem<F> problem) const override {
    problem.pencil = scaled_;
    problem.start = problem.start.copy();
    scaled_.entries->scaleRows(problem.start, columns_, -1);
    problem.tolerance = problem.tolerance.withNorms(0, 0);
    problem.tolerance.tol /= margin_;
    return problem;
  }

  Eigenpairs<F> back(const Eigenpairs<F>& pairs, Side side) const override {
    scaled_.entries->scaleRows(pairs.vectors, side == Side::right ? columns_ : rows_);
    return {pairs.values, pairs.vectors};
  }

 private:
  std::vector<double> rows_;
  std::vector<double> columns_;
  double margin_;
  Pencil<F> scaled_;
};

/// Collective. D⁻¹ A D and D⁻¹ M D, where each row of diag(M)⁻¹ A has about the norm of its column. It suits
/// the filter. The result is null if it would gain too little, unless it is wanted `always`.
template <class F>
std::unique_ptr<Transform<F>> balancing(const Problem<F>& problem, bool always);

/// Collective. Scales under which |A| + ω |M| has equal sums in all rows and columns. It suits linear solves.
/// ω is the typical rate of a row, or that of the slowest rows. A standard problem gets a diagonal M.
template <class F>
std::unique_ptr<Transform<F>> equilibration(const Problem<F>& problem, bool forSlowRows, bool always);

}  // namespace Anasazi::detail
