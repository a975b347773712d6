#include <AnasaziAbleChebyshevSolMgr.hpp>

#include "peers/TpetraProblem.hpp"

namespace Anasazi::bench {
namespace {

using Manager = AbleChebyshevSolMgr<double, MV, OP>;

Answer solveByAble(const Teuchos::RCP<const OP>& op, const Task& task, bool twoSided) {
  Teuchos::ParameterList parameters;
  parameters.sublist("ABLE").set("Two-Sided", twoSided);
  return solveWith<Manager>(op, task, parameters, [](const Manager& manager) {
    return manager.getReport().applies + manager.getReport().adjointApplies;
  });
}

const Registration rightOnly("able", [](Task& task) { return solveByAble(assemble(task), task, false); });
const Registration twoSided("able-two-sided",
                            [](Task& task) { return solveByAble(assemble(task), task, true); });
const Registration generic("able-matrix-free", [](Task& task) {
  return solveByAble(Teuchos::rcp(new MatrixFree(assemble(task))), task, false);
});

}  // namespace
}  // namespace Anasazi::bench
