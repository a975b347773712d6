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
  virtual ~ShiftedFactorization() = default;

  /// x = (A - sM)⁻¹ b, or x = (A - sM)⁻* b.
  virtual void solve(const MV& b, MV& x, bool adjoint) const = 0;
};

/// What AbleRationalSolMgr needs beside A and M. A "factorisation" may be any set-up, such as a
/// preconditioner.
template <class ScalarType, class MV>
class ShiftedSolver {
 public:
  virtual ~ShiftedSolver() = default;

  /// Null, on every rank, if A - sM is singular.
  virtual Teuchos::RCP<const ShiftedFactorization<ScalarType, MV>> factorize(std::complex<double> s) = 0;

  /// A solver that takes only some shifts, such as real ones, gives one of them in place of s. A real s must
  /// stay.
  virtual std::complex<double> nearestShift(std::complex<double> s) const { return s; }

  /// Whether its factorisations solve with the adjoint. Left vectors need that, and the adjoints of A and M.
  virtual bool hasAdjoint() const { return false; }

  /// The time of a factorisation over that of a solve with two vectors. The higher, the fewer are made.
  virtual double getFactorizationCost() const { return 10; }

  /// How many factorisations may be alive at once. An old one is released before a new one is made.
  virtual int getMaxFactorizations() const { return 1; }
};

}  // namespace Anasazi
