#include <sstream>

#include "transform/Transforming.hpp"

namespace Anasazi::test {
namespace {

/// Calls `afterProduct` once its own communication is done.
class WatchedMatrix final : public Crs {
 public:
  using Crs::Crs;

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const override {
    Crs::apply(x, y, mode, alpha, beta);
    afterProduct();
  }

  std::function<void()> afterProduct = [] {};
};

/// It is filled without its global constants. The map's indices start at 0.
Teuchos::RCP<WatchedMatrix> matrixOn(const Teuchos::RCP<const Map>& map, const KnownProblem& known) {
  const auto matrix = Teuchos::rcp(new WatchedMatrix(map, 8));
  for (int local = 0; local < localSize(*map); ++local) {
    const Map::global_ordinal_type row = map->getGlobalElement(local);
    known.row(row, [&](std::int64_t j, double value) {
      const auto column = static_cast<Map::global_ordinal_type>(j);
      matrix->insertGlobalValues(row, 1, &value, &column);
    });
  }
  const auto settings = Teuchos::parameterList();
  settings->set("compute global constants", false);
  matrix->fillComplete(settings);
  return matrix;
}

Teuchos::RCP<WatchedMatrix> identityOn(const Teuchos::RCP<const Map>& map) {
  const auto row = [](std::int64_t i, const KnownProblem::Emit& emit) { emit(i, 1); };
  return matrixOn(map, {static_cast<std::int64_t>(map->getGlobalNumElements()), row, {}});
}

Teuchos::ParameterList ofType(const std::string& type, const std::string& solver = "auto") {
  Teuchos::ParameterList list = rightmost();
  list.sublist("Transform").set("Type", type).set("Amesos2 Solver", solver);
  return list;
}

TEST(Guest, NeedsNoGlobalConstants) {
  const KnownProblem known = brusselator(10);
  const auto map = mapFor(known.order, Layout::even);
  const auto a = matrixOn(map, known);
  ASSERT_FALSE(a->getCrsGraph()->haveGlobalConstants());
  for (const char* balance : {"off", "on"}) {
    Teuchos::ParameterList list = rightmost();
    list.sublist("ABLE").set("Balance", balance);
    EXPECT_TRUE(foundTheBest(solve(a, 4, list), known.spectrum, 4));
  }
  const auto problem = problemOf(a, 4);
  problem->setM(identityOn(map));
  problem->setProblem();
  for (const auto& list : {ofType("auto"), ofType("none"), ofType("rational"), ofType("rational", "KLU2")})
    EXPECT_TRUE(foundTheBest(solvePencil(problem, list), known.spectrum, 4));
}

TEST(Guest, APencilThrowsOnEveryRankIfMOrACallbackThrowsOnAnEmptyOrAFullOne) {
  const KnownProblem known = brusselator(8);
  const auto map = mapFor(known.order, Layout::unevenWithAnEmptyRank);
  const auto m = identityOn(map);
  const auto problem = problemOf(matrixOn(map, known), 2);
  problem->setM(m);
  problem->setProblem();
  for (const auto& list : {ofType("none"), ofType("rational"), transforming("shift-invert", 1)}) {
    for (const int culprit : {0, map->getComm()->getSize() - 1}) {
      for (const std::string place : {"M", "monitor", "interrupt check"}) {
        const bool guilty = map->getComm()->getRank() == culprit;
        const auto pass = [&](const char* here) {
          if (guilty && place == here) throw std::domain_error("mine");
          return false;
        };
        AblePencilSolMgr manager(problem, list);
        m->afterProduct = [&] { pass("M"); };
        manager.setMonitor([&](const AbleCycle&) { pass("monitor"); });
        manager.setInterruptCheck([&] { return pass("interrupt check"); });
        EXPECT_TRUE(mentions(messageOf<std::exception>([&] { manager.solve(); }),
                             guilty ? "mine" : "threw on another rank"))
            << place << " on rank " << culprit << '\n'
            << list;
      }
    }
  }
}

// Only one group asks for the summary and factorises, so any use of MPI_COMM_WORLD would hang.
TEST(Guest, TwoGroupsOfRanksSolveAtOnce) {
  const auto world = Tpetra::getDefaultComm();
  const int group = world->getRank() % 2;
  const Teuchos::RCP<const Teuchos::Comm<int>> comm = world->split(group, -world->getRank());
  const KnownProblem known = brusselator(10 + group);
  const auto problem = problemOf(matrixOn(Teuchos::rcp(new Map(known.order, 0, comm)), known), 4);
  std::ostringstream printed;
  Teuchos::ParameterList list = ofType(group == 0 ? "rational" : "none");
  if (group == 0) list.set("Verbosity", TimingDetails);
  list.set("Output Stream", Teuchos::fancyOStream(Teuchos::rcpFromRef(printed)));
  EXPECT_TRUE(foundTheBest(solvePencil(problem, list), known.spectrum, 4));
  if (group == 0 && comm->getRank() == 0) {
    EXPECT_TRUE(mentions(printed.str(), "over " + std::to_string(comm->getSize()) + " processor"));
  }
}

}  // namespace
}  // namespace Anasazi::test
