#include <AnasaziTypes.hpp>

#include "able/dense/Field.hpp"
#include "able/parameters/Options.hpp"

namespace Anasazi::detail {
namespace {

void addAnasaziKeys(Teuchos::ParameterList& list, const Options& defaults) {
  list.set("Which", defaults.which, "The wanted eigenvalues: LM, SM, LR, SR, LI or SI.");
  list.set("Convergence Tolerance", doubleEpsilon,
           "The bound on the residuals; never under 1000 eps norm(A).");
  list.set("Relative Convergence Tolerance", defaults.relativeTolerance,
           "Whether the tolerance is multiplied by the modulus of the eigenvalue.");
  list.set("Maximum Restarts", -1, "The most restarts of one search. -1: until it stagnates.");
  list.set("Block Size", 0, "The block size at the start. 0: automatic.");
  list.set("Num Blocks", 0, "The basis size, in blocks. 0: automatic, and widened on slow progress.");
  list.set("Verbosity", static_cast<int>(Errors), "A sum of Anasazi::MsgType values.");
  list.set("Output Processor", defaults.outputProcessor, "The rank that prints.");
}

void addIdleKeys(Teuchos::ParameterList& list) {
  const std::string idle = "Accepted for Block Krylov-Schur's sake; it has no effect.";
  list.set("Step Size", 1, idle).set("Extra NEV Blocks", 0, idle).set("Dynamic Extra NEV", false, idle);
  list.set("In Situ Restarting", false, idle).set("Print Number of Ritz Values", -1, idle);
  list.set("Orthogonalization", "SVQB", idle).set("Orthogonalization Constant", -1.0, idle);
}

void addOwnKeys(Teuchos::ParameterList& list, const Options& defaults) {
  list.set("Method", defaults.method, "able-chebyshev, able, lanczos-chebyshev or lanczos.");
  list.set("Filter", "operator", "operator: Lanczos runs on p(A). restart: p(A) treats the restart vectors.");
  list.set("Two-Sided", defaults.twoSided, "Whether to find left vectors too, where there is an adjoint.");
  list.set("Process", defaults.process,
           "For two sides. able (or lanczos): both at once. arnoldi: in turn. auto: the faster.");
  list.set("Converge On", "residuals",
           "residuals, or values: the tolerance bounds the estimated error of each eigenvalue.");
  list.set("Degree", 0, "The degree k of the filter. 0: automatic.");
  list.set("Ellipse Center", 0.0, "The centre d of the ellipse. Automatic if d and c^2 are both 0.");
  list.set("Ellipse Focus Squared", 0.0, "c^2, for the foci d - c and d + c. Negative for a tall ellipse.");
  list.set("Balance", defaults.balance,
           "auto, on or off: whether stored matrices are scaled, and split if they are reducible.");
  list.set("Drop Boundary Rows", defaults.dropBoundaryRows,
           "Whether to leave out the unknowns that unit or penalty rows fix.");
  list.set("Seed", defaults.seed, "The seed of all random vectors.");
  list.set("Check Missed Values", defaults.checkMissed, "Whether to test that no better value was missed.");
  list.set("Require Correct Digits", defaults.requireDigits,
           "Whether values that the tolerance leaves with no correct digits count as unconverged.");
  list.set("Semi-Biorthogonality", true,
           "Whether ABLE restores biorthogonality only when its estimated loss passes sqrt(eps).");
  list.set("Operator Cost", 0.0,
           "Flops per row of one application; a costly operator gets a low degree or none. 0: automatic.");
  list.set("Maximum Basis Size", defaults.maxBasisSize,
           "The limit on every basis. A problem of up to this order may be projected whole.");
}

}  // namespace

Teuchos::RCP<const Teuchos::ParameterList> validParameters() {
  auto list = Teuchos::rcp(new Teuchos::ParameterList("AnasaziAble"));
  addAnasaziKeys(*list, {});
  addIdleKeys(*list);
  addOwnKeys(list->sublist("ABLE", false, "The keys that Block Krylov-Schur does not have."), {});
  return list;
}

}  // namespace Anasazi::detail
