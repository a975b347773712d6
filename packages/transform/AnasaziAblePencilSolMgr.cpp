#include "AnasaziAblePencilSolMgr.hpp"

#include <AnasaziBasicEigenproblem.hpp>

#include "able/transform/PencilSolve.hpp"
#include "able/transform/TpetraPencil.hpp"

namespace Anasazi {
namespace {

using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;

Teuchos::RCP<const SpectralTransform::Matrix> asMatrix(const Teuchos::RCP<const OP>& op) {
  const auto matrix = Teuchos::rcp_dynamic_cast<const SpectralTransform::Matrix>(op);
  if (matrix.is_null() != op.is_null()) throw AbleParameterError("A and M must be Tpetra::CrsMatrix objects");
  return matrix;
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

detail::Solution<double> AblePencilSolMgr::findSolution() {
  const auto& given = getProblem();
  const auto a = asMatrix(given.getA().is_null() ? given.getOperator() : given.getA());
  const auto pencil =
      detail::tpetraPencil(a, asMatrix(given.getM()), *given.getInitVec(), given.getNEV(), transformOptions_);
  const auto solveStandard = [&](const detail::Hooks<double>& steering) {
    BasicEigenproblem<double, MV, OP> standard(a, Teuchos::rcp_const_cast<MV>(given.getInitVec()));
    standard.setNEV(given.getNEV());
    standard.setHermitian(given.isHermitian());
    return detail::solve(detail::translate(standard, Teuchos::RCP<const OP>(), options()), options(),
                         ordering(), steering);
  };
  return detail::solvePencil<double>(
      *pencil, {options(), ordering(), hooks(), given.isHermitian(), parameters_.isParameter("Sort Manager"),
                solveStandard, [&] { return detail::diagonalSpread(*a, asMatrix(given.getM()).get()); }});
}

}  // namespace Anasazi
