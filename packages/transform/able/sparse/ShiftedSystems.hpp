#pragma once

#include "able/sparse/SparseSolver.hpp"

namespace Anasazi::detail {

/// Factorises the combinations of A and M. All calls are collective.
///
/// If A and M have a common null vector, such as a constant pressure, every combination is singular. One
/// unknown of that vector is then pinned to zero, by an entry on the diagonal of A. The finite eigenvalues
/// stay, and the eigenvectors are still those of the given pencil.
template <class F>
class ShiftedSystems {
 public:
  /// The pencil has its adjoints and its entries. New vectors get the shape of `like`.
  ShiftedSystems(std::shared_ptr<const PencilEntries<F>> entries, Pencil<F> pencil, Block<F> like,
                 const SolverOptions& options);

  std::optional<Fill> fill() { return solver().fill(); }
  std::optional<Fill> roughFill() { return solver().roughFill(); }

  /// For A - sM. It is empty if a pivot is zero, or if `strict` and the matrix is singular to rounding.
  ShiftedSolve<F> shifted(Complex s, bool strict);

  /// For M, and always strict. A diagonal M takes no analysis and no factors.
  ShiftedSolve<F> mass();

  /// See SolverHints.
  void equilibrate(const Block<F>& x) const;

  /// Whether the rows of M that are not zero are far from dependent. It takes a factorisation.
  bool massIsWellConditioned();

  /// How many unknowns are pinned.
  int pinned() const { return pinned_; }

 private:
  /// α A + β M, plus `damping` times the norm of each row on the diagonal
  struct Combination {
    double alpha = 1;
    Complex beta;
    double damping = 0;
  };

  template <class Scalar>
  std::vector<Scalar> valuesOf(const Combination& k) const;

  /// The first call may analyse the pattern.
  SparseSolver& solver();

  /// The largest entry of M x, each over the norm of its row of M.
  double largestWeighted(const Block<F>& x) const;

  ShiftedSolve<F> divisionByMass() const;
  std::vector<double> rowScales(const Combination& k) const;
  ShiftedSolve<F> factorize(const Combination& k);
  Block<F> scaled(const Block<F>& x, const std::vector<double>& scales) const;
  Block<F> randomVector() const;
  double solveResidual(const Combination& k, const ShiftedSolve<F>& solve) const;
  bool pinEmptyRows();
  bool pinNullVector(const Combination& k);

  std::shared_ptr<const PencilEntries<F>> entries_;
  Pencil<F> pencil_;
  Block<F> like_;
  SolverOptions options_;
  std::unique_ptr<SparseSolver> solver_;
  std::vector<double> pins_;  // for each row
  int pinned_ = 0;
  bool regular_;  // there is no further common null vector
};

}  // namespace Anasazi::detail
