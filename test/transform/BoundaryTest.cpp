#include "transform/Transforming.hpp"

namespace Anasazi::test {
namespace {

constexpr int fixedRows = 30;

/// The fixed unknowns come first, and the others are coupled to them. With `coupling` their rows keep an
/// entry off the diagonal, as under a penalty.
KnownProblem withBoundary(const KnownProblem& known, double diagonal, double coupling = 0) {
  const auto row = [=](std::int64_t i, const KnownProblem::Emit& emit) {
    if (i < fixedRows) {
      emit(i, diagonal);
      emit(i + fixedRows, coupling);
      return;
    }
    known.row(i - fixedRows, [&](std::int64_t j, double value) { emit(j + fixedRows, value); });
    if (i < std::int64_t{2} * fixedRows) emit(i - fixedRows, 1);
  };
  return {known.order + fixedRows, row, known.spectrum};
}

Teuchos::ParameterList dropping() {
  Teuchos::ParameterList list = rightmost();
  list.sublist("ABLE").set("Drop Boundary Rows", true);
  return list;
}

TEST(Boundary, TheKindOfARow) {
  const RowSize identity{1, 0};
  EXPECT_EQ(kindOfRow({1, 0}, identity, 8), RowKind::unit);
  EXPECT_EQ(kindOfRow({1, 1e-17}, {0, 0}, 8), RowKind::unit);
  EXPECT_EQ(kindOfRow({1e30, 4}, {1, 1}, 8), RowKind::penalty);
  EXPECT_EQ(kindOfRow({1e30, 4}, identity, 1e30), RowKind::penalty);
  EXPECT_EQ(kindOfRow({1e8, 4}, identity, 8), RowKind::penalty);
  EXPECT_EQ(kindOfRow({1, 1e-7}, identity, 1), RowKind::free);
  EXPECT_EQ(kindOfRow({1, 0}, {0, 1}, 8), RowKind::free);
  EXPECT_EQ(kindOfRow({0, 0}, identity, 8), RowKind::free);
}

TEST(Boundary, TheirValuesStayAndBringAWarningThatCountsThem) {
  const AbleReport report = solve(distribute(withBoundary(convectionDiffusion(12, {3, 2}), 1)), 2);
  EXPECT_TRUE(foundTheBest(report, {1, 1, 1}, 2));
  ASSERT_EQ(report.warnings.size(), 1U);
  EXPECT_TRUE(mentions(report.warnings[0], "30 unit rows"));
  EXPECT_TRUE(mentions(report.warnings[0], "--drop-boundary-rows"));
}

TEST(Boundary, ThereIsNoWarningIfTheirValuesAreNotAmongTheWanted) {
  const KnownProblem known = convectionDiffusion(12, {3, 2});
  const AbleReport report = solve(distribute(withBoundary(known, -500)), 2);
  EXPECT_TRUE(foundTheBest(report, known.spectrum, 2));
  EXPECT_TRUE(report.warnings.empty());
}

TEST(Boundary, DroppingThemGivesThePhysicalValuesAndVectorsOfFullLength) {
  const KnownProblem known = brusselator(9);
  for (const Layout layout : layouts) {
    const auto matrix = distribute(withBoundary(known, 5), layout);
    const auto problem = problemOf(matrix, 6);
    AbleChebyshevSolMgr<double, MV, OP> manager(problem, dropping());
    manager.solve();
    EXPECT_TRUE(foundTheBest(manager.getReport(), known.spectrum, 6));
    EXPECT_EQ(manager.getReport().ran.droppedRows, fixedRows);
    EXPECT_TRUE(manager.getLeftEigenvectors()->getMap()->isSameAs(*matrix->getDomainMap()));

    const MV& x = *problem->getSolution().Evecs;
    MV residual(x.getMap(), x.getNumVectors());
    matrix->apply(x, residual);
    MultiVecTraits<double, MV>::MvTimesMatAddMv(
        -1, x, toTeuchos<double>(packedValues<double>(valuesOf(manager.getReport()))), 1, residual);
    for (const double norm : BlockKernels<double, MV>::norms(residual)) EXPECT_LT(norm, 1e-8);
  }
}

TEST(Boundary, APenalisedPencil) {
  const KnownProblem known = brusselator(8);
  const AbleReport report = solvePencil(pencilOf(withBoundary(known, 1e30, 2), 6), dropping());
  EXPECT_TRUE(foundTheBest(report, known.spectrum, 6));
  EXPECT_EQ(report.ran.droppedRows, fixedRows);
}

TEST(Boundary, DroppingIsRefusedWithItsCause) {
  const auto matrix = distribute(withBoundary(laplacian(6), 1));
  const auto refusal = [](const Teuchos::RCP<const OP>& op, int nev) {
    return messageOf<AbleParameterError>([&] { solve(op, nev, dropping()); });
  };
  EXPECT_TRUE(mentions(refusal(matrix, 37), "leaves 36 unknowns"));
  EXPECT_TRUE(mentions(refusal(Teuchos::rcp(new Wrapped(matrix)), 2), "stored"));
}

TEST(Boundary, APenaltyInTheAnswerOrBehindAMassDoesNotPassNoiseAsConverged) {
  const KnownProblem known = convectionDiffusion(8, {3, 2});
  for (const bool twoSided : {false, true}) {
    Teuchos::ParameterList list;
    list.set("Which", "LR").set("Convergence Tolerance", 1e-8).sublist("ABLE").set("Two-Sided", twoSided);
    EXPECT_FALSE(solve(distribute(withBoundary(known, 1e30, 1)), fixedRows + 2, list).converged);
    const AbleReport report = solvePencil(pencilOf(withBoundary(known, -1e30, 1), 3), list);
    EXPECT_TRUE(!report.converged || foundTheBest(report, known.spectrum, 3)) << report;
  }
}

TEST(Boundary, APenaltyInBothMatricesBringsTheWarning) {
  const KnownProblem known = convectionDiffusion(8, {3, 2});
  const KnownProblem identity{known.order, [](std::int64_t i, const auto& emit) { emit(i, 1); }, {}};
  const auto problem = problemOf(distribute(withBoundary(known, 1e30, 1)), 1);
  problem->setM(distribute(withBoundary(identity, 1e30, 0.1)));
  problem->setProblem();
  const AbleReport report = solvePencil(problem, rightmost().set("Which", "SM"));
  ASSERT_FALSE(report.warnings.empty());
  EXPECT_TRUE(mentions(report.warnings.back(), "30 penalty rows"));
}

// Vectors of noise have small entries on the huge rows too.
TEST(Boundary, AnEstimateByEntriesDoesNotRescueWhatAPenaltyDrowned) {
  const KnownProblem known = convectionDiffusion(6, {3, 2});
  for (const double penalty : {1e16, 1e20, 1e30}) {
    const AbleReport report =
        solve(distribute(withBoundary(known, -penalty, 1)), 2, Teuchos::ParameterList().set("Which", "LR"));
    EXPECT_FALSE(report.converged) << report;
  }
}

// The wanted vectors vanish on the huge rows, so rounding there cannot reach their values.
TEST(Boundary, HugeRowsDoNotInflateAnErrorEstimate) {
  const KnownProblem known = convectionDiffusion(6, {3, 2});
  Teuchos::ParameterList list;
  list.set("Which", "LR").set("Convergence Tolerance", 1e-9);
  const AbleReport report = solve(distribute(withBoundary(known, -1e12)), 2, list);
  ASSERT_TRUE(foundTheBest(report, known.spectrum, 2, 1e-3));
  for (const AbleEigenvalue& entry : report.eigenvalues) {
    const Complex exact = known.spectrum[nearestTo(known.spectrum, {entry.value}).front()];
    EXPECT_LT(*entry.errorEstimate, 0.9 * *entry.condition * std::max(entry.residual, doubleEpsilon * 1e12));
    EXPECT_GE(10 * *entry.errorEstimate, std::abs(entry.value - exact));
  }
}

}  // namespace
}  // namespace Anasazi::test
