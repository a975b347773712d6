#pragma once

#include "able/method/rational/Poles.hpp"
#include "able/problem/Problem.hpp"
#include "able/space/RandomStream.hpp"

namespace Anasazi::detail {

/// The same decomposition as one of T = M (A - τM)⁻¹ alone: T (V W)[I; 0] = (V W) S, with a unitary W.
/// An eigenvalue λ of the pencil is the eigenvalue 1 / (λ - τ) of T.
template <class F>
struct KrylovForm {
  double tau = 0;
  Matrix<F> w;
  Matrix<F> s;
  Matrix<F> x;  ///< the combinations of X that its columns stand for: M X x = V W S
};

/// A block rational Krylov decomposition (Ruhe 1998) in the form A X = V H, M X = V K, or that of A* and M*.
/// V is orthonormal, and K and H have a block of rows more than they have columns.
///
/// V lies in the range of M. That shortens each Jordan chain at infinity by one, so that the constraints of a
/// flow give no large spurious values. A real V stays real: a complex pole brings its conjugate with it.
template <class F>
class Decomposition {
 public:
  Decomposition(const Problem<F>& problem, Poles<F>& poles, RandomStream& random, Side side)
      : problem_(problem), poles_(poles), random_(random), side_(side) {}

  int size() const { return k_.cols(); }
  int blockSize() const { return k_.rows() - k_.cols(); }
  const Ranks& ranks() const { return problem_.start.ranks(); }
  Block<F> basis() const { return storage_.columns(0, k_.rows()); }

  /// X times a combination of the columns of the form.
  Block<F> vectors(const KrylovForm<F>& form, const Matrix<F>& combination) const;

  /// The number of vectors after one more step.
  int nextWidth() const { return k_.rows() + (splitsParts() ? 2 : 1) * blockSize(); }

  /// Adds vectors to the block, and returns their coordinates in the new basis.
  Matrix<F> widen(const Block<F>& vectors);

  /// Solves with the current pole for one block. Returns false if the result lies in the space, in part and
  /// to rounding. A complex pole of a real problem then adds nothing, since its columns would be dependent.
  bool step();

  /// Starts again with a basis of the whole space, and no block. The current pole must lie in the field.
  void spanWholeSpace();

  /// Collective. τ must not be an eigenvalue.
  KrylovForm<F> krylovForm(double tau) const;

  /// Keeps the leading columns of the form, which S must leave invariant, and its block. If the block goes
  /// too, those columns count as exact from now on.
  void truncate(const KrylovForm<F>& form, int columns, bool keepBlock);

  void clear() { truncate({}, 0, false); }

 private:
  bool splitsParts() const { return isReal<F> && poles_.current().imag() != 0; }
  Complex pole() const { return side_ == Side::left ? std::conj(poles_.current()) : poles_.current(); }
  Matrix<F> continuation() const;
  void solveInto(const Block<F>& b, const Block<F>& image);
  Matrix<F> absorb(const Block<F>& block);

  const Problem<F>& problem_;
  Poles<F>& poles_;
  RandomStream& random_;
  Side side_;
  Block<F> storage_;
  Block<F> solutions_;  // X, which for M = I is V K
  Matrix<F> k_;
  Matrix<F> h_;
  std::optional<Complex> lastPole_;  // if it is the current one, the last block continues the space
};

}  // namespace Anasazi::detail
