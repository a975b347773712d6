#pragma once

#include <Teuchos_Comm.hpp>
#include <Teuchos_RCP.hpp>
#include <functional>

namespace Anasazi::detail {

using CommPtr = Teuchos::RCP<const Teuchos::Comm<int>>;

/// Runs work that makes no MPI call. If it throws on any rank, all throw AbleError with the first one's
/// message.
void together(const Teuchos::Comm<int>& comm, const std::function<void()>& work);

/// The same, with the work done on rank 0 alone.
void onFirstRank(const Teuchos::Comm<int>& comm, const std::function<void()>& work);

/// Returns a function that says whether this rank has had SIGINT or SIGTERM. From its first call
/// on, those only set a flag. Before, there is nothing to save, and they end the process, as a second SIGINT
/// does.
std::function<bool()> watchForSignals();

}  // namespace Anasazi::detail
