#include <sys/resource.h>

#include <Teuchos_ConfigDefs.hpp>
#include <fstream>

#ifdef HAVE_TEUCHOS_MPI
#include <Teuchos_DefaultMpiComm.hpp>
#endif

#include "able/space/Allocation.hpp"
#include "able/sparse/SparseSolver.hpp"

namespace Anasazi::detail {
namespace {

int ranksOnThisNode([[maybe_unused]] const Teuchos::Comm<int>& comm) {
  int ranks = 1;
#ifdef HAVE_TEUCHOS_MPI
  if (comm.getSize() == 1) return 1;
  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(Teuchos::getRawMpiComm(comm), MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
  MPI_Comm_size(node, &ranks);
  MPI_Comm_free(&node);
#endif
  return ranks;
}

}  // namespace

double availableMemory(const SparsePattern& pattern) {
  double node = physicalMemory();
  if (double container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container)
    node = std::min(node, container);
  double own = node / ranksOnThisNode(*pattern.comm);
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0)
    own = std::min(own, static_cast<double>(limit.rlim_cur));
  return -pattern.max(-own) * pattern.comm->getSize();
}

}  // namespace Anasazi::detail
