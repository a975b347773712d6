#pragma once

#include <RTOpPack_RTOpT.hpp>
#include <Thyra_ProductVectorSpaceBase.hpp>
#include <Thyra_SpmdVectorSpaceBase.hpp>
#include <Thyra_VectorBase.hpp>

#ifdef HAVE_TEUCHOS_MPI
#include <Teuchos_DefaultMpiComm.hpp>
#endif

#include "able/adapter/VectorKernels.hpp"
#include "able/space/RandomStream.hpp"

namespace Anasazi::detail {

template <class Scalar>
struct DistributionKernel<Scalar, Thyra::MultiVectorBase<Scalar>> {
  static Distribution of(const Thyra::MultiVectorBase<Scalar>& x) { return ofSpace(*x.range()); }

 private:
  using Space = Thyra::VectorSpaceBase<Scalar>;

  // Thyra does not tell whether the entries are on a device.
  static Distribution ofSpace(const Space& space) {
    if (const auto* product = dynamic_cast<const Thyra::ProductVectorSpaceBase<Scalar>*>(&space))
      return ofProduct(*product);
    const auto* spmd = dynamic_cast<const Thyra::SpmdVectorSpaceBase<Scalar>*>(&space);
    if (spmd == nullptr) return {};
    const auto comm = spmd->getComm();
    if (comm.is_null() || comm->getSize() == 1 || spmd->isLocallyReplicated())
      return Distribution::serial(space.dim());
#ifdef HAVE_TEUCHOS_MPI
    if (const auto* mpi = dynamic_cast<const Teuchos::MpiComm<Thyra::Ordinal>*>(comm.get())) {
      return {Teuchos::rcp(new Teuchos::MpiComm<int>(mpi->getRawMpiComm(), Distribution::anyTag)),
              spmd->localSubDim()};
    }
#endif
    return {};
  }

  /// The blocks that are distributed share their ranks.
  static Distribution ofProduct(const Thyra::ProductVectorSpaceBase<Scalar>& product) {
    Distribution whole = Distribution::serial(0);
    for (int k = 0; k < product.numBlocks(); ++k) {
      const Distribution block = ofSpace(*product.getBlock(k));
      if (block.comm.is_null()) return {};
      if (block.showsSeveralRanks()) whole.comm = block.comm;
      whole.ownRows += block.ownRows;
    }
    return whole;
  }
};

/// An entry depends on the seed and its global index alone, and so not on the number of ranks.
template <class Scalar>
struct RandomKernel<Scalar, Thyra::MultiVectorBase<Scalar>> {
  static void randomize(Thyra::MultiVectorBase<Scalar>& x, std::uint64_t seed) {
    RandomStream seeds(seed);
    for (Thyra::Ordinal j = 0; j < x.domain()->dim(); ++j) {
      const Teuchos::RCP<Thyra::VectorBase<Scalar>> column = x.col(j);
      Thyra::applyOp<Scalar>(Fill(seeds.nextSeed()), Teuchos::null, Teuchos::tuple(column.ptr())(),
                             Teuchos::null);
    }
  }

 private:
  class Fill final : public RTOpPack::RTOpT<Scalar> {
   public:
    explicit Fill(std::uint64_t seed) : seed_(seed) {}

   private:
    bool coord_invariant_impl() const override { return false; }

    void apply_op_impl(const Teuchos::ArrayView<const RTOpPack::ConstSubVectorView<Scalar>>& /*sources*/,
                       const Teuchos::ArrayView<const RTOpPack::SubVectorView<Scalar>>& targets,
                       const Teuchos::Ptr<RTOpPack::ReductTarget>& /*reduction*/) const override {
      const RTOpPack::SubVectorView<Scalar>& part = targets[0];
      RandomStream random(seed_);
      random.skip(part.globalOffset());
      for (Thyra::Ordinal i = 0; i < part.subDim(); ++i) part[i] = narrow<Scalar>(random.uniform());
    }

    std::uint64_t seed_;
  };
};

}  // namespace Anasazi::detail
