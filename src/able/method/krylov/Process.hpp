#pragma once

#include <optional>

#include "AnasaziChebyshevFilter.hpp"
#include "able/dense/Schur.hpp"
#include "able/method/krylov/KrylovBasis.hpp"
#include "able/ritz/Ordering.hpp"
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
  bool hermitian = false;
  double epsilon = doubleEpsilon;
  bool recordsRestarts = false;
};

/// Whether a process can go on, or why not.
enum class Health { sound, breakdown, overflow };

/// A Ritz value of B, with the residuals of its unit vectors as far as the small matrices show them.
struct Candidate {
  Complex value;
  double residual = 0;
  double leftResidual = 0;  ///< 0 unless ABLE has paired its sides
};

/// A block Krylov process on B = A or B = p(A), with thick restarts:
///   B V = V T + V₊ C,   B* W = W T* + W₊ D,   W* V = I.
/// ABLE builds both bases. In block Arnoldi W is V.
template <class F>
class Process {
 public:
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  virtual ~Process() = default;

  /// Collective. Adds a block to each side. The process must be sound and not full.
  virtual Health step() = 0;

  /// Collective. Compresses each side to an orthonormal basis of its best `keep` Ritz vectors, or a few more
  /// to complete conjugate pairs. Returns the other Ritz values.
  virtual Points restart(const Ordering& ordering, int keep) = 0;

  /// Collective. For a new process: goes on from saved bases [V V₊] and [W W₊], with their matrices.
  virtual void resume(const Sides<F>& bases, const Matrix<F>& h, const Matrix<F>& g) = 0;
  virtual void reserve(int capacity) = 0;

  /// Lets the process put off its passes through the basis, within that overlap; see Stride::limitTo.
  virtual void defer(double /*overlap*/) {}

  /// Whether W* V = I waits for work that was put off: deferred passes, or ABLE's pairing after a restart.
  virtual bool isBehind() const = 0;

  /// Collective. Does that work.
  virtual void catchUp() = 0;

  /// Whether [V V₊] is orthonormal, and [W W₊] too. For ABLE that holds after a restart, to ∛ε or better.
  virtual bool isOrthonormal() const = 0;

  /// For the report.
  virtual const char* name() const = 0;

  const ProcessSetup<F>& setup() const { return setup_; }
  const KrylovBasis<F>& right() const { return right_; }
  virtual const KrylovBasis<F>& left() const { return right_; }
  bool buildsBothSides() const { return &left() != &right_; }
  bool full() const;
  Health health() const { return health_; }

  /// Collective. ‖W* V - I‖
  double biorthogonalityLoss() const;

  /// Collective. The same, but infinite after a breakdown, and 0 where it cannot exceed that bound.
  double lossAbove(double bound) const;

  /// Collective at the first call after a step. The Schur form of T.
  const Schur<F>& schur() const;

  /// Collective. The same, with the chosen values in front.
  Schur<F> schurWithInFront(const std::vector<int>& chosen) const;

  /// Collective as schur() is. For the chosen ones of its values.
  virtual std::vector<Candidate> candidates(const std::vector<int>& chosen) const;

 protected:
  Process(ProcessSetup<F> setup, KrylovBasis<F> right, std::uint64_t seed);

  /// Projects the V₊ of one side and makes it orthonormal, in as many passes as it takes.
  void orthonormalizeNext(KrylovBasis<F>& side, const Projector<F>& projector, RandomStream refills);

  /// Takes note of a number that was reduced from the operator's results. Returns whether it is finite.
  bool isFinite(double reduced);

  ProcessSetup<F> setup_;
  Recurrence recurrence_;  ///< of the filter
  RandomStream random_;
  KrylovBasis<F> right_;
  mutable std::optional<Schur<F>> schur_;  ///< to be reset whenever T changes
  Health health_ = Health::sound;
  int previousWidth_ = 0;  ///< of the last block of V; zero while V₊ is coupled to all of V
};

}  // namespace Anasazi::detail
