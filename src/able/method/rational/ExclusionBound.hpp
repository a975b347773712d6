#pragma once

#include "able/method/rational/Decomposition.hpp"

namespace Anasazi::detail {

/// Shows where the pencil has no eigenvalue.
///
/// Let u* A = z u* M, with ‖u‖ = 1. Then u* V (H - zK) = 0. So if the random start vectors are G = V E,
///   ‖u* G‖ ≤ ‖E - (H - zK) Y‖ for every Y,
/// and with b columns of unit variance, the left side is under t with a probability of about tᵇ.
///
/// The Y in use clears the rows of E that belong to chosen Ritz values. It is a rational function of z whose
/// poles are those values. In a region that holds none of them, the bound is largest on the boundary.
/// A restart is one more such elimination, by the values that it purges.
template <class F>
class ExclusionBound {
 public:
  /// An elimination by the columns first, …, last - 1 of a triangular form.
  struct Elimination {
    KrylovForm<F> form;
    int first = 0;
    int last = 0;
  };

  /// The basis may hold T G in place of G, where u* T = u* / Π (z - s) over those poles s.
  explicit ExclusionBound(Points startPoles = {}) : startPoles_(std::move(startPoles)) {}
  const Points& startPoles() const { return startPoles_; }

  /// Takes the coordinates of further random vectors in the present basis.
  void addStart(const Matrix<F>& coordinates);
  int columns() const { return fresh_.cols(); }

  /// The decomposition is about to lose those columns, which are its last ones and have these values.
  void purge(const Elimination& elimination, const Points& values);
  const Points& purged() const { return purged_; }

  /// The bound at each point, for the leading `width` start vectors. The rows before `first` are left out:
  /// they belong to converged vectors X, and any further eigenvalue has a u with u* M X = 0.
  std::vector<double> at(const Points& points, const Elimination& present, int width) const;

  /// About the length of the left vectors that are dual to the rows before `first`, whose values lie at z. A
  /// left vector y gives y* G entries of the size ‖y‖, and y* G is what the elimination leaves in those rows.
  double leftLength(Complex z, const Elimination& present, int width) const;

 private:
  struct Purge {
    Elimination elimination;
    Matrix<F> fresh;  ///< the start vectors that were added since the purge before
  };

  static Matrix<Complex> remainder(const Purge& purge, const Matrix<Complex>& before, const Points& points,
                                   int width);

  Matrix<Complex> remainders(const Points& points, const Elimination& present, int width) const;
  double growth(Complex z) const;

  Points startPoles_;
  std::vector<Purge> purges_;
  Matrix<F> fresh_;
  Points purged_;
};

}  // namespace Anasazi::detail
