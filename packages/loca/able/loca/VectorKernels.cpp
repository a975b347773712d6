#include "able/loca/VectorKernels.hpp"

#include <NOX_Abstract_MultiVector.H>

#include "able/space/RandomStream.hpp"

#if defined(HAVE_NOX_THYRA) && __has_include("able/thyra/VectorKernels.hpp")
#define ABLE_NOX_WRAPS_THYRA
#include <NOX_Thyra_Vector.H>

#include "able/thyra/VectorKernels.hpp"
#endif

namespace Anasazi::detail {
namespace {

void randomizeColumn(NOX::Abstract::Vector& column, std::uint64_t seed) {
#ifdef ABLE_NOX_WRAPS_THYRA
  // Its own random() gives the seed to Thyra, which does not pass it on to Tpetra.
  if (auto* wrapper = dynamic_cast<NOX::Thyra::Vector*>(&column))
    return RandomKernel<double, Thyra::MultiVectorBase<double>>::randomize(wrapper->getThyraVector(), seed);
#endif
  // An application's own vector may ignore the seed, or give it to srand.
  withSeededRand(seed, [&] { column.random(true, parkMillerSeed(seed, placeInJob().rank)); });
}

}  // namespace

Distribution DistributionKernel<double, NOX::Abstract::MultiVector>::of(
    [[maybe_unused]] const NOX::Abstract::MultiVector& x) {
#ifdef ABLE_NOX_WRAPS_THYRA
  if (const auto* wrapper = dynamic_cast<const NOX::Thyra::Vector*>(&x[0]))
    return DistributionKernel<double, Thyra::MultiVectorBase<double>>::of(wrapper->getThyraVector());
#endif
  return {};
}

void RandomKernel<double, NOX::Abstract::MultiVector>::randomize(NOX::Abstract::MultiVector& x,
                                                                 std::uint64_t seed) {
  RandomStream seeds(seed);
  for (int j = 0; j < x.numVectors(); ++j) randomizeColumn(x[j], seeds.nextSeed());
}

}  // namespace Anasazi::detail
