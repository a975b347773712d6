#include "support/Distributing.hpp"
#include "tpetra/Spies.hpp"

namespace Anasazi::test {
namespace {

bool isLastRank() { return Tpetra::getDefaultComm()->getRank() == Tpetra::getDefaultComm()->getSize() - 1; }

TEST(Ranks, EveryLayoutGivesTheKnownSpectrum) {
  const KnownProblem problem = brusselator(14);
  for (const Layout layout : layouts) {
    const AbleReport report = solve(distribute(problem, layout), 6);
    EXPECT_TRUE(foundTheBest(report, problem.spectrum, 6));
    EXPECT_TRUE(ranFilter(report) && report.twoSided);
  }
}

TEST(Ranks, MayOutnumberTheRows) {
  const KnownProblem problem = convectionDiffusion(2, {1});
  EXPECT_TRUE(foundTheBest(solve(distribute(problem), 2), problem.spectrum, 2));
}

TEST(Ranks, ADenseMatrixAndAMatrixFreeOperatorGiveTheKnownSpectrum) {
  const KnownProblem dense = denseWithEvenSpectrum(200), grid = laplacian(16);
  EXPECT_TRUE(foundTheBest(solve(distribute(dense, Layout::unevenWithAnEmptyRank), 3), dense.spectrum, 3));
  EXPECT_TRUE(foundTheBest(solve(Teuchos::rcp(new Wrapped(distribute(grid))), 4), grid.spectrum, 4));
}

TEST(Ranks, AgreeToTheLastBitWhereTheirLapackDoesNot) {
  const KnownProblem problem = brusselator(14);
  spies.disturbLapack = isLastRank();
  const AbleReport report = solve(distribute(problem), 6);
  spies.disturbLapack = false;
  EXPECT_EQ(spies.disturbed > 0, isLastRank());
  EXPECT_TRUE(foundTheBest(report, problem.spectrum, 6));
  std::vector<double> mine{static_cast<double>(report.applies)};
  for (const Complex z : valuesOf(report)) mine.push_back(z.real());
  std::vector<double> first = mine;
  Teuchos::broadcast(*Tpetra::getDefaultComm(), 0, count(first), first.data());
  EXPECT_EQ(mine, first);
}

TEST(Ranks, AllThrowWhenTheOperatorThrowsOnOne) {
  for (const int good : {0, 8, 40}) {
    const auto fault = [left = good](MV&) mutable {
      if (left-- <= 0 && isLastRank()) throw std::domain_error("mine");
    };
    const auto op = Teuchos::rcp(new Wrapped(distribute(laplacian(16)), fault));
    EXPECT_TRUE(mentions(messageOf<std::exception>([&] { solve(op, 3); }),
                         isLastRank() ? "mine" : "threw on another rank"));
  }
}

template <class Scalar>
void expectSpectrumIn(Scalar factor, double tolerance) {
  using Vectors = Tpetra::MultiVector<Scalar>;
  using Operator = Tpetra::Operator<Scalar>;
  KnownProblem known = torusWalk(24);
  const auto matrix = distribute(known, Layout::cyclicFromOne, factor);
  for (Complex& z : known.spectrum) z *= Complex(factor);
  const auto problem = Teuchos::rcp(new BasicEigenproblem<Scalar, Vectors, Operator>(
      matrix, Teuchos::rcp(new Vectors(matrix->getRowMap(), 1))));
  problem->setNEV(3);
  problem->setProblem();
  AbleChebyshevSolMgr<Scalar, Vectors, Operator> manager(problem,
                                                         rightmost().set("Convergence Tolerance", tolerance));
  manager.solve();
  EXPECT_TRUE(foundTheBest(manager.getReport(), known.spectrum, 3, 10 * tolerance, "LR", isReal<Scalar>));
  EXPECT_TRUE(ranFilter(manager.getReport()) && manager.getReport().twoSided);
}

TEST(Scalars, EachThatTrilinosHasGivesTheKnownSpectrum) {
  expectSpectrumIn(2.0, 1e-9);
#ifdef HAVE_TPETRA_INST_FLOAT
  expectSpectrumIn(2.0F, 1e-4);
#endif
#ifdef HAVE_TPETRA_INST_COMPLEX_DOUBLE
  expectSpectrumIn(Complex(1, 0.2), 1e-9);
#endif
}

}  // namespace
}  // namespace Anasazi::test
