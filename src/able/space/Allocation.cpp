#include "able/space/Allocation.hpp"

#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "AnasaziAbleErrors.hpp"

namespace Anasazi::detail {

double physicalMemory() {
  double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (double container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container)
    bytes = std::min(bytes, container);
  return bytes;
}

template <class F>
Block<F> allocateBasis(const Block<F>& like, int width) {
  try {
    return like.scratch(width);
  } catch (const AbleMemoryError&) {
    const double bytes = static_cast<double>(like.length()) * width * sizeof(F);
    std::ostringstream message;
    message << "a basis of " << width << " vectors of length " << like.length() << " (" << bytes / 1e9
            << " GB) does not fit in memory; ask for fewer eigenvalues or blocks, or use more nodes";
    throw AbleMemoryError(message.str());
  }
}

ABLE_FOR_BOTH_FIELDS(allocateBasis);

}  // namespace Anasazi::detail
