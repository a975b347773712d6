#include <AnasaziBlockKrylovSchurSolMgr.hpp>

#include "peers/TpetraProblem.hpp"

namespace Anasazi::bench {
namespace {

Answer solveByKrylovSchur(Task& task) {
  using KrylovSchur = BlockKrylovSchurSolMgr<double, MV, OP>;
  const auto op = Teuchos::rcp(new MatrixFree(assemble(task)));
  Teuchos::ParameterList parameters;
  parameters.set("Num Blocks", task.basis).set("Maximum Restarts", 100000).set("Orthogonalization", "DGKS");
  // Keeping more than nev vectors is much faster. Anasazi 13.2 throws unless both keys are set.
  parameters.set("Extra NEV Blocks", (task.basis - task.nev) / 3).set("Dynamic Extra NEV", true);
  return solveWith<KrylovSchur>(op, task, parameters, [&](const KrylovSchur&) { return op->applies(); });
}

const Registration krylovSchur("anasazi", solveByKrylovSchur);

}  // namespace
}  // namespace Anasazi::bench
