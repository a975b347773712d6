#pragma once

#include <Teuchos_ParameterList.hpp>
#include <complex>
#include <optional>
#include <string>

namespace Anasazi::detail {

/// The validated sublist "Transform".
struct TransformOptions {
  std::string type;
  std::complex<double> shift;
  std::optional<double> radius;
  bool whichWasGiven = false;
  double cayleyZero = 0;
  bool direct = true;
  std::string directSolver;
  std::string iterativeSolver;
  std::string preconditioner;
  Teuchos::ParameterList amesos2;
  Teuchos::ParameterList belos;  ///< it always holds a tolerance
  Teuchos::ParameterList ifpack2;
  bool innerToleranceWasGiven = false;

  bool shifted() const { return type == "shift-invert" || type == "cayley"; }
  double innerTolerance() const { return direct ? 0 : belos.get<double>("Convergence Tolerance"); }

  /// With the inner tolerance that suits that outer one, unless the user has given one.
  TransformOptions forTolerance(double outer) const;
};

/// Takes the list that holds "Transform". Throws AbleParameterError.
TransformOptions parseTransformOptions(const Teuchos::ParameterList& parameters);

/// Adds the sublist with every key, its default and its description.
void addTransformKeys(Teuchos::ParameterList& parameters);

}  // namespace Anasazi::detail
