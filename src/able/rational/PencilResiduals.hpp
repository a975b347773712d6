#pragma once

#include "AnasaziAbleReport.hpp"
#include "able/parameters/Options.hpp"
#include "able/rational/PencilProblem.hpp"
#include "able/ritz/Tolerance.hpp"

namespace Anasazi::detail {

/// Packed unit vectors of one side of a pencil, with their true residuals.
template <class F>
struct MeasuredVectors {
  Block<F> vectors;
  Block<F> weighted;  ///< M x, or M* y
  Block<F> defects;   ///< A x - λ M x
  std::vector<double> residuals;
  std::vector<double> excesses;  ///< each residual over what "converged" allows
};

/// Judges eigenpairs by products with A and M. Converged means
///   ‖A x - λ M x‖ ≤ max(tol |λ| ‖M x‖, 1000 ε (‖A‖ + |λ| ‖M‖)).
template <class F>
class PencilResiduals {
 public:
  PencilResiduals(const PencilProblem<F>& problem, const Options& options);

  /// ‖A‖ / ‖M‖, from lower bounds on both
  double normRatio() const { return massNorm_ > 0 ? norm_ / massNorm_ : 0; }

  double massNorm() const { return massNorm_; }

  /// The tolerance for eigenvalues, whose norm is that ratio.
  Tolerance tolerance() const;

  MeasuredVectors<F> measure(const Block<F>& vectors, const Points& values, bool adjoint) const;

  /// The entries of the report. The left side may have fewer vectors than the right one, or none.
  std::vector<AbleEigenvalue> entries(const Points& values, const MeasuredVectors<F>& right,
                                      const MeasuredVectors<F>& left) const;

 private:
  double rounding(Complex value) const;

  const PencilProblem<F>& problem_;
  const Options& options_;
  double norm_;
  double massNorm_;
};

/// Copies of the chosen columns.
template <class F>
Block<F> chosenColumns(const Block<F>& vectors, const std::vector<int>& chosen) {
  return vectors.empty() ? vectors : vectors.times(Matrix<F>::identity(vectors.width()).columns(chosen));
}

}  // namespace Anasazi::detail
