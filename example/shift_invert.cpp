// The eigenvalues nearest a shift, with GMRES and an incomplete factorisation as the inner solver.

#include <AnasaziAblePencilSolMgr.hpp>
#include <AnasaziBasicEigenproblem.hpp>

#include "Exact.hpp"

int main(int argc, char** argv) {
  using namespace example;
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto known = Anasazi::detail::convectionDiffusion(30, {10, 5});
  const auto a = assemble(known);
  const auto problem = Teuchos::rcp(new Anasazi::BasicEigenproblem<double, MV, OP>(a, randomVector(*a)));
  problem->setNEV(4);  // setM() would give the mass matrix
  problem->setProblem();

  Teuchos::ParameterList parameters;
  parameters.set("Convergence Tolerance", 1e-8).set("Verbosity", Anasazi::FinalSummary);
  Teuchos::ParameterList& transform = parameters.sublist("Transform");
  transform.set("Type", "shift-invert")
      .set("Shift", 0.0)
      .set("Solver", "belos")
      .set("Preconditioner", "RILUK");
  transform.sublist("Belos").set("Maximum Iterations", 300);
  transform.sublist("Ifpack2").set("fact: iluk level-of-fill", 2);

  Anasazi::AblePencilSolMgr solver(problem, parameters);
  if (solver.solve() != Anasazi::Converged) return EXIT_FAILURE;
  return compare(problem->getSolution(), known.spectrum, 4, 1e-5);
}
