// These also run with another OPENBLAS_CORETYPE on each rank, where LAPACK's last bits differ.

#include "AnasaziStatusTestTrueResNorm.hpp"
#include "guest/light/Shares.hpp"

namespace Anasazi::test {
namespace {

/// The part of x outside the span of the orthonormal q.
double distanceFromSpan(const Shares& x, const Shares& q) {
  using MVT = MultiVecTraits<double, Shares>;
  const Teuchos::RCP<Shares> rest = MVT::CloneCopy(x);
  MVT::MvTimesMatAddMv(-1, q, toTeuchos<double>(innerProduct(q, x)), 1, *rest);
  return std::sqrt(innerProduct(*rest, *rest).norm());
}

// The Gram matrix of orthonormal eigenvectors is I but for rounding, so its eigenvectors hang on last bits.
TEST(Processors, AgreeOnEspace) {
  const Sharing sharing;
  for (const int nev : {3, 12, 20}) {
    const SharesProblem problem = sharedProblem(sharing);
    problem->setNEV(nev);
    problem->setHermitian(true);
    problem->setProblem();
    SharesManager manager(problem, sharedList());
    manager.solve();
    ASSERT_TRUE(foundTheBest(manager.getReport(), plantedValues(sharing), nev));
    const Shares& space = *problem->getSolution().Espace;
    EXPECT_LT((innerProduct(space, space) - Matrix<double>::identity(space.own.cols())).norm(), 1e-12);
    EXPECT_LT(distanceFromSpan(*problem->getSolution().Evecs, space), 1e-12);
  }
}

TEST(Processors, AgreeToTheLastBitInTheBareIteration) {
  const Sharing sharing;
  const auto test = Teuchos::rcp(new StatusTestTrueResNorm<double, Shares, Diagonal>(1e-9));
  Able<double, Shares, Diagonal> able(sharedProblem(sharing), Teuchos::null, Teuchos::null, test,
                                      sharedList().set("Block Size", 4).set("Num Blocks", 10));
  able.iterate();
  for (int cycle = 0; cycle < 20 && test->getStatus() != Passed; ++cycle) {
    able.restart(8);
    able.iterate();
  }
  ASSERT_EQ(test->getStatus(), Passed);
  able.restart(8);
  std::vector<double> own = concatenate(able.getResNorms(), able.computeTrueLeftResNorms(3));
  for (const Value<double>& value : able.getRitzValues()) own.push_back(value.realpart);
  own.push_back(able.getBiorthogonalityLoss());
  std::vector<double> first = own;
  MPI_Bcast(first.data(), count(first), MPI_DOUBLE, 0, sharing.comm);
  EXPECT_EQ(own, first);
  EXPECT_NEAR(able.getRitzValues()[2].realpart, 0.5, 1e-8);
}

}  // namespace
}  // namespace Anasazi::test
