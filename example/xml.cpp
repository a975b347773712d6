// An XML file chooses the solver and its parameters: example_xml solver.xml
// The matrix is a Markov chain on a row of switches. In each step at most one flips, each at its own rate.

#include <AnasaziAbleFactory.hpp>
#include <AnasaziBasicEigenproblem.hpp>
#include <Teuchos_XMLParameterListHelpers.hpp>
#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>
#include <cmath>
#include <iostream>

namespace {

using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;
using Index = MV::global_ordinal_type;

constexpr int switches = 11;

/// The chance that switch k goes on, plus the chance that it goes off.
double rate(int k) { return 0.05 + 0.005 * k; }

/// Bit k of a state says whether switch k is on.
Teuchos::RCP<OP> assemble() {
  const auto map = Teuchos::rcp(new Tpetra::Map<>(1 << switches, 0, Tpetra::getDefaultComm()));
  const auto chain = Teuchos::rcp(new Tpetra::CrsMatrix<double>(map, switches + 1));
  for (Index state = map->getMinGlobalIndex(); state <= map->getMaxGlobalIndex(); ++state) {
    double stay = 1;
    for (int k = 0; k < switches; ++k) {
      const Index next = state ^ (1 << k);
      const double chance = (next > state ? 0.4 : 0.6) * rate(k);
      chain->insertGlobalValues(state, 1, &chance, &next);
      stay -= chance;
    }
    chain->insertGlobalValues(state, 1, &stay, &state);
  }
  chain->fillComplete();
  return chain;
}

}  // namespace

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto comm = Tpetra::getDefaultComm();
  const auto chain = assemble();
  const auto start = Teuchos::rcp(new MV(chain->getDomainMap(), 1));
  start->randomize();
  const auto problem = Teuchos::rcp(new Anasazi::BasicEigenproblem<double, MV, OP>(chain, start));
  problem->setNEV(5);
  problem->setProblem();

  Teuchos::ParameterList parameters;
  Teuchos::updateParametersFromXmlFileAndBroadcast(argc > 1 ? argv[1] : "solver.xml",
                                                   Teuchos::ptrFromRef(parameters), *comm);
  const auto solver =
      Anasazi::AbleFactory::create(parameters.get<std::string>("Solver"), problem, parameters);
  if (solver->solve() != Anasazi::Converged) return EXIT_FAILURE;

  // Each set of switches gives an eigenvalue: 1 minus the sum of their rates.
  bool right = true;
  for (int j = 0; j < problem->getNEV(); ++j) {
    const Anasazi::Value<double> value = problem->getSolution().Evals.at(j);
    const double error = std::hypot(value.realpart - (j == 0 ? 1 : 1 - rate(j - 1)), value.imagpart);
    if (comm->getRank() == 0) std::cout << value.realpart << ", error " << error << '\n';
    right = right && error < 1e-6;
  }
  return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
