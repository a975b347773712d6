// An XML file chooses the solver and its parameters: example_xml solver.xml

#include <AnasaziAbleFactory.hpp>
#include <AnasaziBasicEigenproblem.hpp>
#include <Teuchos_XMLParameterListHelpers.hpp>

#include "Exact.hpp"

int main(int argc, char** argv) {
  using namespace example;
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto known = Anasazi::detail::torusWalk(40);
  const auto walk = assemble(known);
  const auto problem =
      Teuchos::rcp(new Anasazi::BasicEigenproblem<double, MV, OP>(walk, randomVector(*walk)));
  problem->setNEV(5);
  problem->setProblem();

  Teuchos::ParameterList parameters;
  Teuchos::updateParametersFromXmlFileAndBroadcast(argc > 1 ? argv[1] : "solver.xml",
                                                   Teuchos::ptrFromRef(parameters), *walk->getComm());
  const auto solver =
      Anasazi::AbleFactory::create(parameters.get<std::string>("Solver"), problem, parameters);
  if (solver->solve() != Anasazi::Converged) return EXIT_FAILURE;
  return compare(problem->getSolution(), known.spectrum, 5);
}
