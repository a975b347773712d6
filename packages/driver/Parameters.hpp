#pragma once

#include "Request.hpp"

namespace Anasazi::detail {

/// The command's defaults, overridden by the file, overridden by the flags. Throws if a value is not valid.
Teuchos::ParameterList gatherParameters(const SolveRequest& request);

bool asksForShift(const Teuchos::ParameterList& parameters);

/// For a shift, or for rational Krylov.
bool asksForFactorization(const Teuchos::ParameterList& parameters);

/// XML with every key, its default and its description.
std::string commentedDefaults();

}  // namespace Anasazi::detail
