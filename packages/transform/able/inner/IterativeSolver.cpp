#include <BelosLinearProblem.hpp>
#include <BelosSolverFactory.hpp>
#include <BelosTpetraAdapter.hpp>
#include <Ifpack2_Factory.hpp>
#include <Tpetra_RowMatrixTransposer.hpp>
#include <array>
#include <memory>
#include <sstream>

#include "AnasaziAbleErrors.hpp"
#include "able/inner/InnerSolver.hpp"

namespace Anasazi::detail {
namespace {

using Crs = Tpetra::CrsMatrix<double>;
using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;
using Teuchos::RCP;

class Transposed : public OP {
 public:
  explicit Transposed(RCP<const OP> op) : op_(std::move(op)) {}

  RCP<const Tpetra::Map<>> getDomainMap() const override { return op_->getRangeMap(); }
  RCP<const Tpetra::Map<>> getRangeMap() const override { return op_->getDomainMap(); }

  void apply(const MV& x, MV& y, Teuchos::ETransp /*mode*/, double alpha, double beta) const override {
    op_->apply(x, y, Teuchos::TRANS, alpha, beta);
  }

 private:
  RCP<const OP> op_;
};

/// Runs a step of the set-up, which may fail on one rank alone.
template <class Step>
void setUp(const Teuchos::Comm<int>& comm, const std::string& what, Step step) {
  std::string failure;
  try {
    step();
  } catch (const std::exception& error) {
    failure = error.what();
  }
  int failed = 0;
  Teuchos::reduceAll(comm, Teuchos::REDUCE_MAX, failure.empty() ? 0 : 1, Teuchos::outArg(failed));
  if (failed != 0) throw AbleInnerSolveError("the inner solve failed to set up " + what + ". " + failure);
}

RCP<const OP> preconditionerOf(const RCP<const Crs>& k, const SolverOptions& options) {
  if (options.preconditioner == "none") return Teuchos::null;
  RCP<Ifpack2::Preconditioner<double>> preconditioner;
  setUp(*k->getComm(), "the preconditioner " + options.preconditioner, [&] {
    preconditioner = Ifpack2::Factory::create<Tpetra::RowMatrix<double>>(options.preconditioner, k);
    preconditioner->setParameters(options.ifpack2);
    preconditioner->initialize();
    preconditioner->compute();
  });
  return preconditioner;
}

class KrylovSolver {
 public:
  KrylovSolver(const RCP<const Crs>& k, SolverOptions options) : options_(std::move(options)) {
    sides_[0] = {k, preconditionerOf(k, options_)};
    const auto settings = Teuchos::parameterList(options_.belos);
    setUp(*k->getComm(), "the Belos solver " + options_.iterativeSolver, [&] {
      solver_ = Belos::SolverFactory<double, MV, OP>().create(options_.iterativeSolver, settings);
    });
  }

  // One column at a time, since Belos's block methods fail on columns that are dependent or zero.
  void operator()(const MV& b, MV& x, bool adjoint) {
    const Side& side = adjoint ? adjointSide() : sides_[0];
    x.putScalar(0);
    for (std::size_t j = 0; j < b.getNumVectors(); ++j) {
      if (b.getVector(j)->norm2() == 0) continue;
      const auto problem = Teuchos::rcp(
          new Belos::LinearProblem<double, MV, OP>(side.matrix, x.getVectorNonConst(j), b.getVector(j)));
      if (!side.preconditioner.is_null()) problem->setRightPrec(side.preconditioner);
      problem->setProblem();
      solver_->setProblem(problem);
      solveOrThrow(*problem);
    }
  }

 private:
  struct Side {
    RCP<const Crs> matrix;
    RCP<const OP> preconditioner;
  };

  const Side& adjointSide() {
    if (!sides_[1].matrix.is_null()) return sides_[1];
    const RCP<const Crs> transpose = Tpetra::RowMatrixTransposer<double>(sides_[0].matrix).createTranspose();
    const RCP<const OP>& forward = sides_[0].preconditioner;
    const bool shared = !forward.is_null() && forward->hasTransposeApply();
    return sides_[1] = {transpose, shared ? RCP<const OP>(new Transposed(forward))
                                          : preconditionerOf(transpose, options_)};
  }

  static double relativeResidual(const Belos::LinearProblem<double, MV, OP>& problem) {
    MV residual(*problem.getRHS(), Teuchos::Copy);
    problem.getOperator()->apply(*problem.getLHS(), residual, Teuchos::NO_TRANS, -1, 1);
    return residual.getVector(0)->norm2() / problem.getRHS()->getVector(0)->norm2();
  }

  // Rounding often stops Belos short of a tight tolerance. A second solve, for the error that is left, ends
  // at the best that can be had, and the pencil's residuals will show whether that is enough.
  void solveOrThrow(Belos::LinearProblem<double, MV, OP>& problem) {
    std::ostringstream message;
    message << "the inner solve failed: " << options_.iterativeSolver;
    try {
      if (solver_->solve() == Belos::Converged) return;
      if (relativeResidual(problem) < 1e-6 && problem.setProblem()) solver_->solve();
      const double reached = relativeResidual(problem);
      if (reached <= std::min(100 * options_.innerTolerance(), 1e-9)) return;
      message << " reached " << reached << " and not " << options_.innerTolerance() << " in "
              << solver_->getNumIters() << " iterations";
    } catch (const std::logic_error&) {
      message << " broke down, or met NaN";
    }
    message << "; use a stronger preconditioner or Amesos2, or move the shift, which may hit an eigenvalue";
    throw AbleInnerSolveError(message.str());
  }

  SolverOptions options_;
  std::array<Side, 2> sides_;
  RCP<Belos::SolverManager<double, MV, OP>> solver_;
};

}  // namespace

InnerSolver iterativeSolver(const RCP<const Crs>& k, const SolverOptions& options) {
  return KrylovSolver(k, options);
}

}  // namespace Anasazi::detail
