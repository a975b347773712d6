#include "AnasaziAblePencilSolMgr.hpp"
#include "support/Distributing.hpp"

namespace Anasazi::test {
namespace {

/// (D A, D), whose eigenvalues are those of A. `constraints` more rows have x = 0, and so infinite ones.
Teuchos::RCP<TpetraProblem> pencilOf(const KnownProblem& known, int nev, int constraints = 0) {
  const auto weight = [](std::int64_t i) { return i % 3 == 0 ? -2.0 : 1.5; };
  const auto stiffness = [&](std::int64_t i, const KnownProblem::Emit& emit) {
    if (i >= known.order) return emit(i, 1);
    known.row(i, [&](std::int64_t j, double value) { emit(j, weight(i) * value); });
    if (i < constraints) emit(known.order + i, 1);
  };
  const auto mass = [&](std::int64_t i, const KnownProblem::Emit& emit) {
    emit(i, i < known.order ? weight(i) : 0);
  };
  const auto problem = problemOf(distribute({known.order + constraints, stiffness, {}}), nev);
  problem->setM(distribute({known.order + constraints, mass, {}}));
  problem->setProblem();
  return problem;
}

Teuchos::ParameterList transforming(const std::string& type, double shift,
                                    const std::string& solver = "amesos2") {
  Teuchos::ParameterList list = rightmost();
  list.sublist("Transform").set("Type", type).set("Shift", shift).set("Solver", solver);
  return list;
}

AbleReport solvePencil(const Teuchos::RCP<TpetraProblem>& problem, const Teuchos::ParameterList& list) {
  AblePencilSolMgr manager(problem, list);
  manager.solve();
  return manager.getReport();
}

testing::AssertionResult foundTheNearest(AbleReport report, Points exact, int nev, double shift) {
  for (Complex& z : exact) z -= shift;
  for (AbleEigenvalue& entry : report.eigenvalues) entry.value -= shift;
  return foundTheBest(report, exact, nev, 1e-7, "SM");
}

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
      EXPECT_TRUE(mentions(report.reason, "penalty"));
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
  EXPECT_TRUE(foundTheBest(solvePencil(pencilOf(known, 6), rightmost()), known.spectrum, 6));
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

TEST(PencilFaults, AShiftOnAnEigenvalueAndASingularMassAreNamed) {
  EXPECT_TRUE(mentions(messageOf<AbleShiftError>(
                           [] { solvePencil(pencilOf(torusWalk(8), 2), transforming("shift-invert", 1)); }),
                       "hits an eigenvalue"));
  EXPECT_TRUE(
      mentions(messageOf<AbleShiftError>([] { solvePencil(pencilOf(laplacian(6), 2, 3), rightmost()); }),
               "mass matrix is singular"));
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
