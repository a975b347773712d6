#include "able/space/Distribution.hpp"

#include <Teuchos_CommHelpers.hpp>
#include <Teuchos_DefaultSerialComm.hpp>
#include <Teuchos_GlobalMPISession.hpp>
#include <algorithm>
#include <mutex>

#ifdef HAVE_TEUCHOS_MPI
#include <Teuchos_DefaultMpiComm.hpp>
#endif

namespace Anasazi::detail {

Distribution Distribution::serial(std::int64_t rows) {
  return {Teuchos::rcp(new Teuchos::SerialComm<int>), rows};
}

PlaceInJob placeInJob() {
  static std::mutex asking;  // Teuchos fills its cache at the first call
  const std::scoped_lock lock(asking);
  return {Teuchos::GlobalMPISession::getRank(), std::max(Teuchos::GlobalMPISession::getNProc(), 1)};
}

double sumOnNode([[maybe_unused]] const Teuchos::Comm<int>& comm, double own) {
  double sum = own;
#ifdef HAVE_TEUCHOS_MPI
  if (comm.getSize() == 1) return own;
  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(Teuchos::getRawMpiComm(comm), MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
  MPI_Allreduce(&own, &sum, 1, MPI_DOUBLE, MPI_SUM, node);
  MPI_Comm_free(&node);
#endif
  return sum;
}

}  // namespace Anasazi::detail
