#include <sys/resource.h>

#include <algorithm>

#include "able/space/Allocation.hpp"
#include "able/space/Distribution.hpp"
#include "able/sparse/SparseSolver.hpp"

namespace Anasazi::detail {

double availableMemory(const SparsePattern& pattern, const Fill& fill) {
  double own = physicalMemory() / (fill.frontal ? 1 : sumOnNode(*pattern.comm, 1));
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0)
    own = std::min(own, static_cast<double>(limit.rlim_cur));
  if (fill.frontal) return pattern.max(pattern.comm->getRank() == 0 ? own : 0);
  return -pattern.max(-own) * pattern.comm->getSize();
}

}  // namespace Anasazi::detail
