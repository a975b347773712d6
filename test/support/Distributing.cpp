#include "support/Distributing.hpp"

namespace Anasazi::test {

Teuchos::RCP<const Map> mapFor(std::int64_t order, Layout layout) {
  const auto comm = Tpetra::getDefaultComm();
  if (layout == Layout::even) return Teuchos::rcp(new Map(order, 0, comm));
  const bool cyclic = layout == Layout::cyclicFromOne;
  const std::int64_t ranks = comm->getSize();
  std::vector<Map::global_ordinal_type> own;
  for (std::int64_t row = order - 1; row >= 0; --row) {
    const std::int64_t owner =
        cyclic ? row % ranks : std::min(1 + (ranks - 1) * row * row / (order * order), ranks - 1);
    if (owner == comm->getRank()) own.push_back(row + (cyclic ? 1 : 0));
  }
  return Teuchos::rcp(new Map(order, own.data(), count(own), cyclic ? 1 : 0, comm));
}

Teuchos::RCP<TpetraProblem> problemOf(const Teuchos::RCP<const OP>& op, int nev) {
  const auto problem = Teuchos::rcp(new TpetraProblem(op, Teuchos::rcp(new MV(op->getDomainMap(), 1))));
  problem->setNEV(nev);
  problem->setProblem();
  return problem;
}

Teuchos::ParameterList rightmost() {
  Teuchos::ParameterList list;
  list.set("Which", "LR").set("Convergence Tolerance", 1e-9).sublist("ABLE").set("Maximum Basis Size", 100);
  return list;
}

AbleReport solve(const Teuchos::RCP<const OP>& op, int nev, const Teuchos::ParameterList& parameters) {
  AbleChebyshevSolMgr<double, MV, OP> manager(problemOf(op, nev), parameters);
  manager.solve();
  return manager.getReport();
}

}  // namespace Anasazi::test
