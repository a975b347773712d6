// A program for Block Krylov-Schur, ported by changing two lines.

#include <AnasaziAbleChebyshevSolMgr.hpp>  // was AnasaziBlockKrylovSchurSolMgr.hpp
#include <AnasaziBasicEigenproblem.hpp>
#include <AnasaziTpetraAdapter.hpp>

#include "Exact.hpp"

int main(int argc, char** argv) {
  using namespace example;
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto known = Anasazi::detail::brusselator(40);
  const auto jacobian = assemble(known);

  const auto problem =
      Teuchos::rcp(new Anasazi::BasicEigenproblem<double, MV, OP>(jacobian, randomVector(*jacobian)));
  problem->setNEV(6);
  problem->setProblem();
  Teuchos::ParameterList parameters;
  parameters.set("Which", "LR").set("Convergence Tolerance", 1e-8);

  Anasazi::AbleChebyshevSolMgr<double, MV, OP> solver(problem, parameters);  // was BlockKrylovSchurSolMgr
  if (solver.solve() != Anasazi::Converged) return EXIT_FAILURE;
  return compare(problem->getSolution(), known.spectrum, 6);
}
