// Is this flow stable? The rightmost eigenvalues of linearised Navier-Stokes, with no shift to guess.
// The pressure rows make M singular.

#include <AnasaziAblePencilSolMgr.hpp>
#include <AnasaziBasicEigenproblem.hpp>

#include "Exact.hpp"

int main(int argc, char** argv) {
  using namespace example;
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto flow = Anasazi::detail::wake(24);
  const auto a = assemble(flow);
  const auto problem = Teuchos::rcp(new Anasazi::BasicEigenproblem<double, MV, OP>(a, randomVector(*a)));
  problem->setM(assemble(flow.mass()));
  problem->setNEV(4);
  problem->setProblem();

  Teuchos::ParameterList parameters;
  parameters.set("Which", "LR").set("Convergence Tolerance", 1e-8).set("Verbosity", Anasazi::FinalSummary);
  Anasazi::AblePencilSolMgr solver(problem, parameters);
  if (solver.solve() != Anasazi::Converged) return EXIT_FAILURE;

  const std::complex<double> leading = solver.getReport().eigenvalues.front().value;
  const bool pastHopfPoint = leading.real() > 0 && leading.imag() != 0;
  return pastHopfPoint ? compare(problem->getSolution(), flow.spectrum, 4) : EXIT_FAILURE;
}
