#pragma once

#include "able/adapter/VectorKernels.hpp"

class Epetra_MultiVector;  // NOLINT(readability-identifier-naming)

namespace Anasazi::detail {

template <>
struct DistributionKernel<double, Epetra_MultiVector> {
  static Distribution of(const Epetra_MultiVector& x);
};

template <>
struct RandomKernel<double, Epetra_MultiVector> {
  /// Each Epetra_MultiVector has a generator of its own.
  static void randomize(Epetra_MultiVector& x, std::uint64_t seed);
};

}  // namespace Anasazi::detail
