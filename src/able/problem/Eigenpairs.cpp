#include "able/problem/Eigenpairs.hpp"

#include "able/ritz/Ordering.hpp"
#include "able/ritz/Packing.hpp"

namespace Anasazi::detail {
namespace {

/// Unit vectors x, M x, and A x - λ M x.
template <class F>
struct Images {
  Images(const Pencil<F>& pencil, const Block<F>& vectors, const Points& values, Side side) {
    std::vector<double> lengths = unpackedNorms<F>(vectors.norms(), values);
    lost = indicesWhere(count(lengths), [&](int j) { return lengths[j] == 0 || std::isinf(lengths[j]); });
    for (double& length : lengths) length = length > 0 ? length : 1;
    x = vectors.transform(diagonalPower<F>(lengths, -1));
    weighted = pencil.weighted(x, side);
    residual = pencil.op(side)(x);
    const Matrix<F> lambda = packedValues<F>(values);
    residual.subtract(weighted, side == Side::left ? lambda.adjoint() : lambda);
    weights = pencil.m ? unpackedNorms<F>(weighted.norms(), values) : std::vector<double>(values.size(), 1);
  }

  Eigenpairs<F> pairs(const Points& values) const {
    constexpr double noEigenvector = 1e150;  // as a residual; it can still be squared
    std::vector<double> norms = unpackedNorms<F>(residual.norms(), values);
    for (const double norm : norms) requireFinite(norm);
    for (const int j : lost) norms[j] = noEigenvector;
    return {values, x, norms, weights};
  }

  Block<F> x, weighted, residual;
  std::vector<double> weights;
  std::vector<int> lost;  // the vectors that were zero, or have overflowed
};

}  // namespace

template <class F>
Points packedProducts(const Block<F>& x, const Block<F>& y, const Points& values) {
  const Matrix<Complex> p = unpacking<F>(values), all = p.adjoint() * x.inner(y).toComplex() * p;
  Points products(values.size());
  for (int j = 0; j < count(values); ++j) products[j] = all(j, j);
  return products;
}

template <class F>
Eigenpairs<F> Eigenpairs<F>::measure(const Pencil<F>& pencil, const Block<F>& vectors, const Points& values,
                                     Side side) {
  return vectors.empty() ? Eigenpairs() : Images<F>(pencil, vectors, values, side).pairs(values);
}

// The correction (M x)* (A x - λ M x) / ‖M x‖² is tiny, so it removes the rounding of the small eigenproblem.
template <class F>
Eigenpairs<F> Eigenpairs<F>::refine(const Pencil<F>& pencil, const Block<F>& vectors, const Points& values) {
  const Images<F> images(pencil, vectors, values, Side::right);
  const Points products = packedProducts(images.weighted, images.residual, values);
  Points refined = values;
  for (int j = 0; j < count(values); ++j) {
    const Complex correction = images.weights[j] > 0 ? products[j] / std::pow(images.weights[j], 2) : 0;
    const Complex value = values[j] + (pencil.isSelfAdjoint() ? correction.real() : correction);
    const int side = pairIndex<F>(values[j]);
    if (side == pairIndex<F>(value)) refined[j] = value;
    if (side == -1) refined[j] = std::conj(refined[j - 1]);
  }
  images.residual.subtract(images.weighted, packedValues<F>(refined) - packedValues<F>(values));
  return images.pairs(refined);
}

template <class F>
double Eigenpairs<F>::largestExcess(const Tolerance& tolerance) const {
  double largest = 0;
  for (int j = 0; j < size(); ++j) largest = std::max(largest, excess(j, tolerance));
  return largest;
}

template <class F>
std::vector<int> Eigenpairs<F>::passing(const Tolerance& tolerance) const {
  return indicesWhere(size(), [&](int j) { return excess(j, tolerance) <= 1; });
}

template <class F>
Eigenpairs<F> Eigenpairs<F>::subset(const std::vector<int>& chosen) const {
  if (size() == 0 || chosen == firstIndices(size())) return *this;
  return {pick(values, chosen), vectors.times(Matrix<F>::identity(size()).columns(chosen)),
          pick(residuals, chosen), pick(weights, chosen)};
}

template struct Eigenpairs<double>;
template struct Eigenpairs<Complex>;
ABLE_FOR_BOTH_FIELDS(packedProducts);

}  // namespace Anasazi::detail
