#pragma once

#include <Teuchos_Comm.hpp>
#include <Teuchos_RCP.hpp>
#include <cstdint>
#include <optional>

namespace Anasazi::detail {

/// Where the rows of a multivector are.
struct Distribution {
  /// Null if the multivector hides it. It has one rank if each rank holds all rows.
  Teuchos::RCP<const Teuchos::Comm<int>> comm;
  std::int64_t ownRows = 0;
  std::optional<double> deviceMemory = std::nullopt;  ///< in bytes, if the entries are on a device

  /// All rows are on this rank.
  static Distribution serial(std::int64_t rows);

  /// For a Teuchos::MpiComm that wraps another library's. Without a tag, its constructor would broadcast.
  static constexpr int anyTag = 0;

  bool showsSeveralRanks() const { return !comm.is_null() && comm->getSize() > 1; }
};

struct PlaceInJob {
  int rank;
  int ranks;
};

/// In MPI_COMM_WORLD, which stands in for a hidden communicator. It does not communicate.
PlaceInJob placeInJob();

/// Collective. The sum over those ranks of `comm` that share this rank's memory.
double sumOnNode(const Teuchos::Comm<int>& comm, double own);

}  // namespace Anasazi::detail
