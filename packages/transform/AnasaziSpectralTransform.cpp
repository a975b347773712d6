#include "AnasaziSpectralTransform.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/adapter/Adapters.hpp"
#include "able/adapter/MultiVecStorage.hpp"
#include "able/rational/RationalRun.hpp"
#include "able/tpetra/Compatibility.hpp"
#include "able/transform/TpetraPencil.hpp"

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

detail::Block<double> blockLike(const detail::Block<double>& like, const SpectralTransform::MV& x) {
  detail::Block<double> block = like.zeros(static_cast<int>(x.getNumVectors()));
  Tpetra::deep_copy(Blocks::unwrap(block.storage()), x);
  return block;
}

}  // namespace

SpectralTransform::SpectralTransform(Teuchos::RCP<const Matrix> a, Teuchos::RCP<const Matrix> m,
                                     const Teuchos::ParameterList& parameters)
    : a_(std::move(a)), m_(std::move(m)) {
  const detail::TransformOptions options = detail::parseTransformOptions(parameters);
  if (options.type == "rational" || options.shift.imag() != 0)
    throw AbleParameterError(
        R"(the "Type" rational and "Shift Imaginary" give no single real operator; use AblePencilSolMgr)");
  if (a_.is_null() || !a_->isFillComplete())
    throw AbleParameterError("a spectral transformation needs A as a fill-complete Tpetra::CrsMatrix");
  pencil_ = detail::tpetraPencil<double>(a_, m_, MV(a_->getDomainMap(), 1), 1).stored(options);
  if (m_.is_null()) m_ = identityLike(*a_);
  const auto solve =
      options.shifted() ? pencil_->systems().shifted(options.shift, true) : pencil_->systems().mass();
  if (!solve) throw AbleShiftError(singularMessage(options));
  transform_ = std::make_shared<detail::TransformedOperator<double>>(
      detail::TransformedOperator<double>{pencil_->products(), options, solve});
}

std::complex<double> SpectralTransform::toEigenvalue(std::complex<double> theta) const {
  return transform_->toEigenvalue(theta);
}

void SpectralTransform::applyInverse(const MV& b, MV& x, Teuchos::ETransp mode) const {
  const auto solution =
      transform_->inverseTimes(blockLike(pencil_->products().initial, b), mode != Teuchos::NO_TRANS);
  Tpetra::deep_copy(x, Blocks::unwrap(solution.storage()));
}

void SpectralTransform::apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const {
  const detail::Block<double> given = blockLike(pencil_->products().initial, x),
                              product = given.zeros(given.width());
  transform_->apply(given, product, mode != Teuchos::NO_TRANS);
  y.update(alpha, Blocks::unwrap(product.storage()), beta);
}

}  // namespace Anasazi
