#include "able/tpetra/halo/Collectives.hpp"

#include <TpetraCore_config.h>

#include <algorithm>

#ifdef HAVE_TPETRACORE_MPI
#include <Teuchos_DefaultMpiComm.hpp>
#endif

namespace Anasazi::detail {

std::vector<int> exchangeCounts([[maybe_unused]] const Teuchos::Comm<int>& comm,
                                const std::vector<int>& counts) {
  std::vector<int> arriving = counts;
#ifdef HAVE_TPETRACORE_MPI
  if (comm.getSize() > 1)
    MPI_Alltoall(counts.data(), 1, MPI_INT, arriving.data(), 1, MPI_INT, Teuchos::getRawMpiComm(comm));
#endif
  return arriving;
}

void exchangeItems(const Teuchos::Comm<int>& comm, std::size_t itemBytes, const void* sent,
                   const std::vector<int>& sentCounts, void* received,
                   [[maybe_unused]] const std::vector<int>& receivedCounts) {
  if (comm.getSize() == 1) {
    std::copy_n(static_cast<const char*>(sent), sentCounts[0] * itemBytes, static_cast<char*>(received));
    return;
  }
#ifdef HAVE_TPETRACORE_MPI
  const auto starts = [](const std::vector<int>& counts) {
    std::vector<int> first(counts.size());
    std::exclusive_scan(counts.begin(), counts.end(), first.begin(), 0);
    return first;
  };
  MPI_Datatype item = MPI_DATATYPE_NULL;
  MPI_Type_contiguous(static_cast<int>(itemBytes), MPI_BYTE, &item);
  MPI_Type_commit(&item);
  MPI_Alltoallv(sent, sentCounts.data(), starts(sentCounts).data(), item, received, receivedCounts.data(),
                starts(receivedCounts).data(), item, Teuchos::getRawMpiComm(comm));
  MPI_Type_free(&item);
#endif
}

}  // namespace Anasazi::detail
