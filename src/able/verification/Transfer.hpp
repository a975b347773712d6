#pragma once

#include "able/lanczos/Process.hpp"

namespace Anasazi::detail {

/// What the restarts of a process say of its start block S. Let Q hold some chosen Schur vectors, and let
/// u* B = z u*. The relation B V = V T + V₊ C gives the rest of u* V from u* Q and u* V₊. Going back in that
/// way through every restart gives
///   u* S = (u* Q) Ψ(z) + (u* V₊) Φ(z),
/// where Ψ and Φ are rational, with poles at the other Ritz values, dropped ones included.
template <class F>
class Transfer {
 public:
  /// The process must have records of its restarts.
  Transfer(const Process<F>& process, const std::vector<int>& chosen);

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
std::vector<RitzCluster> clustersOf(const Process<F>& process, const Points& found, bool conditioned);

}  // namespace Anasazi::detail
