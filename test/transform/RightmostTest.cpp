#include "able/Solve.hpp"
#include "transform/Transforming.hpp"

namespace Anasazi::test {
namespace {

bool warns(const AbleReport& report, const std::string& part) {
  return std::any_of(report.warnings.begin(), report.warnings.end(),
                     [&](const std::string& text) { return mentions(text, part); });
}

Teuchos::ParameterList withSolver(const std::string& name, Teuchos::ParameterList list = rightmost()) {
  list.sublist("Transform").set(name == "belos" ? "Solver" : "Amesos2 Solver", name);
  return list;
}

/// Beside the known problem stand `groups` pairs of unknowns of which only the difference is fixed, and one
/// unknown that no equation uses.
Teuchos::RCP<TpetraProblem> withFreeConstants(const KnownProblem& known, int nev, int groups) {
  const std::int64_t n = known.order, order = n + 2 * groups + 1;
  const auto stiffness = [&](std::int64_t i, const KnownProblem::Emit& emit) {
    if (i < n) return known.row(i, emit);
    if (i == order - 1) return;
    emit(i, 0.3);
    emit(n + ((i - n) ^ 1), -0.3);
    emit((i - n) / 2, (i - n) % 2 == 0 ? 1 : -1);
  };
  const auto problem = problemOf(distribute({order, stiffness, {}}), nev);
  problem->setM(distribute(
      {order, [&](std::int64_t i, const KnownProblem::Emit& emit) { emit(i, i < n ? 1 : 0); }, {}}));
  problem->setProblem();
  return problem;
}

TEST(Rightmost, ASingularMassNeedsNoShiftWithAnySolver) {
  const KnownProblem known = brusselator(8);
  for (const char* solver : {"auto", "KLU2", "belos"}) {
    const AbleReport report = solvePencil(pencilOf(known, 6, 20), withSolver(solver));
    EXPECT_TRUE(foundTheBest(report, known.spectrum, 6)) << solver;
    EXPECT_EQ(report.ran.process, "rational Krylov");
    EXPECT_EQ(report.ran.factorizations, count(report.poles));
    ASSERT_TRUE(report.excluded && report.twoSided);
    EXPECT_NEAR(report.excluded->cut.real(), known.rightmost(6).back().real(), 1e-7);
  }
}

TEST(Rightmost, TheWakeOfTheGalleryHasTheValuesOfItsWaveNumbers) {
  const KnownProblem flow = wake(10);
  const auto problem = problemOf(distribute(flow), 12);
  problem->setM(distribute(flow.mass()));
  problem->setProblem();
  EXPECT_TRUE(foundTheBest(solvePencil(problem, rightmost()), flow.spectrum, 12));
}

TEST(Rightmost, AnyLayoutOfTheRowsServes) {
  const KnownProblem known = convectionDiffusion(12, {4, 2});
  for (const Layout layout : layouts) {
    for (const char* solver : {"auto", "KLU2"}) {
      EXPECT_TRUE(foundTheBest(solvePencil(pencilOf(known, 4, 9, layout), withSolver(solver)), known.spectrum,
                               4, 1e-6));
      EXPECT_TRUE(foundTheNearest(
          solvePencil(pencilOf(known, 4, 9, layout), withSolver(solver, transforming("shift-invert", -90))),
          known.spectrum, 4, -90));
    }
  }
}

TEST(Rightmost, ACommonNullSpaceIsPinned) {
  const KnownProblem known = brusselator(7);
  for (const char* solver : {"auto", "KLU2"}) {
    const AbleReport report = solvePencil(withFreeConstants(known, 4, 2), withSolver(solver));
    EXPECT_TRUE(foundTheBest(report, known.spectrum, 4)) << solver;
    EXPECT_TRUE(warns(report, "null space of dimension 3"));
    EXPECT_TRUE(foundTheNearest(
        solvePencil(withFreeConstants(known, 4, 2), withSolver(solver, transforming("shift-invert", 0))),
        known.spectrum, 4, 0));
  }
}

TEST(Rightmost, ALightUnknownOnTheShiftIsNoCommonNullVector) {
  const auto diagonal = [](const std::function<double(double)>& entry) {
    return distribute({40, [&](std::int64_t i, const KnownProblem::Emit& emit) { emit(i, entry(i)); }, {}});
  };
  const auto problem = problemOf(diagonal([](double i) { return i; }), 2);
  problem->setM(diagonal([](double i) { return i == 0 ? 1e-8 : 1; }));
  problem->setProblem();
  const AbleReport report = solvePencil(problem, transforming("shift-invert", 0));
  EXPECT_TRUE(foundTheNearest(report, {0, 1, 2}, 2, 0));
  EXPECT_FALSE(warns(report, "null space"));
}

TEST(Rightmost, AHugeRadiusAdmitsNoInfiniteValue) {
  const KnownProblem flow = wake(8);
  for (const double radius : {1e8, 1e12, 1e30}) {
    const auto problem = problemOf(distribute(flow), 4);
    problem->setM(distribute(flow.mass()));
    problem->setProblem();
    Teuchos::ParameterList list = rightmost();
    list.sublist("Transform").set("Radius", radius);
    EXPECT_TRUE(foundTheBest(solvePencil(problem, list), flow.spectrum, 4)) << radius;
  }
}

TEST(Rightmost, ALumpedMassTakesNoFactorisation) {
  const KnownProblem known = convectionDiffusion(20, {3, 2});
  const AbleReport report = solvePencil(pencilOf(known, 3), rightmost());
  EXPECT_TRUE(foundTheBest(report, known.spectrum, 3, 1e-6));
  EXPECT_EQ(report.ran.factorizations, 0);
}

TEST(Rightmost, AutoLeavesAnEasyProblemToTheFilter) {
  const KnownProblem known = convectionDiffusion(20, {3, 2});
  const AbleReport report = solvePencil(problemOf(distribute(known), 3), rightmost());
  EXPECT_TRUE(foundTheBest(report, known.spectrum, 3, 1e-6));
  EXPECT_EQ(report.ran.factorizations, 0);
}

/// A factorisation promises to beat the filter, and then throws.
template <class Error>
void expectAutoToReturnToTheFilter() {
  const KnownProblem known = convectionDiffusion(12, {3, 2});
  const Teuchos::RCP<const Crs> a = distribute(known);
  struct FailingSolver : LinearSolver<double> {
    int failures = 0;
    ShiftedSolve<double> factorize(Complex /*s*/, bool /*strict*/) override {
      ++failures;
      throw Error("it fails");
    }
    bool isDirect() const override { return true; }
    bool beatsFilter(double /*work*/) override { return true; }
  };
  Options options = parseOptions(rightmost());
  options.transform.type = TransformType::automatic;
  auto failing = std::make_shared<FailingSolver>();
  Problem<double> problem = posePencil(*problemOf(a, 3), true, options);
  problem.makeSolver = [&](const Problem<double>& /*transformed*/) { return failing; };
  const AbleReport report = detail::solve(problem, options).report;
  EXPECT_EQ(failing->failures, 1);
  EXPECT_TRUE(foundTheBest(report, known.spectrum, 3, 1e-6));
}

TEST(Rightmost, AutoReturnsToTheFilterIfTheFactorisationsFail) {
  expectAutoToReturnToTheFilter<AbleInnerSolveError>();
  expectAutoToReturnToTheFilter<AbleMemoryError>();
}

// The eigenvalues are 1, and 0 in one long Jordan chain. Points far from 0 have tiny residuals.
TEST(Rightmost, ThePseudospectrumIsDistrustedUnlessTheMatrixCanBeSplit) {
  constexpr std::int64_t order = 300, band = 25;
  const auto row = [&](std::int64_t i, const KnownProblem::Emit& emit) {
    if (i == 0) emit(0, 1);
    for (std::int64_t j = i + 1; j <= i + band && j < order; ++j) emit(j, 1.0 / band);
  };
  for (int seed = 0; seed < 4; ++seed) {
    Teuchos::ParameterList list = transforming("rational", 0).set("Convergence Tolerance", 1e-8);
    list.sublist("ABLE").set("Two-Sided", false).set("Require Correct Digits", true).set("Seed", seed);
    const auto problem = problemOf(distribute({order, row, {}}), 2);
    EXPECT_TRUE(foundTheBest(solvePencil(problem, list), {1, 0, 0, 0}, 2, 1e-10));
    list.sublist("ABLE").set("Balance", "off");
    const AbleReport whole = solvePencil(problem, list);
    EXPECT_FALSE(whole.converged) << whole;
  }
}

TEST(Rightmost, TheSmallestValuesOfASingularPencilAreThoseNearestToZero) {
  const KnownProblem known = brusselator(8);
  EXPECT_TRUE(foundTheNearest(solvePencil(pencilOf(known, 4, 20), rightmost().set("Which", "SM")),
                              known.spectrum, 4, 0));
}

TEST(Shift, AComplexOneFindsItsNeighboursAndTheirConjugates) {
  const KnownProblem known = brusselator(8);
  const Complex shift = known.rightmost(1).front() + Complex(0.01, 0.02);
  Points exact = known.spectrum;
  std::sort(exact.begin(), exact.end(),
            [&](Complex a, Complex b) { return std::abs(a - shift) < std::abs(b - shift); });
  for (const char* solver : {"auto", "KLU2", "belos"}) {
    Teuchos::ParameterList list = withSolver(solver, transforming("shift-invert", shift.real()));
    list.sublist("Transform").set("Shift Imaginary", shift.imag());
    const AbleReport report = solvePencil(pencilOf(known, 3, 20), list);
    ASSERT_TRUE(report.converged) << solver << report;
    ASSERT_EQ(count(report.eigenvalues), 6);
    for (int j = 0; j < 3; ++j) EXPECT_NEAR(std::abs(report.eigenvalues[2 * j].value - exact[j]), 0, 1e-7);
    EXPECT_TRUE(mentions(report.reason, "nearest to"));
  }
}

TEST(Shift, OneOnOrBesideAnEigenvalueIsMoved) {
  const KnownProblem known = torusWalk(12);
  for (const char* solver : {"auto", "KLU2"}) {
    for (const double shift : {1.0, 1 + 1e-13}) {
      const AbleReport report =
          solvePencil(pencilOf(known, 3), withSolver(solver, transforming("shift-invert", shift)));
      EXPECT_TRUE(foundTheNearest(report, known.spectrum, 3, 1)) << solver;
      EXPECT_TRUE(warns(report, "was moved"));
    }
  }
}

TEST(Shift, WhichBesideItGetsAWarning) {
  Teuchos::ParameterList list = transforming("shift-invert", 0);
  EXPECT_TRUE(warns(solvePencil(pencilOf(laplacian(6), 1), list), "leave out the shift"));
  list.remove("Which");
  EXPECT_TRUE(solvePencil(pencilOf(laplacian(6), 1), list).warnings.empty());
}

TEST(PencilFaults, APencilThatIsSingularInOtherWaysIsNamed) {
  const KnownProblem known = laplacian(5);
  const auto problem = pencilOf(known, 2, 1);
  const auto row = [&](std::int64_t i, const KnownProblem::Emit& emit) {
    if (i < known.order) known.row(i, emit);
    if (i == 0) emit(known.order, 1);
  };
  problem->setOperator(distribute({known.order + 1, row, {}}));
  problem->setA(problem->getOperator());
  problem->setProblem();
  EXPECT_TRUE(
      mentions(messageOf<AbleShiftError>([&] { solvePencil(problem, rightmost()); }), "pencil is singular"));
}

// One block is Q diag(-20.5, 500 e) Q beside Q diag(1, e) Q, with Q = [1 1; 1 -1] / √2. The last row is a
// constraint.
TEST(Rightmost, AMassThatCancelsBesideAConstraintHidesNothing) {
  constexpr std::int64_t n = 200;
  constexpr double e = 1e-9;
  const auto rowsOf = [](double first, double second, bool mass) {
    return [=](std::int64_t i, const KnownProblem::Emit& emit) {
      if (i >= 2) return emit(i, !mass ? 1.0 - static_cast<double>(i) : i + 1 < n ? 1 : 0);
      emit(i, (first + second) / 2);
      emit(1 - i, (first - second) / 2);
    };
  };
  const auto problem = problemOf(distribute({n, rowsOf(-20.5, 500 * e, false), {}}), 3);
  problem->setM(distribute({n, rowsOf(1, e, true), {}}));
  problem->setProblem();
  // Rounding the entries of M alone moves the value 500 by 500 eps / e = 1e-4.
  EXPECT_TRUE(foundTheBest(solvePencil(problem, transforming("rational", 0)), {500, -1, -2, -3}, 3, 1e-3));
}

}  // namespace
}  // namespace Anasazi::test
