#pragma once

#include "AnasaziAblePencilSolMgr.hpp"
#include "support/Distributing.hpp"

namespace Anasazi::test {

/// (D A, D), whose eigenvalues are those of A. `constraints` more rows have x = 0, and so infinite ones.
inline Teuchos::RCP<TpetraProblem> pencilOf(const KnownProblem& known, int nev, int constraints = 0,
                                            Layout layout = Layout::even) {
  const auto weight = [](std::int64_t i) { return i % 3 == 0 ? -2.0 : 1.5; };
  const auto stiffness = [&](std::int64_t i, const KnownProblem::Emit& emit) {
    if (i >= known.order) return emit(i, 1);
    known.row(i, [&](std::int64_t j, double value) { emit(j, weight(i) * value); });
    if (i < constraints) emit(known.order + i, 1);
  };
  const auto mass = [&](std::int64_t i, const KnownProblem::Emit& emit) {
    emit(i, i < known.order ? weight(i) : 0);
  };
  const auto problem = problemOf(distribute({known.order + constraints, stiffness, {}}, layout), nev);
  problem->setM(distribute({known.order + constraints, mass, {}}, layout));
  problem->setProblem();
  return problem;
}

inline Teuchos::ParameterList transforming(const std::string& type, double shift,
                                           const std::string& solver = "amesos2") {
  Teuchos::ParameterList list = rightmost();
  list.sublist("Transform").set("Type", type).set("Shift", shift).set("Solver", solver);
  return list;
}

inline AbleReport solvePencil(const Teuchos::RCP<TpetraProblem>& problem,
                              const Teuchos::ParameterList& list) {
  AblePencilSolMgr manager(problem, list);
  manager.solve();
  return manager.getReport();
}

inline testing::AssertionResult foundTheNearest(AbleReport report, Points exact, int nev, double shift) {
  for (Complex& z : exact) z -= shift;
  for (AbleEigenvalue& entry : report.eigenvalues) entry.value -= shift;
  return foundTheBest(report, exact, nev, 1e-7, "SM");
}

}  // namespace Anasazi::test
