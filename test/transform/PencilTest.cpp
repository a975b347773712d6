#include "transform/Transforming.hpp"

namespace Anasazi::test {
namespace {

TEST(Pencil, AShiftSolvesWhatPenaltyRowsDrownInRounding) {
  const KnownProblem known = convectionDiffusion(20, {3, 2});
  for (const double penalty : {1e18, 1e30}) {
    const auto row = [&](std::int64_t i, const KnownProblem::Emit& emit) {
      if (i < known.order) return known.row(i, emit);
      emit(i, -penalty);
      emit(i - known.order, 1);
    };
    const auto matrix = distribute({known.order + 40, row, {}});
    for (const bool twoSided : {false, true}) {
      Teuchos::ParameterList list = rightmost();
      list.sublist("ABLE").set("Two-Sided", twoSided);
      const AbleReport report = solve(matrix, 3, list);
      EXPECT_FALSE(report.converged);
      EXPECT_TRUE(mentions(report.reason, "larger than the rest"));
      EXPECT_TRUE(mentions(report.warnings.back(), "40 penalty rows"));
    }
    EXPECT_TRUE(foundTheNearest(solvePencil(problemOf(matrix, 3), transforming("shift-invert", 0)),
                                known.spectrum, 3, 0));
  }
}

TEST(Pencil, ShiftInvertFindsTheNearestWithAnIndefiniteSingularMass) {
  const KnownProblem known = brusselator(8);
  for (const char* solver : {"amesos2", "belos"}) {
    EXPECT_TRUE(foundTheNearest(solvePencil(pencilOf(known, 6, 20), transforming("shift-invert", 1, solver)),
                                known.spectrum, 6, 1))
        << solver;
  }
}

TEST(Pencil, CayleyFindsTheRightmost) {
  const KnownProblem known = convectionDiffusion(12, {4, 2});
  Teuchos::ParameterList list = transforming("cayley", 10);
  list.sublist("Transform").set("Cayley Zero", -300);
  EXPECT_TRUE(foundTheBest(solvePencil(pencilOf(known, 4, 10), list), known.spectrum, 4, 1e-6));
}

TEST(Pencil, ANonsingularMassNeedsNoShift) {
  const KnownProblem known = brusselator(8);
  EXPECT_TRUE(foundTheBest(solvePencil(pencilOf(known, 6), transforming("none", 0)), known.spectrum, 6));
}

TEST(Pencil, TheVectorsOfBothSidesBelongToThePencil) {
  const auto problem = pencilOf(brusselator(8), 2, 5);
  AblePencilSolMgr manager(problem, transforming("shift-invert", 0.5));
  ASSERT_EQ(manager.solve(), Converged);
  const Points values = valuesOf(manager.getReport());
  EXPECT_EQ(problem->getSolution().index, (std::vector{1, -1}));
  for (const auto mode : {Teuchos::NO_TRANS, Teuchos::TRANS}) {
    const MV& x = mode == Teuchos::NO_TRANS ? *problem->getSolution().Evecs : *manager.getLeftEigenvectors();
    MV ax(x.getMap(), 2), mx(x.getMap(), 2);
    problem->getOperator()->apply(x, ax, mode);
    problem->getM()->apply(x, mx, mode);
    const Matrix<double> lambda = packedValues<double>(values);
    BlockKernels<double, MV>::multiply(mx, mode == Teuchos::NO_TRANS ? lambda : lambda.adjoint(), -1, ax);
    EXPECT_LT(std::hypot(ax.getVector(0)->norm2(), ax.getVector(1)->norm2()), 1e-8);
    EXPECT_NEAR(std::hypot(x.getVector(0)->norm2(), x.getVector(1)->norm2()), 1, 1e-12);
  }
}

TEST(Pencil, InfiniteEigenvaluesAreNotReturned) {
  const KnownProblem known = convectionDiffusion(3, {1});
  const AbleReport report = solvePencil(pencilOf(known, 5, 3), transforming("shift-invert", 0));
  EXPECT_FALSE(report.converged);
  EXPECT_TRUE(mentions(report.reason, "infinite"));
  EXPECT_LT(setError(valuesOf(report), known.spectrum, 3), 1e-9);
}

TEST(PencilFaults, TheOperatorAloneRefusesAShiftOnAnEigenvalue) {
  const auto make = [] {
    SpectralTransform(distribute(torusWalk(8)), Teuchos::null, transforming("shift-invert", 1));
  };
  EXPECT_TRUE(mentions(messageOf<AbleShiftError>(make), "hits an eigenvalue"));
}

TEST(PencilFaults, ASingularMassIsNamedWhereItMustBeInverted) {
  const auto solveIt = [] { solvePencil(pencilOf(laplacian(6), 2, 3), transforming("none", 0)); };
  EXPECT_TRUE(mentions(messageOf<AbleShiftError>(solveIt), "mass matrix is singular"));
}

TEST(PencilFaults, AnInnerSolveThatFailsOrIsTooLooseIsNamed) {
  const auto failure = [](const std::string& key, auto value) {
    Teuchos::ParameterList list = transforming("shift-invert", 3.3, "belos");
    list.sublist("Transform").sublist("Belos").set(key, value);
    return messageOf<AbleInnerSolveError>([&] { solvePencil(pencilOf(laplacian(12), 2), list); });
  };
  EXPECT_TRUE(mentions(failure("Maximum Iterations", 2), "inner solve failed"));
  EXPECT_TRUE(mentions(failure("Convergence Tolerance", 1e-3), "too loose"));
}

TEST(PencilFaults, AMisspeltKeyGetsASuggestion) {
  Teuchos::ParameterList list;
  list.sublist("Transform").set("Shfit", 1.0);
  EXPECT_TRUE(mentions(messageOf<AbleParameterError>([&] { solvePencil(pencilOf(laplacian(3), 1), list); }),
                       R"(mean "Shift")"));
}

}  // namespace
}  // namespace Anasazi::test
