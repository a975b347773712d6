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

}  // namespace
}  // namespace Anasazi::test
