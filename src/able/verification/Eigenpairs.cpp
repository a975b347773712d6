#include "able/verification/Eigenpairs.hpp"

#include "able/ritz/Ordering.hpp"
#include "able/ritz/Packing.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
Block<F> unitVectors(const Block<F>& vectors, const Points& values) {
  return vectors.transform(diagonalPower<F>(unpackedNorms<F>(vectors.norms(), values), -1));
}

/// Overwrites the image with the residuals.
template <class F>
Eigenpairs<F> withResiduals(LinearMap<F>& op, const Block<F>& x, const Block<F>& image, const Points& values,
                            const Matrix<F>& lambda) {
  image.subtract(x, lambda);
  const std::vector<double> residuals = unpackedNorms<F>(image.norms(), values);
  for (const double residual : residuals) op.requireFinite(residual);
  return {values, x, residuals};
}

}  // namespace

template <class F>
Eigenpairs<F> Eigenpairs<F>::measureRight(LinearMap<F>& op, const Block<F>& vectors, const Points& values) {
  const Block<F> x = unitVectors(vectors, values);
  return withResiduals(op, x, op(x), values, packedValues<F>(values));
}

template <class F>
Eigenpairs<F> Eigenpairs<F>::measureLeft(LinearMap<F>& adjoint, const Block<F>& vectors,
                                         const Points& values) {
  const Block<F> x = unitVectors(vectors, values);
  return withResiduals(adjoint, x, adjoint(x), values, packedValues<F>(values).adjoint());
}

// The correction x* (A x - λ x) is tiny, so it removes the rounding of the small eigenproblem.
template <class F>
Eigenpairs<F> Eigenpairs<F>::refine(LinearMap<F>& op, const Block<F>& vectors, const Points& values,
                                    bool hermitian) {
  const Block<F> x = unitVectors(vectors, values), residual = op(x);
  residual.subtract(x, packedValues<F>(values));
  const Matrix<Complex> p = unpacking<F>(values),
                        correction = p.adjoint() * x.inner(residual).toComplex() * p;
  Points refined = values;
  for (int j = 0; j < count(values); ++j) {
    const Complex value = values[j] + (hermitian ? correction(j, j).real() : correction(j, j));
    const int side = pairIndex<F>(values[j]);
    if (side == pairIndex<F>(value)) refined[j] = value;
    if (side == -1) refined[j] = std::conj(refined[j - 1]);
  }
  return withResiduals(op, x, residual, refined, packedValues<F>(refined) - packedValues<F>(values));
}

template <class F>
Eigenpairs<F> Eigenpairs<F>::subset(const std::vector<int>& chosen) const {
  if (chosen == firstIndices(size())) return *this;
  return {pick(values, chosen), vectors.times(Matrix<F>::identity(size()).columns(chosen)),
          pick(residuals, chosen)};
}

template struct Eigenpairs<double>;
template struct Eigenpairs<Complex>;

}  // namespace Anasazi::detail
