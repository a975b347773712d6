#include <AnasaziAbleChebyshevSolMgr.hpp>
#include <AnasaziAblePencilSolMgr.hpp>

#include "peers/TpetraProblem.hpp"

namespace Anasazi::bench {
namespace {

using Manager = AbleChebyshevSolMgr<double, MV, OP>;

std::int64_t appliesOf(const Manager& manager) {
  return manager.getReport().applies + manager.getReport().adjointApplies;
}

Teuchos::ParameterList sides(bool twoSided) {
  Teuchos::ParameterList parameters;
  parameters.sublist("ABLE").set("Two-Sided", twoSided);
  return parameters;
}

Answer solvePencil(Task& task, const Teuchos::ParameterList& parameters) {
  const Teuchos::RCP<const OP> a = toTpetra(std::exchange(task.matrix, {}), task.comm);
  const Teuchos::RCP<const OP> m =
      task.mass ? toTpetra(*std::exchange(task.mass, {}), task.comm) : Teuchos::null;
  task.start();
  return solveWith<AblePencilSolMgr>(a, task, parameters, appliesOf, m);
}

const Registration shiftInvert("able-shift-invert", [](Task& task) {
  if (!task.shift) throw Unsuited("needs --shift");
  Teuchos::ParameterList parameters = sides(false);
  parameters.sublist("Transform").set("Shift", *task.shift);
  return solvePencil(task, parameters);
});

Answer solveByAble(Task& task, bool twoSided) {
  if (task.mass) return solvePencil(task, sides(twoSided));
  return solveWith<Manager>(assemble(task), task, sides(twoSided), appliesOf);
}

const Registration rightOnly("able", [](Task& task) { return solveByAble(task, false); });
const Registration twoSided("able-two-sided", [](Task& task) { return solveByAble(task, true); });
const Registration generic("able-matrix-free", [](Task& task) {
  return solveWith<Manager>(Teuchos::rcp(new MatrixFree(assemble(task))), task, sides(false), appliesOf);
});

}  // namespace
}  // namespace Anasazi::bench
