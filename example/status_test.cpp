// A criterion of one's own: stop once each residual is small beside the distance to the imaginary axis.

#include <AnasaziAbleChebyshevSolMgr.hpp>
#include <AnasaziBasicEigenproblem.hpp>

#include "Exact.hpp"

namespace example {

class SignIsClear : public Anasazi::StatusTest<double, MV, OP> {
 public:
  Anasazi::TestStatus checkStatus(Anasazi::Eigensolver<double, MV, OP>* solver) override {
    const auto values = solver->getRitzValues();
    const auto residuals = solver->getRitzRes2Norms();
    passing_.clear();
    for (std::size_t j = 0; j < values.size(); ++j) {
      if (residuals[j] < 1e-3 * std::abs(values[j].realpart)) passing_.push_back(static_cast<int>(j));
    }
    return status_ = howMany() >= solver->getProblem().getNEV() ? Anasazi::Passed : Anasazi::Failed;
  }

  Anasazi::TestStatus getStatus() const override { return status_; }
  std::vector<int> whichVecs() const override { return passing_; }
  int howMany() const override { return static_cast<int>(passing_.size()); }
  void reset() override { status_ = Anasazi::Undefined; }
  void clearStatus() override { reset(); }
  std::ostream& print(std::ostream& os, int /*indent*/) const override {
    return os << howMany() << " signs are clear\n";
  }

 private:
  Anasazi::TestStatus status_ = Anasazi::Undefined;
  std::vector<int> passing_;
};

}  // namespace example

int main(int argc, char** argv) {
  using namespace example;
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto known = Anasazi::detail::brusselator(30);
  const auto jacobian = assemble(known);
  const auto problem =
      Teuchos::rcp(new Anasazi::BasicEigenproblem<double, MV, OP>(jacobian, randomVector(*jacobian)));
  problem->setNEV(2);
  problem->setProblem();

  Teuchos::ParameterList parameters;
  Anasazi::AbleChebyshevSolMgr<double, MV, OP> solver(problem, parameters.set("Which", "LR"));
  solver.setGlobalStatusTest(Teuchos::rcp(new SignIsClear));
  if (solver.solve() != Anasazi::Converged) return EXIT_FAILURE;
  return compare(problem->getSolution(), known.spectrum, 2, 1e-3);
}
