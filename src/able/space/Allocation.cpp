#include "able/space/Allocation.hpp"

#include <unistd.h>

#include <Teuchos_GlobalMPISession.hpp>
#include <sstream>

#include "AnasaziAbleErrors.hpp"

namespace Anasazi::detail {

double physicalMemory() {
  return static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
}

namespace {

template <class F>
Block<F> tryToAllocate(const Block<F>& like, int width, double bytes) {
  // The system may grant more than it has and kill the process later, so refuse what cannot fit.
  if (bytes / std::max(Teuchos::GlobalMPISession::getNProc(), 1) > physicalMemory()) return {};
  try {
    return like.scratch(width);
  } catch (const std::exception&) {  // Kokkos reports a failed allocation as a runtime_error
    return {};
  }
}

}  // namespace

template <class F>
Block<F> allocateBasis(const Block<F>& like, int width) {
  const Block<F> failures = like.zeros(1);
  const double bytes = static_cast<double>(like.length()) * width * sizeof(F);
  Block<F> basis = tryToAllocate(like, width, bytes);
  if (basis.empty()) failures.fill(1);
  if (failures.norms().front() == 0 && !basis.empty()) return basis;
  std::ostringstream message;
  message << "a basis of " << width << " vectors of length " << like.length() << " (" << bytes / 1e9
          << " GB) does not fit in memory; ask for fewer eigenvalues or blocks, or use more nodes";
  throw AbleMemoryError(message.str());
}

template Block<double> allocateBasis(const Block<double>&, int);
template Block<Complex> allocateBasis(const Block<Complex>&, int);

}  // namespace Anasazi::detail
