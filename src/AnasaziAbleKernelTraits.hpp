#pragma once

#include "able/adapter/Kernels.hpp"

namespace Anasazi {

/// A small column-major matrix in double precision, with rows(), cols(), data() and operator()(i, j).
template <class ScalarType>
using AbleSmallMatrix = detail::Matrix<detail::FieldOf<ScalarType>>;

/// Where the rows of a multivector are: {comm, ownRows}, or {} if that is unknown.
using AbleDistribution = detail::Distribution;

/// What the solver does with a multivector, by MultiVecTraits alone. Its static members are:
///
/// | Member | Does |
/// |---|---|
/// | allocate(like, width) | Makes new vectors |
/// | randomize(x, seed) | Fills x at random, repeatably |
/// | norms(x) | Gives the 2-norms of the columns |
/// | inner(a, b) | Gives a* b, as an AbleSmallMatrix |
/// | multiply(x, m, beta, y) | y = x m + beta y |
/// | update(alpha, x, [gamma, z,] beta, y) | y = alpha x + gamma z + beta y |
template <class ScalarType, class MV>
struct AbleDefaultMultiVecKernels : detail::BlockKernels<ScalarType, MV> {
  /// Shows the communicator, which lets the ranks agree on small results. It does not communicate.
  /// \param x Any vectors of the solve.
  /// \return By default {}, since MultiVecTraits hides it.
  static AbleDistribution distribution(const MV& x) {
    return detail::DistributionKernel<ScalarType, MV>::of(x);
  }
};

/// Specialise it for a multivector of your own: derive from the default, and replace what you can do better.
template <class ScalarType, class MV>
struct AbleMultiVecKernels : AbleDefaultMultiVecKernels<ScalarType, MV> {};

/// The steps of a filter: Z₊ = alpha (A - shift) Z - beta Z₋, for each {alpha, beta} of its `steps`.
using AbleRecurrence = detail::Recurrence;

/// The time of a product for each row. AbleOperatorCost::ofFlops(flops) makes one.
using AbleOperatorCost = detail::OperatorCost;

/// An operator with kernels of its own. A subclass has apply(x, y), cost() and name(), and may run a whole
/// filter in filter(recurrence, x, y, deflated).
template <class MV>
using AbleFusedOperator = detail::FusedOperator<MV>;

/// Specialise it for an operator type of your own. Its static fuse(op, adjoint) returns a std::unique_ptr to
/// an AbleFusedOperator, or null.
template <class ScalarType, class MV, class OP>
struct AbleOperatorKernels : detail::OperatorKernels<ScalarType, MV, OP> {};

}  // namespace Anasazi
