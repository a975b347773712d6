#include "AnasaziAblePencilSolMgr.hpp"

#include <AnasaziBasicEigenproblem.hpp>

#include "able/inner/TpetraPencil.hpp"

namespace Anasazi {

template <class S>
AbleBasicPencilSolMgr<S>::AbleBasicPencilSolMgr(const typename Base::ProblemPtr& problem,
                                                const Teuchos::ParameterList& parameters)
    : Base(problem, parameters) {
  this->options().transform = detail::parseTransformOptions(parameters);
  solverOptions_ = detail::parseSolverOptions(parameters);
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
detail::Problem<S> AbleBasicPencilSolMgr<S>::pose() const {
  return detail::poseTpetraPencil(this->getProblem(), this->options(), solverOptions_);
}

template class AbleBasicPencilSolMgr<double>;
#ifdef HAVE_TPETRA_INST_COMPLEX_DOUBLE
template class AbleBasicPencilSolMgr<std::complex<double>>;
#endif

}  // namespace Anasazi
