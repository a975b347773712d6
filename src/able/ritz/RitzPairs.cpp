#include "able/ritz/RitzPairs.hpp"

#include <utility>

#include "able/dense/Factorizations.hpp"
#include "able/ritz/Copies.hpp"

namespace Anasazi::detail {

Matrix<Complex> realBasis(const Matrix<Complex>& vectors) {
  const int k = vectors.cols();
  const auto parts = Matrix<double>::generate(vectors.rows(), 2 * k, [&](int i, int j) {
    return j < k ? vectors(i, j).real() : vectors(i, j - k).imag();
  });
  return svd(parts).u.columns(0, k).toComplex();
}

template <class F>
RitzPairs<F>::RitzPairs(Combination<F> basis, Schur<F> projection, const Ordering& ordering,
                        const Tolerance& tolerance, int number)
    : basis_(std::move(basis)),
      projection_(std::move(projection)),
      coefficients_(basis_.width(), basis_.width()) {
  const Eigensystem system(projection_);
  const Points& all = system.values();
  std::vector<bool> taken(all.size());
  for (const int i : ordering.rank(all)) {
    if (size() >= number) break;
    if (taken[i] || pairIndex<F>(all[i]) == -1) continue;
    if (addCopies(system, i, copyRadius * tolerance.target(all[i]), taken)) continue;
    taken[i] = true;
    const Matrix<Complex> vector = system.eigenvector(i);
    add(all[i], isReal<F> && all[i].imag() == 0 ? realBasis(vector) : vector, i);
  }
  coefficients_ = basis_.ranks().agreed(coefficients_.columns(0, size()));
}

template <class F>
bool RitzPairs<F>::addCopies(const Eigensystem& system, int index, double radius, std::vector<bool>& taken) {
  const Points& all = system.values();
  // Rounding can turn two real copies into a pair.
  const bool onAxis = isReal<F> && std::abs(all[index].imag()) < radius;
  std::vector<int> copies;
  Complex sum = 0;
  for (const int i : system.near(onAxis ? all[index].real() : all[index], radius)) {
    const bool partnerTaken = pairIndex<F>(all[i]) == -1 && taken[i - 1];
    if (taken[i] || partnerTaken || (isReal<F> && !onAxis && all[i].imag() <= 0)) continue;
    copies.push_back(i);
    sum += all[i] - all[index];
  }
  if (copies.size() < 2) return false;
  const auto space = system.eigenspace(copies, radius);
  if (!space) return false;
  const Matrix<Complex> vectors = onAxis ? realBasis(*space) : *space;
  const Complex mean = all[index] + sum / static_cast<double>(copies.size());
  for (int j = 0; j < count(copies); ++j) {
    taken[copies[j]] = true;
    add(onAxis ? mean.real() : mean, vectors.columns(j, 1), copies[j]);
  }
  return true;
}

template <class F>
void RitzPairs<F>::add(Complex value, const Matrix<Complex>& vector, int source) {
  const Points members = pairIndex<F>(value) == 0 ? Points{value} : Points{value, std::conj(value)};
  coefficients_.setBlock(0, size(), pack<F>(vector.resized(vector.rows(), count(members)), members));
  for (const Complex member : members) {
    values_.push_back(member);
    sources_.push_back(source);
  }
}

template <class F>
void RitzPairs<F>::setResidualsFromImage(const Block<F>& image) {
  const Matrix<F> coordinates = basis_.coordinates(coefficients_);
  const Block<F> residual = image.transform(coordinates);
  residual.subtract(basis_.stored(), coordinates * packedValues<F>(values_));
  residuals_ = unpackedNorms<F>(residual.norms(), values_);
}

template <class F>
void RitzPairs<F>::setResidualsFromRelation(const Matrix<F>& h) {
  const Matrix<F> residual =
      h * coefficients_ - coefficients_.resized(h.rows(), size()) * packedValues<F>(values_);
  residuals_.clear();
  for (int j = 0; j < size(); ++j) residuals_.push_back(residual.columns(j, 1).norm());
  residuals_ = unpackedNorms<F>(residuals_, values_);
}

template <class F>
typename RitzPairs<F>::SchurVectors RitzPairs<F>::schurVectors(const std::vector<int>& chosen) const {
  if (chosen.empty()) return {Matrix<F>(basis_.width(), 0), {}};
  const Schur<F> reordered = basis_.ranks().agreed(projection_.withInFront(pick(sources_, chosen)));
  const int width = reordered.front();
  return {reordered.z().columns(0, width), reordered.t().resized(width, width)};
}

template <class F>
Matrix<F> RitzPairs<F>::projectionBeyond(const std::vector<int>& chosen) const {
  const Schur<F> reordered = ranks().agreed(projection_.withInFront(pick(sources_, chosen)));
  const int first = reordered.front(), order = basis_.width() - first;
  return reordered.t().block(first, first, order, order);
}

template class RitzPairs<double>;
template class RitzPairs<Complex>;

}  // namespace Anasazi::detail
