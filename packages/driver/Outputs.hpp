#pragma once

#include "Engine.hpp"

namespace Anasazi::detail {

/// Collective. Writes every file that was asked for, even if one fails, and then throws the first failure.
void writeOutputs(const SolveRequest& request, const Outcome& outcome, std::int64_t order, double readSeconds,
                  const Teuchos::Comm<int>& comm);

}  // namespace Anasazi::detail
