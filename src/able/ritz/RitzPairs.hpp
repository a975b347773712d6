#pragma once

#include <vector>

#include "able/dense/Eigensystem.hpp"
#include "able/ritz/Ordering.hpp"
#include "able/ritz/Tolerance.hpp"
#include "able/space/Combination.hpp"

namespace Anasazi::detail {

/// The Ritz pairs of a projection G of A on an orthonormal U, best first. As a rule G = U* A U, whose values
/// lie in the field of values of A. The copies of a value get orthonormal vectors.
template <class F>
class RitzPairs {
 public:
  RitzPairs() = default;

  /// Collective. Works out the best `number` pairs. A setter must follow before residuals() is read.
  RitzPairs(Combination<F> basis, Schur<F> projection, const Ordering& ordering, const Tolerance& tolerance,
            int number);

  /// From A S, which it overwrites, where U = S K.
  void setResidualsFromImage(const Block<F>& image);

  /// From the relation A U = U G + (orthonormal vectors) C, stored as H = [G; C].
  void setResidualsFromRelation(const Matrix<F>& h);

  int size() const { return count(values_); }
  const Points& values() const { return values_; }
  const std::vector<double>& residuals() const { return residuals_; }
  Block<F> basis() const { return basis_.formed(); }
  const Schur<F>& projection() const { return projection_; }
  const Ranks& ranks() const { return basis_.ranks(); }

  /// The packed Ritz vectors in terms of U.
  const Matrix<F>& coefficients() const { return coefficients_; }

  /// The same pairs on a copy of the basis.
  RitzPairs detached() const {
    RitzPairs copy = *this;
    copy.basis_ = basis_.width() == 0 ? Block<F>() : basis_.copy();
    return copy;
  }

  /// See Block::trim.
  void trim() const { basis_.stored().trim(); }

  /// U* x
  Matrix<F> coordinatesOf(const Block<F>& x) const { return basis_.inner(x); }

  /// U z
  Block<F> combine(const Matrix<F>& z) const { return basis_.times(z); }

  /// The first Ritz vectors, packed.
  Block<F> vectors(int number) const { return basis_.times(coefficients_.columns(0, number)); }

  /// G z = z t, with an orthonormal z and the chosen values in t.
  struct SchurVectors {
    Matrix<F> z;
    Matrix<F> t;
  };

  /// Collective.
  SchurVectors schurVectors(const std::vector<int>& chosen) const;

  /// Collective. G on the orthogonal complement of the chosen pairs.
  Matrix<F> projectionBeyond(const std::vector<int>& chosen) const;

  /// An orthonormal basis of the invariant subspace of the chosen pairs.
  Block<F> subspace(const std::vector<int>& chosen) const { return basis_.times(schurVectors(chosen).z); }

 private:
  bool addCopies(const Eigensystem& system, int index, double radius, std::vector<bool>& taken);
  void add(Complex value, const Matrix<Complex>& vector, int source);

  Combination<F> basis_;
  Schur<F> projection_;
  Points values_;
  std::vector<int> sources_;  // the place of each value in the Schur form
  Matrix<F> coefficients_;
  std::vector<double> residuals_;
};

/// A real orthonormal basis of a complex subspace that equals its conjugate.
Matrix<Complex> realBasis(const Matrix<Complex>& vectors);

}  // namespace Anasazi::detail
