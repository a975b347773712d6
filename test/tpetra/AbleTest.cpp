// When ABLE runs on Tpetra, and what it sends, counted at MPI's own interface.

#include <AnasaziStatusTestMaxIters.hpp>

#include "AnasaziAble.hpp"
#include "support/Distributing.hpp"
#include "tpetra/Spies.hpp"

namespace Anasazi::test::messages {
namespace {

Teuchos::ParameterList byProcess(const char* process) {
  Teuchos::ParameterList list = rightmost();
  list.sublist("ABLE").set("Process", process);
  return list;
}

TEST(Messages, AStepOfAbleTakesTwoReductionsAndOneBroadcast) {
  constexpr int steps = 10;  // too few to lose biorthogonality
  Teuchos::ParameterList list = rightmost().set("Num Blocks", steps);
  list.sublist("ABLE").set("Semi-Biorthogonality", true);
  Able<double, MV, OP> able(problemOf(distribute(convectionDiffusion(40, {1, 2})), 2), Teuchos::null,
                            Teuchos::null, Teuchos::null, list);
  const auto test = Teuchos::rcp(new StatusTestMaxIters<double, MV, OP>(1));
  able.setStatusTest(test);
  able.iterate();  // the first step builds the kernel
  able.setStatusTest(Teuchos::null);
  const Spies before = spies;
  able.iterate();
  ASSERT_EQ(able.getNumIters(), steps);
  constexpr int lastVote = 1;
  const bool distributed = Tpetra::getDefaultComm()->getSize() > 1;
  EXPECT_EQ(spies.reductions - before.reductions, distributed ? 2 * (steps - 1) + lastVote : 0);
  EXPECT_EQ(spies.broadcasts - before.broadcasts, distributed ? steps - 1 : 0);
}

TEST(Process, IsAbleByDefaultBehindAFilterUnlessTheMatrixIsNormal) {
  for (const double velocity : {10.0, 0.0}) {
    const KnownProblem problem = convectionDiffusion(120, {velocity, velocity / 2});
    const AbleReport report = solve(distribute(problem), 4);
    EXPECT_TRUE(foundTheBest(report, problem.spectrum, 4));
    EXPECT_EQ(report.ran.process, velocity > 0 ? "ABLE" : "block Arnoldi");
  }
}

TEST(Messages, AbleSendsFewerThanTwoSearches) {
  const KnownProblem problem = convectionDiffusion(70, {10, 5});
  const auto countsOf = [&](const char* process, const char* name) {
    const auto matrix = distribute(problem);
    const Spies before = spies;
    const AbleReport report = solve(matrix, 6, byProcess(process));
    EXPECT_TRUE(foundTheBest(report, problem.spectrum, 6));
    EXPECT_EQ(report.ran.process, name);
    EXPECT_EQ(report.ran.fusedWithAdjoint, report.ran.process == "ABLE");
    EXPECT_TRUE(report.ran.filter);
    return std::pair{spies.messages - before.messages,
                     spies.reductions + spies.broadcasts - before.reductions - before.broadcasts};
  };
  const auto [halos, collectives] = countsOf("able", "ABLE");
  const auto [halosOfTwo, collectivesOfTwo] = countsOf("arnoldi", "block Arnoldi");
  EXPECT_LE(halos, 0.6 * halosOfTwo);
  EXPECT_LE(collectives, collectivesOfTwo);
}

}  // namespace
}  // namespace Anasazi::test::messages
