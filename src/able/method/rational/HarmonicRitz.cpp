#include "able/method/rational/HarmonicRitz.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/dense/Eigensystem.hpp"
#include "able/dense/Triangular.hpp"
#include "able/ritz/Ordering.hpp"
#include "able/ritz/Packing.hpp"
#include "able/ritz/RitzPairs.hpp"

namespace Anasazi::detail {

// With S = [S₁; B] and S₁ s = θ s, the Ritz vector has M x = V W S s and A x - λ M x = (τ - λ) V W [0; B s].
template <class F>
HarmonicRitz<F>::HarmonicRitz(KrylovForm<F> form, const Ranks& ranks)
    : form_(std::move(form)), ranks_(&ranks) {
  const int m = form_.s.cols(), b = form_.s.rows() - m;
  if (!std::isfinite(form_.s.norm()))
    throw AbleInnerSolveError(
        "the solves with A - s M gave dependent results, since the pencil is singular to rounding over a "
        "whole region; scale the matrices, or study the pseudospectrum");
  schur_ = ranks.agreed(Schur<F>(form_.s.resized(m, m)));
  const TriangularEigenvectors vectors = ranks.agreed(triangularEigenvectors(schur_));
  const Matrix<Complex> residuals =
      b == 0 ? Matrix<Complex>(0, m) : (form_.s.block(m, 0, b, m) * schur_.z()).toComplex() * vectors.right;
  double norm = 0;
  for (int j = 0; j < m; ++j) norm = std::max(norm, schur_.t().columns(j, 1).norm());
  for (int j = 0; j < m; ++j) {
    const Complex value = toEigenvalue(schur_.values()[j]);
    const double stretch = std::norm(value - form_.tau);
    ritz_.push_back({value, stretch * residuals.columns(j, 1).norm(), stretch * doubleEpsilon * norm,
                     vectors.conditions[j]});
  }
}

template <class F>
Complex HarmonicRitz<F>::toEigenvalue(Complex theta) const {
  constexpr double tiny = 1e-140;  // its inverse can still be squared
  if (std::abs(theta) < tiny) theta = theta == 0.0 ? tiny : tiny * (theta / std::abs(theta));
  return theta.imag() == 0 ? Complex(form_.tau + 1 / theta.real()) : form_.tau + 1.0 / theta;
}

template <class F>
Points HarmonicRitz<F>::values() const {
  Points result;
  for (const RationalRitzValue& ritz : ritz_) result.push_back(ritz.value);
  return result;
}

template <class F>
int HarmonicRitz<F>::partner(int j) const {
  return j + pairIndex<F>(schur_.values()[j]);
}

template <class F>
KrylovForm<F> HarmonicRitz<F>::sortedBy(const std::vector<int>& groups, Points& values) const {
  const int m = size(), b = form_.s.rows() - m;
  Schur<F> schur = schur_;
  std::vector<int> now = groups;
  for (int group = 0; group < *std::max_element(now.begin(), now.end()); ++group) {
    std::vector<int> chosen;
    for (int j = 0; j < m; ++j) {
      if (now[j] <= group) chosen.push_back(j);
    }
    schur = schur.withInFront(chosen);
    std::stable_partition(now.begin(), now.end(), [&](int other) { return other <= group; });
  }
  schur = ranks_->agreed(std::move(schur));
  values.clear();
  for (const Complex theta : schur.values()) values.push_back(toEigenvalue(theta));
  KrylovForm<F> sorted{form_.tau, form_.w, schur.t().resized(m + b, m), form_.x * schur.z()};
  sorted.w.setBlock(0, 0, form_.w.columns(0, m) * schur.z());
  if (b > 0) sorted.s.setBlock(m, 0, form_.s.block(m, 0, b, m) * schur.z());
  return sorted;
}

template <class F>
Matrix<F> HarmonicRitz<F>::coordinates(const std::vector<int>& chosen,
                                       const std::vector<double>& resolution) const {
  const Eigensystem system(schur_);
  const Points values = pick(this->values(), chosen);
  Matrix<Complex> vectors(size(), count(chosen));
  std::vector<bool> done(chosen.size());
  for (int j = 0; j < count(chosen); ++j) {
    if (done[j] || pairIndex<F>(values[j]) < 0) continue;
    std::vector<int> copies;
    for (int i = j; i < count(chosen); ++i) {
      if (!done[i] && std::abs(values[i] - values[j]) <= resolution[j]) copies.push_back(i);
    }
    const double coupling = 10 * resolution[j] * std::norm(system.values()[chosen[j]]);
    auto space = count(copies) > 1 ? system.eigenspace(pick(chosen, copies), coupling) : std::nullopt;
    if (!space) copies = {j};
    if (!space) space = system.eigenvector(chosen[j]);
    // Rounding can turn copies of a real value into pairs. Any real basis of their space will do.
    if (isReal<F> && count(copies) > 1 && std::abs(values[j].imag()) <= resolution[j] / 2) {
      const int c = count(copies);
      const Matrix<Complex> real = realBasis(*space);
      space = Matrix<Complex>::generate(size(), c, [&](int i, int k) {
        return Complex(real(i, k).real(),
                       values[copies[k]].imag() > 0 && k + 1 < c ? real(i, k + 1).real() : 0);
      });
    }
    for (int k = 0; k < count(copies); ++k) {
      vectors.setBlock(0, copies[k], space->columns(k, 1));
      done[copies[k]] = true;
    }
  }
  return ranks_->agreed(pack<F>(vectors, values));
}

template class HarmonicRitz<double>;
template class HarmonicRitz<Complex>;

}  // namespace Anasazi::detail
