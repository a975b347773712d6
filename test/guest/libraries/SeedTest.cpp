// The vectors of other libraries take "Seed" without std::rand, and show their ranks.

#include "support/Distributing.hpp"

#if __has_include(<AnasaziAbleThyraAdapter.hpp>)
#include <AnasaziThyraAdapter.hpp>
#include <Thyra_DefaultProductVectorSpace.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>
#endif

#if __has_include(<AnasaziAbleLocaStrategy.hpp>)
#include <Anasazi_LOCA_MultiVecTraits.H>
#include <NOX_LAPACK_Vector.H>
#ifdef HAVE_NOX_THYRA
#include <NOX_Thyra_Vector.H>
#endif
#endif

#if __has_include(<AnasaziAbleEpetraAdapter.hpp>)
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>

#include <AnasaziEpetraAdapter.hpp>
#endif

namespace Anasazi::test {
namespace {

constexpr int seededRows = 3000;

/// `x` has two columns.
template <class Vectors>
void expectSeededEntries(Vectors& x) {
  using Kernels = BlockKernels<double, Vectors>;
  const auto gramFor = [&](std::uint64_t seed, unsigned applicationSeed) {
    std::srand(applicationSeed);
    [[maybe_unused]] const int next = std::rand();
    std::srand(applicationSeed);
    Kernels::randomize(x, seed);
#ifdef __GLIBC__
    EXPECT_EQ(std::rand(), next);
#endif
    const auto block = MultiVecStorage<double, Vectors>::copyOf(x);
    return block.inner(block);
  };
  const Matrix<double> gram = gramFor(1, 10);
  EXPECT_EQ((gramFor(1, 20) - gram).norm(), 0);
  EXPECT_GT((gramFor(2, 10) - gram).norm(), 0);
  EXPECT_LT((3.0 / seededRows * gram - Matrix<double>::identity(2)).norm(), 0.15);  // uniform in (-1, 1)
}

template <class Vectors>
void expectShownRanks(const Vectors& x) {
  const Distribution shown = DistributionKernel<double, Vectors>::of(x);
  ASSERT_FALSE(shown.comm.is_null());
  EXPECT_EQ(shown.comm->getSize(), Tpetra::getDefaultComm()->getSize());
  EXPECT_EQ(sumOnNode(*shown.comm, static_cast<double>(shown.ownRows)), seededRows);
}

TEST(Seed, ReachesTpetra) {
  MV x(mapFor(seededRows, Layout::unevenWithAnEmptyRank), 2);
  expectSeededEntries(x);
  expectShownRanks(x);
}

#if __has_include(<AnasaziAbleThyraAdapter.hpp>)
using ThyraSpace = Teuchos::RCP<const Thyra::VectorSpaceBase<double>>;

ThyraSpace thyraSpace(int rows) { return Thyra::createVectorSpace<double>(mapFor(rows, Layout::even)); }

TEST(Seed, ReachesThyraAndItsProductsWhateverTheRanks) {
  const ThyraSpace serial = Thyra::createVectorSpace<double>(
      Teuchos::rcp(new const Map(seededRows, 0, Distribution::serial(0).comm)));
  const ThyraSpace product = Thyra::productVectorSpace<double>(thyraSpace(seededRows / 2), 2);
  const auto expected = Thyra::createMembers(serial, 2);
  expectSeededEntries(*expected);
  for (const ThyraSpace& space : {thyraSpace(seededRows), product}) {
    const auto x = Thyra::createMembers(space, 2);
    expectSeededEntries(*x);
    expectShownRanks(*x);
    EXPECT_NEAR(x->col(1)->norm_2(), expected->col(1)->norm_2(), 1e-10);
  }
}
#endif

#if __has_include(<AnasaziAbleLocaStrategy.hpp>)
TEST(Seed, ReachesLoca) {
  expectSeededEntries(*NOX::LAPACK::Vector(seededRows).createMultiVector(2));
#if defined(HAVE_NOX_THYRA) && __has_include(<AnasaziAbleThyraAdapter.hpp>)
  const auto x = NOX::Thyra::Vector(Thyra::createMember(thyraSpace(seededRows))).createMultiVector(2);
  expectSeededEntries(*x);
  expectShownRanks(*x);
#endif
}
#endif

#if __has_include(<AnasaziAbleEpetraAdapter.hpp>)
TEST(Seed, ReachesEpetra) {
  Epetra_MultiVector x(Epetra_Map(seededRows, 0, Epetra_MpiComm(MPI_COMM_WORLD)), 2);
  expectSeededEntries(x);
  expectShownRanks(x);
}
#endif

}  // namespace
}  // namespace Anasazi::test
