#include <Amesos2.hpp>
#include <Tpetra_RowMatrixTransposer.hpp>

#include <cerrno>
#include "AnasaziAbleErrors.hpp"
#include "able/inner/InnerSolver.hpp"

#include "able/inner/MendedKlu.hpp"

namespace Anasazi::detail {
namespace {

using RealCrs = Tpetra::CrsMatrix<double>;
using RealVectors = Tpetra::MultiVector<double>;

std::string amesos2Name(const std::string& asked) {
  for (const char* name : {"MUMPS", "SuperLU_DIST", "KLU2"}) {
    if (asked == "auto" && Amesos2::query(name)) return name;
  }
  if (Amesos2::query(asked)) return asked;
  throw AbleParameterError(
      R"("Amesos2 Solver" must be auto, or one that this Trilinos has, such as KLU2, not )" + asked);
}

Teuchos::RCP<Amesos2::Solver<RealCrs, RealVectors>> amesos2Solver(const std::string& name,
                                                                  const Teuchos::RCP<const RealCrs>& k) {
  // Amesos2 takes any case, with or without its prefix.
  const std::string lower = Amesos2::tolower(name);
  for (const char* klu : {"klu", "klu2", "amesos2_klu", "amesos2_klu2"}) {
    if (lower == klu) return mendedKlu(k);
  }
  return Amesos2::create<RealCrs, RealVectors>(name, k);
}

class Amesos2Factors {
 public:
  Amesos2Factors(const Teuchos::RCP<const RealCrs>& k, const SolverOptions& options)
      : k_(k), options_(options), solver_(amesos2Solver(amesos2Name(options.directSolver), k)) {
    try {
      configure(false);
    } catch (const std::exception& error) {
      throw AbleParameterError(std::string("Amesos2 refuses its sublist: ") + error.what());
    }
  }

  /// False if K is singular. KLU2 has one message for that and for a lack of memory, which only errno tells
  /// apart.
  bool factorize() {
    std::string failure;
    errno = 0;
    try {
      solver_->symbolicFactorization().numericFactorization();
    } catch (const std::exception& error) {
      failure = error.what();
    }
    constexpr int lacksMemory = 2;
    const int own = failure.empty() ? 0 : errno == ENOMEM ? lacksMemory : 1;
    int failed = 0;
    Teuchos::reduceAll(*k_->getComm(), Teuchos::REDUCE_MAX, own, Teuchos::outArg(failed));
    if (failed == lacksMemory)
      throw AbleMemoryError(solver_->name() + " ran out of memory in a factorisation");
    if (failed != 0 && !isKlu())
      throw AbleInnerSolveError(solver_->name() + " could not factorise the matrix: " + failure);
    if (failed == 0 && !isKlu()) requireBackwardStable();
    return failed == 0;
  }

  // Most solvers of Amesos2 pass over "Transpose" in silence.
  void operator()(const RealVectors& b, RealVectors& x, bool adjoint) {
    if (adjoint && !isKlu()) {
      if (!transpose_)
        transpose_ = directSolver(Tpetra::RowMatrixTransposer<double>(k_).createTranspose(), options_);
      return transpose_(b, x, false);
    }
    if (std::exchange(transposed_, adjoint) != adjoint) configure(adjoint);
    solver_->solve(&x, &b);
  }

 private:
  bool isKlu() const { return solver_->name() == "KLU2"; }

  void configure(bool adjoint) {
    const auto settings = Teuchos::parameterList(options_.amesos2);
    settings->setName("Amesos2").set("Transpose", adjoint);
    settings->sublist(solver_->name());  // without its sublist, a solver does not read "Transpose"
    solver_->setParameters(settings);
  }

  /// A solver for symmetric matrices reads one triangle of any other, and does not complain.
  void requireBackwardStable() {
    RealVectors b(k_->getRowMap(), 1), x(k_->getRowMap(), 1);
    x.putScalar(1);
    k_->apply(x, b);
    solver_->solve(&x, &b);
    k_->apply(x, b, Teuchos::NO_TRANS, -1, 1);
    const double scale = k_->getFrobeniusNorm() * x.getVector(0)->normInf();
    if (b.getVector(0)->norm2() <= 1e-8 * scale) return;
    throw AbleInnerSolveError(
        solver_->name() +
        R"( gives wrong solutions for this matrix, which it may need to be symmetric or definite; choose another "Amesos2 Solver")");
  }

  Teuchos::RCP<const RealCrs> k_;
  SolverOptions options_;
  Teuchos::RCP<Amesos2::Solver<RealCrs, RealVectors>> solver_;
  InnerSolver transpose_;
  bool transposed_ = false;
};

}  // namespace

InnerSolver directSolver(const Teuchos::RCP<const Tpetra::CrsMatrix<double>>& k,
                         const SolverOptions& options) {
  Amesos2Factors factors(k, options);
  return factors.factorize() ? InnerSolver(factors) : nullptr;
}

}  // namespace Anasazi::detail
