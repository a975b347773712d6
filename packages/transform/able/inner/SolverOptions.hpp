#pragma once

#include <Teuchos_ParameterList.hpp>
#include <string>

#include "able/parameters/Options.hpp"

namespace Anasazi::detail {

/// What the sublist "Transform" says of the linear solver.
struct SolverOptions {
  bool direct = true;
  std::string directSolver;
  std::string iterativeSolver;
  std::string preconditioner;
  Teuchos::ParameterList amesos2;
  Teuchos::ParameterList belos;  ///< it always holds a tolerance
  Teuchos::ParameterList ifpack2;
  bool innerToleranceWasGiven = false;

  double innerTolerance() const { return direct ? 0 : belos.get<double>("Convergence Tolerance"); }
  /// With the inner tolerance that suits that outer one, unless the user has given one.
  SolverOptions forTolerance(double outer) const;
};

/// Both take the list that holds "Transform", and throw AbleParameterError.
TransformOptions parseTransformOptions(const Teuchos::ParameterList& parameters);
SolverOptions parseSolverOptions(const Teuchos::ParameterList& parameters);

/// Adds the sublist with every key, its default and its description.
void addTransformKeys(Teuchos::ParameterList& parameters);

}  // namespace Anasazi::detail
