#pragma once

#include "able/method/arnoldi/Stride.hpp"
#include "able/method/krylov/KrylovBasis.hpp"

namespace Anasazi::detail {

/// Deferred orthogonalisation, for block Arnoldi. A step projects its block on the last two blocks alone.
/// After several steps, one pass gives the Gram matrix S* S = R* R of the stored vectors, and S R⁻¹ is the
/// orthonormal basis that full passes would have built. The restart forms only the part that it keeps.
template <class F>
class Deferral {
 public:
  /// See Stride::limitTo.
  void limitTo(double overlap) { stride_.limitTo(overlap); }

  /// Whether there are steps since the last pass. The basis is then not orthonormal.
  bool isBehind() const { return steps_ > 0; }
  bool isDue() const { return steps_ >= stride_.steps(); }

  /// Before a step whose block is coupled to the last `recent` columns. Returns whether it is deferred.
  bool prepare(KrylovBasis<F>& side, int recent);

  /// After a deferred step. Returns false, and leaves V₊ as it is, if one projection will not do.
  bool project(KrylovBasis<F>& side, int recent, double epsilon);

  enum class Outcome {
    orthonormal,
    nextNeedsPasses,  ///< V is orthonormal and formed, but V₊ is not yet
    indefinite        ///< the inner product is none, and the steps are taken back
  };

  /// Makes the basis orthonormal, up to the first block that is not `projected` or whose overlap is beyond
  /// the limit. That block becomes V₊, and the steps after it are lost.
  Outcome catchUp(KrylovBasis<F>& side, bool projected);

  /// After a step with full passes, whose block was coupled to the last `recent` columns before it.
  void observe(const KrylovBasis<F>& side, int recent);

  /// After a restart.
  void forget() { gram_ = {}; }

 private:
  void extendGram(const Block<F>& stored);
  void form(KrylovBasis<F>& side, int columns);

  Stride stride_;
  Matrix<F> gram_;        // of the leading stored vectors
  bool pristine_ = true;  // full passes alone have built the basis, so its Gram matrix is I
  int steps_ = 0;
  int telling_ = 0;  // the last steps, whose projection left some of the basis out
};

}  // namespace Anasazi::detail
