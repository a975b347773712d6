#include "AnasaziAblePencilSolMgr.hpp"

#include <AnasaziBasicEigenproblem.hpp>

#include "able/transform/Pencil.hpp"

namespace Anasazi {
namespace {

using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;

Teuchos::RCP<const SpectralTransform::Matrix> asMatrix(const Teuchos::RCP<const OP>& op) {
  const auto matrix = Teuchos::rcp_dynamic_cast<const SpectralTransform::Matrix>(op);
  if (matrix.is_null() != op.is_null()) throw AbleParameterError("A and M must be Tpetra::CrsMatrix objects");
  return matrix;
}

detail::Solution<double> solveTransformed(const Eigenproblem<double, MV, OP>& problem,
                                          const detail::Options& options, const detail::Ordering& ordering,
                                          const detail::Hooks<double>& hooks) {
  try {
    return detail::solve(detail::translate(problem, Teuchos::RCP<const OP>(), options), options, ordering,
                         hooks);
  } catch (const AbleAdjointError&) {
    throw AbleInnerSolveError(
        "the inner solves of the two sides disagree: the inner solve is too loose, or cannot "
        "transpose, or the shift nearly hits an eigenvalue");
  }
}

void addEarlierWork(AbleReport& report, const AbleReport& earlier) {
  for (AbleCycle& cycle : report.history) cycle.applies += earlier.applies + earlier.adjointApplies;
  report.history = detail::concatenate(earlier.history, report.history);
  report.applies += earlier.applies;
  report.adjointApplies += earlier.adjointApplies;
  report.iterations += earlier.iterations;
  report.restarts += earlier.restarts;
}

}  // namespace

AblePencilSolMgr::AblePencilSolMgr(const ProblemPtr& problem, const Teuchos::ParameterList& parameters)
    : AbleChebyshevSolMgr(problem, parameters),
      parameters_(parameters),
      transformOptions_(detail::parseTransformOptions(parameters)) {
  if (!problem->getAuxVecs().is_null())
    throw AbleParameterError("AblePencilSolMgr takes no auxiliary vectors");
}

Teuchos::RCP<const Teuchos::ParameterList> AblePencilSolMgr::getValidParameters() {
  const auto list = Teuchos::parameterList(*detail::validParameters());
  detail::addTransformKeys(*list);
  return list;
}

// The residuals of the pencil are those of the operator times factors that are not known in advance. If they
// miss the tolerance, it is tightened, and the solve goes on from its own vectors.
detail::Solution<double> AblePencilSolMgr::findSolution() {
  constexpr int maxRounds = 3;
  const auto& given = getProblem();
  const auto transform = Teuchos::rcp(
      new SpectralTransform(asMatrix(given.getA().is_null() ? given.getOperator() : given.getA()),
                            asMatrix(given.getM()), parameters_));
  const detail::Pencil pencil(*transform, transformOptions_, options(), *given.getInitVec());
  const detail::Ordering order = transformOptions_.shifted() ? detail::Ordering("LM", true) : ordering();
  BasicEigenproblem<double, MV, OP> transformed(transform,
                                                MultiVecTraits<double, MV>::CloneCopy(*given.getInitVec()));
  transformed.setNEV(given.getNEV());
  transformed.setHermitian(given.isHermitian() && given.getM().is_null());
  const double tightest = 30 * transformOptions_.innerTolerance();
  detail::Options inner = options();
  inner.relativeTolerance = true;
  inner.tolerance = std::max(inner.tolerance, tightest);
  AbleReport earlier;
  for (int round = 1;; ++round) {
    detail::Solution<double> solution = solveTransformed(transformed, inner, order, hooks());
    const bool innerConverged = solution.report.converged;
    if (innerConverged) transformed.setInitVec(detail::MultiVecStorage<double, MV>::release(solution.right));
    const double excess = pencil.transformBack(solution);
    addEarlierWork(solution.report, earlier);
    if (!innerConverged || excess <= 1 || inner.tolerance <= tightest || round == maxRounds) return solution;
    inner.tolerance = std::max(inner.tolerance / (10 * excess), tightest);
    earlier = solution.report;
  }
}

}  // namespace Anasazi
