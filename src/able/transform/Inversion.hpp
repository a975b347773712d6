#pragma once

#include "able/parameters/Options.hpp"
#include "able/problem/Candidates.hpp"
#include "able/problem/Ledger.hpp"

namespace Anasazi::detail {

/// The standard problem for M⁻¹ A, (A - σM)⁻¹ M or (A - σM)⁻¹ (A - τM), as the options say.
template <class F>
class Inversion final : public Transform<F> {
 public:
  /// Collective. Factorises. The result is null if the matrix to invert is singular. The tolerance must have
  /// its norms, and the ledger counts the factorisation and the solves of back().
  static std::unique_ptr<Inversion> of(const Problem<F>& problem, const TransformOptions& options,
                                       LinearSolver<F>& solver, Ledger& ledger);

  Problem<F> forward(Problem<F> problem) const override;
  Eigenpairs<F> back(const Eigenpairs<F>& pairs, Side side) const override;
  void undo(Candidates<F>& found) const override;

  /// Collective. y = the operator, or its adjoint, times x.
  void apply(const Block<F>& x, const Block<F>& y, Side side) const;
  /// Collective. K⁻¹ b or K⁻* b, for the matrix K that is inverted.
  Block<F> inverseTimes(const Block<F>& b, Side side) const;
  /// The λ that belongs to an eigenvalue of the operator.
  Complex toEigenvalue(Complex theta) const;

 private:
  Inversion(const Problem<F>& problem, const TransformOptions& options, Ledger& ledger)
      : pencil_(problem.pencil),
        normRatio_(problem.tolerance.ofValues().norm),
        options_(options),
        ledger_(ledger) {}

  /// |dλ / dθ|
  double stretch(Complex value) const;

  Pencil<F> pencil_;
  double normRatio_;
  TransformOptions options_;
  Ledger& ledger_;
  ShiftedSolve<F> solve_;
  std::optional<OperatorCost> cost_;
  double tightest_ = 0;  // tolerance that the solves allow
};

}  // namespace Anasazi::detail
