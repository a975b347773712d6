#include "transform/Transforming.hpp"

namespace Anasazi::test {
namespace {

/// The same problem, with every other unknown in a unit 2⁴⁰ times as large.
KnownProblem inMixedUnits(const KnownProblem& known) {
  const auto row = [known](std::int64_t i, const KnownProblem::Emit& emit) {
    known.row(i, [&](std::int64_t j, double value) {
      emit(j, std::ldexp(value, static_cast<int>(40 * (j % 2 - i % 2))));
    });
  };
  return {known.order, row, known.spectrum};
}

TEST(Balanced, AMatrixOnEveryLayout) {
  const KnownProblem known = brusselator(10);
  for (const Layout layout : layouts) {
    const AbleReport report = solve(distribute(inMixedUnits(known), layout), 6);
    EXPECT_TRUE(foundTheBest(report, known.spectrum, 6));
    EXPECT_TRUE(report.ran.balanced);
  }
}

TEST(Balanced, APencil) {
  const KnownProblem known = brusselator(8);
  const AbleReport report = solvePencil(pencilOf(inMixedUnits(known), 6), transforming("none", 0));
  EXPECT_TRUE(foundTheBest(report, known.spectrum, 6));
  EXPECT_TRUE(report.ran.balanced);
}

// M = I + A / 1000 has the same bad scaling as A.
TEST(Balanced, APencilWithAFullMassMatrix) {
  const KnownProblem known = inMixedUnits(brusselator(8));
  const auto mass = [&](std::int64_t i, const KnownProblem::Emit& emit) {
    known.row(i, [&](std::int64_t j, double value) { emit(j, value / 1000); });
    emit(i, 1);
  };
  const auto problem = problemOf(distribute(known), 6);
  problem->setM(distribute({known.order, mass, {}}));
  problem->setProblem();
  Points exact = known.spectrum;
  for (Complex& z : exact) z /= 1.0 + z / 1000.0;
  const AbleReport report = solvePencil(problem, rightmost());
  EXPECT_TRUE(foundTheBest(report, exact, 6));
  EXPECT_TRUE(report.ran.balanced);
}

}  // namespace
}  // namespace Anasazi::test
