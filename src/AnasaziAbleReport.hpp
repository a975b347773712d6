#pragma once

#include <complex>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "AnasaziChebyshevFilter.hpp"

namespace Anasazi {

/// One returned eigenvalue. Residuals are absolute, for unit vectors, and computed with the operator.
/// The optional fields are absent from a one-sided solve of a non-Hermitian problem.
struct AbleEigenvalue {
  std::complex<double> value;
  double residual = 0;                  ///< ‖A x - λ x‖
  std::optional<double> leftResidual;   ///< ‖y* A - λ y*‖
  std::optional<double> condition;      ///< 1 / |y* x|, or the norm of the projector of a multiple value
  std::optional<double> errorEstimate;  ///< condition × max(residual, ε ‖A‖)
};

/// The state at the end of one cycle.
struct AbleCycle {
  std::string phase;         ///< "search", "check", "left" or "whole space"
  std::int64_t applies = 0;  ///< so far, of the operator and its adjoint together
  int converged = 0;
  double residual = 0;  ///< the largest among the wanted values
  int blockSize = 0;
  int basisSize = 0;
  bool twoSided = false;
  std::optional<ChebyshevFilter> filter;
  std::string action;  ///< what the solver did after this cycle
  std::string why;     ///< the sign that called for it
};

/// What really ran, as against what the parameters allowed.
struct AbleRun {
  /// What found the values: "ABLE", "block Lanczos", "block Arnoldi", "rational Krylov" or "dense".
  std::string process;
  std::string leftProcess;                ///< what found the left vectors; empty if there are none
  std::optional<ChebyshevFilter> filter;  ///< behind which the values converged
  std::string kernel;                     ///< the code that applied the operator
  int factorizations = 0;
  bool balanced = false;         ///< condition numbers and the history are then those of D⁻¹ A D
  std::int64_t droppedRows = 0;  ///< the boundary rows that were left out
};

/// The region in which the check found no further eigenvalue: the points that rank ahead of `cut` by more
/// than `margin`.
struct AbleExcludedRegion {
  std::string which;  ///< the ranking: a value of "Which", "sort manager", "nearest" or "cayley"
  std::complex<double> cut;
  double margin = 0;
  std::optional<double> radius;  ///< if there is one, only points up to this modulus were looked at
};

/// All that a solve found, but for the vectors.
struct AbleReport {
  bool converged = false;
  std::string reason;  ///< why it stopped and, if unconverged, what to try
  std::vector<std::string> warnings;
  std::string method;  ///< "able-chebyshev", "able", "lanczos-chebyshev" or "lanczos"
  bool twoSided = false;
  std::vector<AbleEigenvalue> eigenvalues;       ///< those that converged, best first
  std::vector<AbleEigenvalue> approximations;    ///< the wanted ones that did not converge
  std::vector<std::complex<double>> ritzValues;  ///< the last approximations, converged or not, best first
  std::int64_t applies = 0;                      ///< single vectors
  std::int64_t adjointApplies = 0;
  int iterations = 0;  ///< block steps
  int restarts = 0;
  std::vector<AbleCycle> history;
  AbleRun ran;
  std::optional<AbleExcludedRegion> excluded;  ///< none if the check was off, or did not pass
  std::vector<std::complex<double>> poles;     ///< each s for which A - s M was factorised, in that order
};

/// One line, without its end.
std::ostream& operator<<(std::ostream& os, const AbleCycle& cycle);

/// One line, without its end.
std::ostream& operator<<(std::ostream& os, const AbleRun& ran);

/// A table of the eigenvalues, and a line each on what ran and how the solve went.
std::ostream& operator<<(std::ostream& os, const AbleReport& report);

}  // namespace Anasazi
