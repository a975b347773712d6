#pragma once

#include <optional>
#include <vector>

#include "able/dense/Schur.hpp"

namespace Anasazi::detail {

/// The eigenvectors of a small matrix H, from its complex Schur form.
/// LAPACK's own gives nearly parallel vectors for the copies of a multiple eigenvalue.
class Eigensystem {
 public:
  Eigensystem() = default;
  explicit Eigensystem(const Schur<double>& schur);
  explicit Eigensystem(const Schur<Complex>& schur);

  const Points& values() const { return values_; }

  /// The system of H*, with exactly the conjugate eigenvalues.
  Eigensystem adjoint() const;

  /// The indices of the eigenvalues within radius of centre.
  std::vector<int> near(Complex centre, double radius) const;

  /// Orthonormal eigenvectors for eigenvalues that count as copies of one another. There are none if H
  /// couples the copies by more than maxCoupling, for then the eigenvalue is defective.
  std::optional<Matrix<Complex>> eigenspace(const std::vector<int>& copies, double maxCoupling) const;

  Matrix<Complex> eigenvector(int index) const;

  /// (H - shift)^-1 x for one vector, normalised.
  Matrix<Complex> inverseIteration(Complex shift, const Matrix<Complex>& x) const;

 private:
  void splitPair(int first);
  double substitute(Complex shift, int rows, const std::vector<int>& skipped, Matrix<Complex>& x) const;
  double triangularEigenvector(int index, const std::vector<int>& copies, Matrix<Complex>& x) const;

  Matrix<Complex> t_;
  Matrix<Complex> z_;
  Points values_;
  double smallestPivot_ = 0;
};

}  // namespace Anasazi::detail
