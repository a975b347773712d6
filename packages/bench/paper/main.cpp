// The three experiments of the paper, with its settings, for all four methods, and then at our defaults.
//   able_paper [1] [2] [3] [--small]
// It fails if a method is less accurate than the paper's ABLE-Chebyshev, or the defaults miss 1e-7.

#include <AnasaziAbleChebyshevSolMgr.hpp>
#include <AnasaziBasicEigenproblem.hpp>
#include <Tpetra_Core.hpp>
#include <iomanip>
#include <iostream>
#include <set>

#include "able/io/Families.hpp"
#include "able/io/ToTpetra.hpp"

namespace {

using Anasazi::detail::KnownProblem;
using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;

struct Experiment {
  std::string name;
  std::function<KnownProblem(bool small)> problem;
  int steps;   ///< m
  int degree;  ///< k
  int restarts;
  std::vector<double> printedErrors;  ///< of ABLE-Chebyshev; their count is the block size s
};

// The paper gives no settings for its third example, which takes those of the first.
const std::vector<Experiment> experiments{
    {"1",
     [](bool small) { return Anasazi::detail::denseWithEvenSpectrum(small ? 400 : 2000); },
     30,
     20,
     10,
     {1.29e-2, 9.55e-3, 5.06e-3, 1.84e-3, 5.00e-4}},
    {"2",
     [](bool small) { return Anasazi::detail::denseWithEvenSpectrum(small ? 600 : 5000); },
     60,
     60,
     30,
     {6.37e-3, 2.00e-2, 3.37e-2, 4.17e-2, 1.31e-1}},
    {"3",
     [](bool /*small*/) { return Anasazi::detail::laplacian(50); },
     30,
     20,
     10,
     {1.78e-15, 7.11e-15, 1.14e-2, 7.53e-3}}};

Teuchos::ParameterList papersSettings(const Experiment& experiment, const std::string& method) {
  Teuchos::ParameterList list;
  list.set("Block Size", static_cast<int>(experiment.printedErrors.size()))
      .set("Num Blocks", experiment.steps);
  list.set("Maximum Restarts", experiment.restarts);
  list.sublist("ABLE").set("Method", method).set("Filter", "restart").set("Degree", experiment.degree);
  list.sublist("ABLE").set("Check Missed Values", false);
  return list;
}

Anasazi::AbleReport solve(const Teuchos::RCP<const OP>& a, int nev, Teuchos::ParameterList list) {
  const auto problem = Teuchos::rcp(
      new Anasazi::BasicEigenproblem<double, MV, OP>(a, Teuchos::rcp(new MV(a->getDomainMap(), 1))));
  problem->setNEV(nev);
  problem->setProblem();
  Anasazi::AbleChebyshevSolMgr<double, MV, OP> solver(
      problem, list.set("Which", "LR").set("Convergence Tolerance", 1e-8));
  solver.solve();
  return solver.getReport();
}

/// Prints the errors and the history, and returns whether each error is within its bound.
bool show(std::ostream& out, const std::string& label, const Anasazi::AbleReport& report,
          const KnownProblem& known, const std::vector<double>& bounds) {
  const auto exact = known.rightmost(static_cast<int>(bounds.size()));
  bool within = true;
  out << std::left << std::setw(18) << label << " errors   ";
  for (std::size_t j = 0; j < bounds.size(); ++j) {
    const double error = std::abs(report.ritzValues.at(j) - exact[j]);
    within = within && error <= bounds[j];
    out << ' ' << error;
  }
  out << (report.converged ? "  converged\n" : "  not converged\n") << std::setw(18) << ""
      << " residuals";
  for (const Anasazi::AbleCycle& cycle : report.history) {
    if (cycle.phase == "search") out << ' ' << cycle.residual;
  }
  out << std::endl;
  return within;
}

bool run(std::ostream& out, const Experiment& experiment, bool small) {
  const KnownProblem known = experiment.problem(small);
  const auto comm = Tpetra::getDefaultComm();
  const auto a = Anasazi::detail::toTpetra(known.rows(Anasazi::detail::shareOf(*comm)), comm);
  const auto nev = static_cast<int>(experiment.printedErrors.size());
  out << "\nExample " << experiment.name << ": n = " << known.order << ", s = " << nev
      << ", m = " << experiment.steps << ", k = " << experiment.degree << ", at most " << experiment.restarts
      << " restarts\n";
  bool passed = true;
  for (const std::string method : {"lanczos", "lanczos-chebyshev", "able", "able-chebyshev"}) {
    const Anasazi::AbleReport report = solve(a, nev, papersSettings(experiment, method));
    passed = show(out, method, report, known, experiment.printedErrors) && passed;
  }
  return show(out, "defaults", solve(a, nev, {}), known, std::vector(nev, 1e-7)) && passed;
}

}  // namespace

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  std::set<std::string> chosen(argv + 1, argv + argc);
  const bool small = chosen.erase("--small") > 0;
  std::ostream out(Tpetra::getDefaultComm()->getRank() == 0 ? std::cout.rdbuf() : nullptr);
  out << std::scientific << std::setprecision(1);
  bool passed = true;
  for (const auto& experiment : experiments) {
    if (chosen.empty() || chosen.count(experiment.name) > 0) passed = run(out, experiment, small) && passed;
  }
  return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
