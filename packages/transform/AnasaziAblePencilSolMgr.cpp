#include "AnasaziAblePencilSolMgr.hpp"

#include <AnasaziBasicEigenproblem.hpp>

#include "able/transform/TpetraPencil.hpp"

namespace Anasazi {
namespace {

template <class S>
Teuchos::RCP<const Tpetra::CrsMatrix<S>> asMatrix(const Teuchos::RCP<const Tpetra::Operator<S>>& op) {
  const auto matrix = Teuchos::rcp_dynamic_cast<const Tpetra::CrsMatrix<S>>(op);
  if (matrix.is_null() != op.is_null()) throw AbleParameterError("A and M must be Tpetra::CrsMatrix objects");
  return matrix;
}

}  // namespace

template <class S>
AbleBasicPencilSolMgr<S>::AbleBasicPencilSolMgr(const typename Base::ProblemPtr& problem,
                                                const Teuchos::ParameterList& parameters)
    : Base(problem, parameters),
      hasSortManager_(parameters.isParameter("Sort Manager")),
      transformOptions_(detail::parseTransformOptions(parameters)) {
  if (!problem->getAuxVecs().is_null())
    throw AbleParameterError("AblePencilSolMgr takes no auxiliary vectors");
}

template <class S>
Teuchos::RCP<const Teuchos::ParameterList> AbleBasicPencilSolMgr<S>::getValidParameters() {
  const auto list = Teuchos::parameterList(*detail::validParameters());
  detail::addTransformKeys(*list);
  return list;
}

template <class S>
detail::Solution<S> AbleBasicPencilSolMgr<S>::findSolution() {
  using Vectors = Tpetra::MultiVector<S>;
  using Operator = Tpetra::Operator<S>;
  const auto& given = this->getProblem();
  const detail::Options& options = this->options();
  const auto a = asMatrix<S>(given.getA().is_null() ? given.getOperator() : given.getA());
  const auto solveStandard = [&](const detail::Hooks<S>& steering) {
    BasicEigenproblem<S, Vectors, Operator> standard(a, Teuchos::rcp_const_cast<Vectors>(given.getInitVec()));
    standard.setNEV(given.getNEV());
    standard.setHermitian(given.isHermitian());
    detail::Problem<S> problem = detail::translate(standard, Teuchos::RCP<const Operator>(), options);
    problem.perturbationByEntries = detail::perturbationByEntries<S, Vectors, Operator>(a, {});
    return detail::solve(problem, options, this->ordering(), steering);
  };
  return detail::tpetraPencil<S>(a, asMatrix<S>(given.getM()), *given.getInitVec(), given.getNEV())
      .solve(transformOptions_, {options,
                                 this->ordering(),
                                 this->hooks(),
                                 given.isHermitian(),
                                 hasSortManager_,
                                 solveStandard,
                                 {}});
}

template class AbleBasicPencilSolMgr<double>;
#ifdef HAVE_TPETRA_INST_COMPLEX_DOUBLE
template class AbleBasicPencilSolMgr<std::complex<double>>;
#endif

}  // namespace Anasazi
