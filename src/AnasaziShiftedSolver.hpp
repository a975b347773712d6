#pragma once

#include <Teuchos_RCP.hpp>
#include <complex>

namespace Anasazi {

/// Solves with A - sM for one s. A failure on any rank must throw.
///
/// If ScalarType is real and s is not, each multivector holds the real parts of its columns, and then their
/// imaginary parts.
template <class ScalarType, class MV>
class ShiftedFactorization {
 public:
  /// Releases the factors.
  virtual ~ShiftedFactorization() = default;

  /// Solves for every column.
  /// \param b The right-hand sides.
  /// \param[out] x (A - sM)⁻¹ b, or (A - sM)⁻* b for the adjoint.
  /// \param adjoint Whether to solve with the adjoint. It is true only if ShiftedSolver::hasAdjoint() is.
  /// \collective
  virtual void solve(const MV& b, MV& x, bool adjoint) const = 0;
};

/// What AbleRationalSolMgr needs beside A and M.
/// A "factorisation" may be any set-up, such as a preconditioner. Each member must give the same answer on
/// every rank, and only factorize() may throw on some ranks alone.
template <class ScalarType, class MV>
class ShiftedSolver {
 public:
  /// Virtual, as this is a base class.
  virtual ~ShiftedSolver() = default;

  /// Factorises A - sM.
  /// \param s The shift, as nearestShift() gave it.
  /// \return Null, on every rank, if A - sM is singular. A shift close by is then tried.
  /// \collective
  virtual Teuchos::RCP<const ShiftedFactorization<ScalarType, MV>> factorize(std::complex<double> s) = 0;

  /// Lets a solver take only some shifts, such as real ones.
  /// \param s The shift that the method would like.
  /// \return The shift to use in its place; by default s. A real s must stay.
  virtual std::complex<double> nearestShift(std::complex<double> s) const { return s; }

  /// Whether its factorisations solve with the adjoint. Left vectors need that, and the adjoints of A and M.
  virtual bool hasAdjoint() const { return false; }

  /// The time of a factorisation over that of a solve with two vectors. The higher, the fewer are made.
  virtual double getFactorizationCost() const { return 10; }

  /// How many factorisations may be alive at once. An old one is released before a new one is made.
  virtual int getMaxFactorizations() const { return 1; }
};

}  // namespace Anasazi
