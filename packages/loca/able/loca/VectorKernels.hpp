#pragma once

#include "able/adapter/VectorKernels.hpp"

namespace NOX::Abstract {
class MultiVector;
}  // namespace NOX::Abstract

namespace Anasazi::detail {

template <>
struct DistributionKernel<double, NOX::Abstract::MultiVector> {
  /// Only vectors that wrap Thyra's show it.
  static Distribution of(const NOX::Abstract::MultiVector& x);
};

template <>
struct RandomKernel<double, NOX::Abstract::MultiVector> {
  static void randomize(NOX::Abstract::MultiVector& x, std::uint64_t seed);
};

}  // namespace Anasazi::detail
