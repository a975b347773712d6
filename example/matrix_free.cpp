// An operator that is never assembled. Its adjoint brings left vectors and error estimates.

#include <AnasaziAbleChebyshevSolMgr.hpp>
#include <AnasaziBasicEigenproblem.hpp>

#include "Exact.hpp"

namespace example {

/// Two steps of a Markov chain: P P.
class TwoSteps : public OP {
 public:
  explicit TwoSteps(Teuchos::RCP<const OP> step) : step_(std::move(step)) {}

  Teuchos::RCP<const Tpetra::Map<>> getDomainMap() const override { return step_->getDomainMap(); }
  Teuchos::RCP<const Tpetra::Map<>> getRangeMap() const override { return step_->getRangeMap(); }

  // With this, the solver asks apply() for the adjoint. setAdjointOperator() is the other way to give one.
  bool hasTransposeApply() const override { return true; }

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const override {
    MV halfway(x.getMap(), x.getNumVectors());
    step_->apply(x, halfway, mode);
    step_->apply(halfway, y, mode, alpha, beta);
  }

 private:
  Teuchos::RCP<const OP> step_;
};

}  // namespace example

int main(int argc, char** argv) {
  using namespace example;
  const Tpetra::ScopeGuard scope(&argc, &argv);
  auto known = Anasazi::detail::torusWalk(33);
  const auto op = Teuchos::rcp(new TwoSteps(assemble(known)));
  const auto problem = Teuchos::rcp(new Anasazi::BasicEigenproblem<double, MV, OP>(op, randomVector(*op)));
  problem->setNEV(3);
  problem->setProblem();

  Teuchos::ParameterList parameters;
  parameters.set("Which", "LR").set("Convergence Tolerance", 1e-9).set("Verbosity", Anasazi::FinalSummary);
  parameters.sublist("ABLE").set("Operator Cost", 16);  // flops a row: cheap enough to filter at once
  Anasazi::AbleChebyshevSolMgr<double, MV, OP> solver(problem, parameters);
  if (solver.solve() != Anasazi::Converged || solver.getLeftEigenvectors().is_null()) return EXIT_FAILURE;

  for (auto& value : known.spectrum) value *= value;
  return compare(problem->getSolution(), known.spectrum, 3);
}
