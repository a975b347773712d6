// What a solve shares with its application: std::rand, timers, communicators, memory and threads.

#include <Teuchos_TimeMonitor.hpp>
#include <cstdlib>
#include <sstream>
#include <thread>

#include "able/space/Allocation.hpp"
#include "guest/light/Shares.hpp"

namespace Anasazi::test {
namespace {

const std::string solveTimerName = "Anasazi: AbleChebyshevSolMgr::solve()";

AbleReport reportOf(const Sharing& sharing, double top = 1,
                    const Teuchos::ParameterList& list = sharedList()) {
  SharesManager manager(sharedProblem(sharing, top), list);
  manager.solve();
  return manager.getReport();
}

#ifdef __GLIBC__
TEST(Rand, GoesOnWhereTheApplicationLeftIt) {
  std::srand(7);
  const std::array expected{std::rand(), std::rand()};
  std::srand(7);
  const int before = std::rand();
  reportOf(Sharing());
  EXPECT_EQ((std::array{before, std::rand()}), expected);
}
#endif

TEST(Rand, DoesNotChangeASolve) {
  std::srand(1);
  const AbleReport first = reportOf(Sharing());
  std::srand(2);
  EXPECT_EQ(valuesOf(reportOf(Sharing())), valuesOf(first));
}

TEST(Timers, BelongToOneManagerAndAddUpInTheApplicationsTable) {
  const Sharing sharing;
  SharesManager twice(sharedProblem(sharing), sharedList()), once(sharedProblem(sharing), sharedList());
  const int before = Teuchos::TimeMonitor::getNewTimer(solveTimerName)->numCalls();
  for (SharesManager* manager : {&twice, &once, &twice}) manager->solve();
  EXPECT_EQ(twice.getTimers()[0]->numCalls(), 2);
  EXPECT_EQ(once.getTimers()[0]->numCalls(), 1);
  EXPECT_EQ(Teuchos::TimeMonitor::getNewTimer(solveTimerName)->numCalls(), before + 3);
  EXPECT_FALSE(Teuchos::TimeMonitor::getNewTimer(solveTimerName)->isRunning());
}

// Only one group asks for the summary, so any use of MPI_COMM_WORLD would hang.
TEST(Communicators, TwoGroupsSolveAtOnce) {
  const int group = Sharing().rank() % 2;
  Sharing sharing;
  MPI_Comm_split(MPI_COMM_WORLD, group, -Sharing().rank(), &sharing.comm);
  for (const bool shown : {true, false}) {
    sharing.shown = shown;
    Teuchos::ParameterList list = sharedList();
    if (group == 0) list.set("Verbosity", TimingDetails);
    testing::internal::CaptureStdout();
    const AbleReport report = reportOf(sharing, 1 + group, list);
    const std::string printed = testing::internal::GetCapturedStdout();
    EXPECT_TRUE(foundTheBest(report, plantedValues(sharing, 1 + group), 3));
    const bool prints = group == 0 && (shown ? sharing : Sharing()).rank() == 0;
    const int ranks = shown ? sharing.ranks() : 1;
    EXPECT_EQ(bool(mentions(printed, solveTimerName)), prints);
    EXPECT_EQ(bool(mentions(printed, "over " + std::to_string(ranks) + " processor")), prints) << printed;
  }
  MPI_Comm_free(&sharing.comm);
}

// All ranks of a test run on one node.
TEST(Memory, IsSharedByTheRanksOfANodeAndNotByThoseOfOtherSolves) {
  for (MPI_Comm comm : {MPI_COMM_WORLD, MPI_COMM_SELF}) {
    const Sharing sharing{comm};
    Ranks ranks(sharing.distribution(), sharing.order, {});
    EXPECT_NO_THROW(ranks.requireRoom(0.9 * physicalMemory() / sharing.order));
    EXPECT_THROW(ranks.requireRoom(1.1 * physicalMemory() / sharing.order), AbleMemoryError);
  }
}

TEST(Memory, OfADeviceTakesThePlaceOfTheNodes) {
  const Sharing sharing;
  Distribution onDevice = sharing.distribution();
  onDevice.deviceMemory = 10 * physicalMemory();
  EXPECT_NO_THROW(Ranks(onDevice, sharing.order, {}).requireRoom(2 * physicalMemory() / sharing.order));
}

TEST(Memory, OfOneSmallDeviceIsRefusedOnEveryRank) {
  Sharing sharing;
  sharing.order = 200000;
  sharing.deviceMemory = sharing.isLastRank() ? 1e7 : 1e12;
  const auto problem = sharedProblem(sharing);
  const Block<double> start = MultiVecStorage<double, Shares>::copyOf(*problem->getInitVec());
  EXPECT_TRUE(mentions(messageOf<AbleMemoryError>([&] { allocateBasis(start, 100); }), "basis of 100"));
}

TEST(Threads, TwoSolveAtOnceWithTheBitsOfOne) {
  int provided = 0;
  MPI_Query_thread(&provided);
  if (provided < MPI_THREAD_MULTIPLE) GTEST_SKIP() << "this MPI takes calls from one thread only";
  constexpr int rounds = 5;
  std::array<Sharing, 2> sharings;
  std::array<std::vector<AbleReport>, 2> reports;
  for (Sharing& sharing : sharings) MPI_Comm_dup(MPI_COMM_WORLD, &sharing.comm);
  const std::array alone{reportOf(sharings[0], 1), reportOf(sharings[1], 2)};
  const auto work = [&](int k) {
    for (int round = 0; round < rounds; ++round) reports[k].push_back(reportOf(sharings[k], 1 + k));
  };
  std::thread other(work, 1);
  work(0);
  other.join();
  for (int k = 0; k < 2; ++k) {
    EXPECT_TRUE(foundTheBest(alone[k], plantedValues(sharings[k], 1 + k), 3));
    EXPECT_GT(alone[k].restarts, 0);
    for (const AbleReport& report : reports[k]) EXPECT_EQ(valuesOf(report), valuesOf(alone[k]));
    MPI_Comm_free(&sharings[k].comm);
  }
}

}  // namespace
}  // namespace Anasazi::test
