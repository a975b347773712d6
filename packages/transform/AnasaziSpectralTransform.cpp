#include "AnasaziSpectralTransform.hpp"

#include <AnasaziBasicEigenproblem.hpp>

#include "able/inner/TpetraPencil.hpp"
#include "able/parameters/ListReader.hpp"
#include "able/transform/Inversion.hpp"

namespace Anasazi {
namespace {

using Crs = SpectralTransform::Matrix;
using Blocks = detail::MultiVecStorage<double, SpectralTransform::MV>;

Teuchos::RCP<const Crs> identityLike(const Crs& a) {
  const auto map = a.getDomainMap();
  const auto identity = Teuchos::rcp(new Crs(map, 1));
  for (int i = 0; i < detail::localSize(*map); ++i) {
    identity->insertGlobalValues(map->getGlobalElement(i), Teuchos::tuple(map->getGlobalElement(i)),
                                 Teuchos::tuple(1.0));
  }
  identity->fillComplete();
  return identity;
}

std::string singularMessage(const detail::TransformOptions& options) {
  if (!options.shifted()) return "the mass matrix is singular; give a shift";
  return "the shift " + detail::complexText(options.shift, 12) +
         " hits an eigenvalue, so that A - shift M is singular; move it a little";
}

detail::Side sideOf(Teuchos::ETransp mode) {
  return mode == Teuchos::NO_TRANS ? detail::Side::right : detail::Side::left;
}

}  // namespace

struct SpectralTransform::Inverted {
  Inverted(detail::Problem<double> posed, const detail::TransformOptions& options)
      : problem(std::move(posed)), solver(problem.makeSolver(problem)) {
    problem.pencil.rest();
    inversion = detail::Inversion<double>::of(problem, options, *solver, ledger);
    if (!inversion) throw AbleShiftError(singularMessage(options));
  }

  detail::Block<double> copyOf(const MV& x) const {
    detail::Block<double> block = problem.start.zeros(static_cast<int>(x.getNumVectors()));
    Tpetra::deep_copy(Blocks::unwrap(block.storage()), x);
    return block;
  }

  detail::Problem<double> problem;
  std::shared_ptr<detail::LinearSolver<double>> solver;
  detail::Ledger ledger{{}, 0};
  std::unique_ptr<detail::Inversion<double>> inversion;
};

SpectralTransform::SpectralTransform(Teuchos::RCP<const Matrix> a, Teuchos::RCP<const Matrix> m,
                                     const Teuchos::ParameterList& parameters)
    : a_(std::move(a)), m_(std::move(m)) {
  const detail::TransformOptions options = detail::parseTransformOptions(parameters);
  if (options.type == detail::TransformType::rational || options.shift.imag() != 0)
    throw AbleParameterError(
        R"(the "Type" rational and "Shift Imaginary" give no single real operator; use AblePencilSolMgr)");
  if (a_.is_null() || !a_->isFillComplete())
    throw AbleParameterError("a spectral transformation needs A as a fill-complete Tpetra::CrsMatrix");
  BasicEigenproblem<double, MV, Tpetra::Operator<double>> pencil(a_, m_,
                                                                 Teuchos::rcp(new MV(a_->getDomainMap(), 1)));
  detail::Options outer;
  outer.tolerance = detail::ListReader(parameters).number("Convergence Tolerance", false);
  inverted_ = std::make_shared<Inverted>(
      detail::poseTpetraPencil(pencil, outer, detail::parseSolverOptions(parameters)), options);
  if (m_.is_null()) m_ = identityLike(*a_);
}

std::complex<double> SpectralTransform::toEigenvalue(std::complex<double> theta) const {
  return inverted_->inversion->toEigenvalue(theta);
}

void SpectralTransform::applyInverse(const MV& b, MV& x, Teuchos::ETransp mode) const {
  const auto solution = inverted_->inversion->inverseTimes(inverted_->copyOf(b), sideOf(mode));
  Tpetra::deep_copy(x, Blocks::unwrap(solution.storage()));
}

void SpectralTransform::apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const {
  const detail::Block<double> given = inverted_->copyOf(x), product = given.zeros(given.width());
  inverted_->inversion->apply(given, product, sideOf(mode));
  y.update(alpha, Blocks::unwrap(product.storage()), beta);
}

}  // namespace Anasazi
