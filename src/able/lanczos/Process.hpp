#pragma once

#include <functional>
#include <optional>

#include "AnasaziChebyshevFilter.hpp"
#include "able/dense/Schur.hpp"
#include "able/lanczos/Deferral.hpp"
#include "able/lanczos/Pairing.hpp"
#include "able/space/LinearMap.hpp"

namespace Anasazi::detail {

template <class F>
struct ProcessSetup {
  MapPtr<F> op;
  MapPtr<F> adjoint;
  int capacity = 0;  ///< the most columns of V
  std::optional<ChebyshevFilter> filter;
  Block<F> locked;    ///< orthonormal; the bases are kept orthogonal to it
  Block<F> deflated;  ///< the part of it that every step of the filter removes too
  Normalization normalization = Normalization::svd;
  bool semiBiorthogonal = false;
  bool hermitian = false;
  double epsilon = doubleEpsilon;
  bool recordsRestarts = false;  ///< of the right side
};

enum class Health { sound, breakdown, overflow };

/// The block Lanczos process on B = A or B = p(A), with thick restarts:
///   B V = V T + V₊ C,   B* W = W T* + W₊ D,   W* V = I.
/// Without a left start block W is V, which makes it block Arnoldi.
template <class F>
class Process {
 public:
  /// Picks, by index, the eigenvalues of T that a restart keeps.
  using Selection = std::function<std::vector<int>(const Points&)>;

  Process(ProcessSetup<F> setup, const Block<F>& rightStart, const Block<F>& leftStart, std::uint64_t seed);

  /// Adds a block to each side. The process must be sound and not full.
  void step();

  /// Lets one side put off its passes through the basis, within that overlap; see Stride::limitTo.
  /// From then on, catchUp() must come between a step and any other use of the process.
  void defer(double overlap);
  void catchUp();
  bool isBehind() const { return deferral_.isBehind(); }

  /// Compresses each side to its invariant subspace for the selected values. Returns the others.
  Points restart(const Selection& select);

  void reserve(int capacity);

  const ProcessSetup<F>& setup() const { return setup_; }
  const KrylovBasis<F>& right() const { return right_; }
  const KrylovBasis<F>& left() const { return twoSided() ? left_ : right_; }
  bool twoSided() const { return !left_.empty(); }
  bool full() const;
  Health health() const { return health_; }

  /// The smallest singular value of Ŵ*V̂ in the last step.
  double smallestCosine() const { return smallestCosine_; }

  /// ‖W* V - I‖
  double biorthogonalityLoss() const;

  /// The Schur form of T.
  const Schur<F>& schur() const;

 private:
  void advance(KrylovBasis<F>& side, LinearMap<F>& map, const Recurrence& recurrence);
  void catchUp(bool projected);
  void orthonormalizeNext(int recent);
  void pairNext();
  int nearlyOrthogonalDirections(const Matrix<F>& overlap);
  void restartLeft(const Selection& select);
  void pairKept();

  ProcessSetup<F> setup_;
  Recurrence rightRecurrence_;
  Recurrence leftRecurrence_;
  RandomStream random_;
  KrylovBasis<F> right_;
  KrylovBasis<F> left_;
  Deferral<F> deferral_;
  mutable std::optional<Schur<F>> schur_;
  Health health_ = Health::sound;
  double smallestCosine_ = 1;
  int previousWidth_ = 0;  // zero while V₊ is coupled to all of V
};

}  // namespace Anasazi::detail
