#pragma once

namespace Anasazi {

/// One step of the Chebyshev recurrence: y ← alpha (A x - shift x) - beta y.
template <class ScalarType>
struct ChebyshevStep {
  ScalarType alpha;
  ScalarType shift;
  ScalarType beta;
  bool adjoint;  ///< whether A stands for the conjugate transpose of the operator
};

/// A second base class for a matrix-free operator that can take a whole filter step in one sweep.
/// Without it, a step is a product and then a vector update.
template <class ScalarType, class MV>
class FilterStepOperator {
 public:
  virtual ~FilterStepOperator() = default;

  /// Takes the step for every column, or leaves y alone and returns false; the same on every rank.
  /// x and y do not overlap. In the first step, both beta and y are zero.
  virtual bool applyFilterStep(const ChebyshevStep<ScalarType>& step, const MV& x, MV& y) const = 0;
};

}  // namespace Anasazi
