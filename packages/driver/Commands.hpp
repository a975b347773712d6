#pragma once

#include "Request.hpp"
#include "Together.hpp"

namespace Anasazi::detail {

enum ExitStatus { success = 0, unconverged = 1, badInput = 2 };

/// Both are collective, and throw on every rank or on none.
ExitStatus runSolve(const SolveRequest& request, const CommPtr& comm);
ExitStatus runGenerate(const GenerateRequest& request, const CommPtr& comm);

std::string galleryListing();

}  // namespace Anasazi::detail
