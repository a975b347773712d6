#include "AnasaziAblePencilSolMgr.hpp"
#include "dropin/BothSolvers.hpp"
#include "support/Distributing.hpp"

namespace Anasazi::test {
namespace {

using KrylovSchur = BlockKrylovSchurSolMgr<double, MV, OP>;

Teuchos::RCP<TpetraProblem> randomlyStarted(const Teuchos::RCP<const OP>& op, int nev, int width) {
  const auto problem = problemOf(op, nev);
  const auto start = Teuchos::rcp(new MV(op->getDomainMap(), width));
  BlockKernels<double, MV>::randomize(*start, 1);
  problem->setInitVec(start);
  problem->setProblem();
  return problem;
}

TEST(DropIn, TpetraCrsMatrixAndMatrixFree) {
  const Teuchos::RCP<const OP> matrix = distribute(sharedProblem());
  expectBothSolversAgree(matrix, MV(matrix->getDomainMap(), 1), true);
  expectBothSolversAgree<MV, OP>(Teuchos::rcp(new Wrapped(matrix)), MV(matrix->getDomainMap(), 1), true);
}

TEST(DropIn, ABudgetThatIsEnoughForKrylovSchurIsEnough) {
  if (Tpetra::getDefaultComm()->getSize() > 1) GTEST_SKIP();
  for (const KnownProblem& known :
       {convectionDiffusion(9, {4, 1}), convectionDiffusion(22, {6, 1}), torusWalk(20)}) {
    for (const auto& [width, blocks] : {std::pair{1, 12}, {1, 40}, {1, 70}, {2, 10}, {3, 20}}) {
      const Teuchos::RCP<const OP> matrix = distribute(known);
      Teuchos::ParameterList list = rightmost().set("Block Size", width).set("Num Blocks", blocks);
      int restarts = 0;
      for (;; restarts += 1 + restarts / 5) {
        Teuchos::ParameterList copy = list.set("Maximum Restarts", restarts);
        if (KrylovSchur(randomlyStarted(matrix, 3, width), copy).solve() == Converged) break;
      }
      for (const auto& op : {matrix, Teuchos::RCP<const OP>(new Wrapped(matrix))}) {
        AbleChebyshevSolMgr<double, MV, OP> manager(randomlyStarted(op, 3, width), list);
        manager.solve();
        EXPECT_TRUE(foundTheBest(manager.getReport(), known.spectrum, 3, 1e-6))
            << "order " << known.order << ", " << blocks << " blocks of " << width << ", " << restarts
            << " restarts";
      }
    }
  }
}

TEST(DropIn, ShiftInvertTakesAtMostOneAndAHalfTimesTheApplications) {
  const KnownProblem known = convectionDiffusion(30, {6, 1});
  for (const auto& [shift, nev, width] :
       {std::tuple{0.0, 4, 1}, {0.0, 10, 1}, {0.0, 6, 2}, {-1000.0, 5, 1}, {500.0, 4, 1}}) {
    Teuchos::ParameterList list = rightmost().set("Which", "LM").set("Block Size", width);
    list.set("Num Blocks", (2 * nev + 12) / width).set("Maximum Restarts", 100);
    list.sublist("Transform").set("Shift", shift);
    list.sublist("ABLE").set("Two-Sided", false).set("Check Missed Values", false);
    std::size_t applies = 0;
    const auto op =
        Teuchos::rcp(new Wrapped(Teuchos::rcp(new SpectralTransform(distribute(known), Teuchos::null, list)),
                                 [&](MV& y) { applies += y.getNumVectors(); }));
    ASSERT_EQ(KrylovSchur(randomlyStarted(op, nev, width), list).solve(), Converged);
    const auto theirs = static_cast<double>(std::exchange(applies, 0));
    ASSERT_EQ((AbleChebyshevSolMgr<double, MV, OP>(randomlyStarted(op, nev, width), list).solve()),
              Converged);
    EXPECT_LE(static_cast<double>(applies), 1.5 * theirs) << "shift " << shift << ", nev " << nev;
  }
}

}  // namespace
}  // namespace Anasazi::test
