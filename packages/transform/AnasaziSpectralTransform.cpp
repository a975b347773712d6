#include "AnasaziSpectralTransform.hpp"

#include <sstream>

#include "AnasaziAbleErrors.hpp"
#include "able/tpetra/blocks/BlockKernels.hpp"

namespace Anasazi {
namespace {

using Crs = SpectralTransform::Matrix;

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

void requireSameSpace(const Crs& matrix, const Tpetra::Map<>& space) {
  if (!matrix.isFillComplete() || !matrix.getDomainMap()->isSameAs(space) ||
      !matrix.getRangeMap()->isSameAs(space)) {
    throw AbleParameterError("A and M must be square and fill-complete, with the same size and distribution");
  }
}

std::string singularMessage(const detail::TransformOptions& options) {
  if (!options.shifted()) return "the mass matrix is singular; give a shift";
  std::ostringstream message;
  message << "the shift " << options.shift
          << " hits an eigenvalue, so that A - shift M is singular; move it a little";
  return message.str();
}

}  // namespace

SpectralTransform::SpectralTransform(Teuchos::RCP<const Matrix> a, Teuchos::RCP<const Matrix> m,
                                     const Teuchos::ParameterList& parameters)
    : options_(detail::parseTransformOptions(parameters)), a_(std::move(a)), m_(std::move(m)) {
  if (a_.is_null() || !a_->isFillComplete())
    throw AbleParameterError("a spectral transformation needs A as a fill-complete Tpetra::CrsMatrix");
  if (m_.is_null()) m_ = identityLike(*a_);
  requireSameSpace(*a_, *a_->getDomainMap());
  requireSameSpace(*m_, *a_->getDomainMap());
  Teuchos::RCP<const Matrix> k = m_;
  if (options_.shifted()) {
    const auto sum = a_->add(-options_.shift, *m_, 1, a_->getDomainMap(), a_->getRangeMap(), Teuchos::null);
    k = Teuchos::rcp_dynamic_cast<const Matrix>(sum, true);
  }
  solver_ = options_.direct ? detail::directSolver(k, options_) : detail::iterativeSolver(k, options_);
  if (!solver_ || (options_.direct && !inverts(*k))) throw AbleShiftError(singularMessage(options_));
}

// Rounding can give a singular matrix nonzero pivots. The residual of a solve then stays large.
bool SpectralTransform::inverts(const Matrix& k) const {
  MV b(getDomainMap(), 1), x(getDomainMap(), 1);
  detail::BlockKernels<double, MV>::randomize(b, 1);
  const double before = b.getVector(0)->norm2();
  applyInverse(b, x);
  k.apply(x, b, Teuchos::NO_TRANS, -1, 1);
  return b.getVector(0)->norm2() < 1e-3 * before;
}

std::complex<double> SpectralTransform::toEigenvalue(std::complex<double> theta) const {
  if (!options_.shifted()) return theta;
  const std::complex<double> offset =
      options_.type == "cayley" ? (options_.shift - options_.cayleyZero) / (theta - 1.0) : 1.0 / theta;
  return {options_.shift + offset.real(), theta.imag() == 0 ? 0 : offset.imag()};
}

// The Cayley transform is I + (σ - τ)(A - σM)⁻¹ M.
void SpectralTransform::apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const {
  const Matrix& numerator = options_.shifted() ? *m_ : *a_;
  MV halfway(x.getMap(), x.getNumVectors()), product(x.getMap(), x.getNumVectors());
  if (mode == Teuchos::NO_TRANS) {
    numerator.apply(x, halfway);
    applyInverse(halfway, product);
  } else {
    applyInverse(x, halfway, mode);
    numerator.apply(halfway, product, mode);
  }
  if (options_.type == "cayley") product.update(1, x, options_.shift - options_.cayleyZero);
  y.update(alpha, product, beta);
}

}  // namespace Anasazi
