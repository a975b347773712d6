#pragma once

#include "able/adapter/VectorKernels.hpp"
#include "able/tpetra/Compatibility.hpp"

namespace Anasazi::detail {

/// The bytes of this rank's device. It is infinite where we cannot ask.
inline double deviceMemory() {
  [[maybe_unused]] std::size_t idle = 0, total = 0;
#if defined(KOKKOS_ENABLE_CUDA)
  if (cudaMemGetInfo(&idle, &total) == cudaSuccess) return static_cast<double>(total);
#elif defined(KOKKOS_ENABLE_HIP)
  if (hipMemGetInfo(&idle, &total) == hipSuccess) return static_cast<double>(total);
#endif
  return infinity;
}

template <class Scalar, class LO, class GO, class Node>
struct DistributionKernel<Scalar, Tpetra::MultiVector<Scalar, LO, GO, Node>> {
  static Distribution of(const Tpetra::MultiVector<Scalar, LO, GO, Node>& x) {
    const auto rows = static_cast<std::int64_t>(x.getLocalLength());
    Distribution result =
        x.isDistributed() ? Distribution{x.getMap()->getComm(), rows} : Distribution::serial(rows);
    if (!runsOnHost<typename Node::execution_space>) result.deviceMemory = deviceMemory();
    return result;
  }
};

}  // namespace Anasazi::detail
