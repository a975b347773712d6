#pragma once

#include <complex>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "AnasaziChebyshevFilter.hpp"

namespace Anasazi {

/// One returned eigenvalue.
/// Residuals are absolute, for unit vectors, and computed with the operator. The optional fields are absent
/// from a one-sided solve of a non-Hermitian problem. For a pencil, read λ M for λ, and y* M x for y* x.
struct AbleEigenvalue {
  std::complex<double> value;           ///< λ
  double residual = 0;                  ///< ‖A x - λ x‖
  std::optional<double> leftResidual;   ///< ‖y* A - λ y*‖
  std::optional<double> condition;      ///< 1 / |y* x|, or the norm of the projector of a multiple value
  std::optional<double> errorEstimate;  ///< condition × max(residual, ε ‖A‖), or less by entries
};

/// The state at the end of one cycle.
struct AbleCycle {
  std::string phase;                      ///< "search", "check", "left" or "whole space"
  std::int64_t applies = 0;               ///< so far, of the operator and its adjoint together
  int converged = 0;                      ///< how many of the wanted values have converged
  double residual = 0;                    ///< the largest among the wanted values
  int blockSize = 0;                      ///< the vectors that a step adds
  int basisSize = 0;                      ///< the limit on the basis; for rational Krylov, its size
  bool twoSided = false;                  ///< whether this cycle built both sides at once
  std::optional<ChebyshevFilter> filter;  ///< none if the cycle had no filter
  std::string action;                     ///< what the solver did after this cycle
  std::string why;                        ///< the sign that called for it
};

/// What really ran, as against what the parameters allowed.
struct AbleRun {
  /// What found the values: "ABLE", "block Lanczos", "block Arnoldi", "rational Krylov" or "dense".
  std::string process;
  std::string leftProcess;                ///< what found the left vectors; empty if there are none
  std::optional<ChebyshevFilter> filter;  ///< behind which the values converged
  std::string kernel;                     ///< the code that applied the operator
  int factorizations = 0;                 ///< how many matrices were factorised
  bool balanced = false;                  ///< condition numbers and the history are then those of D⁻¹ A D
  std::int64_t droppedRows = 0;           ///< the boundary rows that were left out
  bool fusedWithAdjoint = false;          ///< whether the kernel applied A and A* in one sweep
};

/// The region in which the check found no further eigenvalue.
/// It holds the points that rank ahead of `cut` by more than `margin`.
struct AbleExcludedRegion {
  std::string which;             ///< the ranking: a value of "Which", "sort manager", "nearest" or "cayley"
  std::complex<double> cut;      ///< the last wanted eigenvalue
  double margin = 0;             ///< points this close to the cut in the ranking count as ties
  std::optional<double> radius;  ///< if there is one, only points up to this modulus were looked at
};

/// All that a solve found, but for the vectors.
struct AbleReport {
  bool converged = false;                      ///< whether solve() returned Converged
  std::string reason;                          ///< why it stopped and, if unconverged, what to try
  std::vector<std::string> warnings;           ///< sentences, such as that a value has few correct digits
  std::string method;                          ///< "able-chebyshev", "able", "lanczos-chebyshev" or "lanczos"
  bool twoSided = false;                       ///< whether the adjoint was used, for left vectors
  std::vector<AbleEigenvalue> eigenvalues;     ///< those that converged, best first
  std::vector<AbleEigenvalue> approximations;  ///< the wanted ones that did not converge
  std::vector<std::complex<double>> ritzValues;  ///< the last approximations, converged or not, best first
  std::int64_t applies = 0;                      ///< of the operator to single vectors; a linear solve is one
  std::int64_t adjointApplies = 0;               ///< the same for the adjoint
  int iterations = 0;                            ///< block steps
  int restarts = 0;                              ///< how often a search restarted
  std::vector<AbleCycle> history;                ///< an entry for each cycle, in order
  AbleRun ran;                                   ///< what really ran
  std::optional<AbleExcludedRegion> excluded;    ///< none if the check was off, or did not pass
  std::vector<std::complex<double>> poles;       ///< each s for which A - s M was factorised, in that order
};

/// Prints a cycle on one line, without the line's end.
/// \param os The stream.
/// \param cycle An entry of the history.
/// \return os
std::ostream& operator<<(std::ostream& os, const AbleCycle& cycle);

/// Prints what ran on one line, without the line's end.
/// \param os The stream.
/// \param ran The report's field of that name.
/// \return os
std::ostream& operator<<(std::ostream& os, const AbleRun& ran);

/// Prints a table of the eigenvalues, and a line each on what ran and how the solve went.
/// \param os The stream. Each rank that calls this writes to its own.
/// \param report The report of a solve.
/// \return os
std::ostream& operator<<(std::ostream& os, const AbleReport& report);

}  // namespace Anasazi
