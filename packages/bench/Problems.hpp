#pragma once

#include "Measure.hpp"

namespace Anasazi::bench {

/// The task for a name of the gallery, for one of the benchmark's own unstructured problems, or for a file.
/// NAME_M.mtx, if it exists, is the mass matrix of NAME.mtx.
Task loadTask(const Run& run, const Teuchos::RCP<const Teuchos::Comm<int>>& comm);

}  // namespace Anasazi::bench
