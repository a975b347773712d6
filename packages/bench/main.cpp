// One measurement. compare.py runs many, each in a process of its own, and makes the table.

#include <CLI/CLI.hpp>
#include <Tpetra_Core.hpp>
#include <iostream>

#include "Measure.hpp"

namespace Anasazi::bench {
namespace {

int measure(int argc, char** argv) {
  Run run;
  CLI::App app("Measures one solve, or the filter kernel. Without arguments, it lists the solvers.");
  app.add_option("solver", run.solver, "A solver's name, or \"kernel\"");
  app.add_option("problem", run.problem,
                 "A name of the gallery; mesh, mesh-mass, cloud or graph; or a matrix file");
  app.add_option("--size", run.size)->check(CLI::PositiveNumber);
  app.add_option("--nev", run.nev)->check(CLI::PositiveNumber);
  app.add_option("--which", run.which)->check(CLI::IsMember({"LR", "LM"}));
  app.add_option("--shift", run.shift, "For the solvers that use shift-invert");
  app.add_option("--tol", run.tolerance);
  app.add_option("--basis", run.basis, "The basis size of a peer");
  app.add_option("--time-limit", run.timeLimit, "In seconds");
  CLI11_PARSE(app, argc, argv)
  if (run.solver != "kernel" && solvers().count(run.solver) == 0) {
    for (const auto& entry : solvers()) std::cout << entry.first << '\n';
    return run.solver.empty() ? 0 : 2;
  }
  int programOnly = 1;
  const Tpetra::ScopeGuard scope(&programOnly, &argv);
  (run.solver == "kernel" ? measureKernel : measureSolve)(run, Tpetra::getDefaultComm());
  return 0;
}

}  // namespace
}  // namespace Anasazi::bench

int main(int argc, char** argv) {
  try {
    return Anasazi::bench::measure(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << "able_bench: " << error.what() << '\n';
    return 2;
  }
}
