#pragma once

#include "able/method/krylov/Process.hpp"

namespace Anasazi::detail {

/// One side of a process, with the Schur form of its T.
template <class F>
struct Relation {
  const KrylovBasis<F>& side;
  Schur<F> schur;
  double epsilon;
  double nextNorm;  ///< bounds ‖V₊‖₂

  /// Collective.
  static Relation of(const Process<F>& process, bool left = false) {
    const KrylovBasis<F>& side = left ? process.left() : process.right();
    return {side, left ? side.ranks().agreed(Schur<F>(side.t())) : process.schur(), process.setup().epsilon,
            process.isOrthonormal() ? 1 : std::sqrt(side.next().inner(side.next()).norm())};
  }
};

/// What the restarts of a process say of its start block S. Let Q hold some chosen Schur vectors, and let
/// u* B = z u*. The relation B V = V T + V₊ C gives the rest of u* V from u* Q and u* V₊. Going back in that
/// way through every restart gives
///   u* S = (u* Q) Ψ(z) + (u* V₊) Φ(z),
/// where Ψ and Φ are rational, with poles at the other Ritz values, dropped ones included.
template <class F>
class Transfer {
 public:
  /// Collective. The relation must have records of its restarts.
  Transfer(const Relation<F>& relation, const std::vector<int>& chosen);

  /// log‖Φ(z)‖, in the Frobenius norm, which bounds the 2-norm.
  double logNorm(Complex z) const;

  /// The root mean square of the entries of Ψ(z).
  double weightOfChosen(Complex z) const;

  Points poles() const;

  /// The columns of S.
  int block() const { return (earlier_.empty() ? last_ : earlier_.front()).origin.cols(); }

  /// Of one evaluation, in the unit of PassCost.
  double work() const;

 private:
  int chosen() const { return last_.t.rows() - last_.t.cols(); }
  double sumOfSquares(Complex z, int firstRow, int rows) const;

  const std::vector<RestartRecord<F>>& earlier_;
  RestartRecord<F> last_;
};

/// A Ritz value, with those that cannot be told from it.
struct RitzCluster {
  int index;
  double radius;
  std::vector<int> members;
};

/// One for each of the Ritz values that stand for `found`. A radius is 100 times the residual, and if
/// `conditioned`, times the condition in T as well.
template <class F>
std::vector<RitzCluster> clustersOf(const Relation<F>& relation, const Points& found, bool conditioned);

}  // namespace Anasazi::detail
