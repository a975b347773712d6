#pragma once

namespace Anasazi {

/// One step of the Chebyshev recurrence: y ← alpha (A x - shift x) - beta y.
template <class ScalarType>
struct ChebyshevStep {
  ScalarType alpha;  ///< the factor of the shifted product
  ScalarType shift;  ///< the centre d of the ellipse, conjugated for the adjoint
  ScalarType beta;   ///< the factor of the previous vectors
  bool adjoint;      ///< whether A stands for the conjugate transpose of the operator
};

/// A second base class for a matrix-free operator that can take a whole filter step in one sweep.
/// Without it, a step is a product and then a vector update.
template <class ScalarType, class MV>
class FilterStepOperator {
 public:
  /// Virtual, as this is a base class.
  virtual ~FilterStepOperator() = default;

  /// Takes one step for every column, or declines.
  /// \param step The coefficients. In the first step, both beta and y are zero.
  /// \param x The current vectors. They do not overlap y.
  /// \param[in,out] y The previous vectors, which become the next ones.
  /// \return Whether it took the step, the same on every rank. If not, it must leave y alone.
  /// \collective
  virtual bool applyFilterStep(const ChebyshevStep<ScalarType>& step, const MV& x, MV& y) const = 0;
};

}  // namespace Anasazi
