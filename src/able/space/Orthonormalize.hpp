#pragma once

#include <optional>

#include "able/dense/Triangular.hpp"
#include "able/space/Combination.hpp"
#include "able/space/RandomStream.hpp"

namespace Anasazi::detail {

/// The projector (I - Q Q*)(I - V W*), where W* V = I and Q is orthonormal and orthogonal to V.
template <class F>
struct Projector {
  Block<F> v;
  Block<F> w;
  Block<F> q;
  /// If not 0, the first pass takes just this many last columns of V. A Lanczos step cancels mostly against
  /// those, so that one pass through the whole basis is then enough.
  int recent = 0;
  /// [V, the block] as one view, if W is V and there is no Q. A pass then reads and writes the block once.
  Block<F> joined = {};
};

/// The block as given = V coefficients + (the block as returned) r + a part along Q.
template <class F>
struct GramSchmidt {
  Matrix<F> coefficients;
  Matrix<F> r;
  bool degenerate = false;  ///< no direction was found that is independent of the basis
};

/// Projects the block and makes it orthonormal. A direction that rank loss removes is refilled at random,
/// and gets a zero row in r. If the block is not finite, neither is r.
template <class F>
GramSchmidt<F> orthonormalize(const Block<F>& block, const Projector<F>& projector, RandomStream& random,
                              double epsilon);

/// A single pass for the last `width` columns of `joined`, against the others. It leaves them nearly
/// orthonormal. If they are nearly dependent or not finite, it changes and returns nothing.
template <class F>
std::optional<GramSchmidt<F>> projectOnce(const Block<F>& joined, int width, double epsilon);

/// New orthonormal vectors that span the part of the block orthogonal to `against`.
template <class F>
Block<F> orthonormalBasis(const Block<F>& block, const Block<F>& against, RandomStream& random,
                          double epsilon);

/// The span of the block, orthonormal to rounding. A block that is nearly orthogonal already is not copied.
template <class F>
Combination<F> orthonormalSpan(const Block<F>& block, RandomStream& random, double epsilon);

/// The R of block = U R, for a U that is orthonormal to ∛ε or better. Its inverse is not finite if the
/// block is singular.
template <class F>
Cholesky<F> triangularFactor(const Block<F>& block, RandomStream& random, double epsilon);

}  // namespace Anasazi::detail
