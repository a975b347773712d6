#pragma once

#include "able/dense/Schur.hpp"
#include "able/method/rational/Decomposition.hpp"

namespace Anasazi::detail {

/// A harmonic Ritz value of the pencil. The residual is ‖A x - λ M x‖ / ‖M x‖.
struct RationalRitzValue {
  Complex value;
  double residual = 0;
  double rounding = 0;   ///< what the small matrices add to the residual
  double condition = 1;  ///< within the subspace
};

/// The Schur form of a Krylov form, and its Ritz values. In the real field the members of a pair stand side
/// by side, and the one with the negative imaginary part comes first, since 1 / (λ - τ) conjugates.
template <class F>
class HarmonicRitz {
 public:
  HarmonicRitz() = default;

  /// Collective, as are sortedBy() and coordinates().
  HarmonicRitz(KrylovForm<F> form, const Ranks& ranks);

  int size() const { return count(ritz_); }
  const RationalRitzValue& operator[](int j) const { return ritz_[j]; }
  Points values() const;
  const std::vector<RationalRitzValue>& all() const { return ritz_; }
  const KrylovForm<F>& form() const { return form_; }

  /// The index of the conjugate of a real problem's value, or else j.
  int partner(int j) const;

  /// The form with a triangular S, whose values are sorted by their group. Pairs must share a group.
  KrylovForm<F> sortedBy(const std::vector<int>& groups, Points& values) const;

  /// Packed Ritz vectors, as combinations of the columns of the form. The indices list each pair with its
  /// positive imaginary part first. Values within `resolution` of each other get independent vectors, unless
  /// they are defective.
  Matrix<F> coordinates(const std::vector<int>& chosen, const std::vector<double>& resolution) const;

 private:
  Complex toEigenvalue(Complex theta) const;

  KrylovForm<F> form_;
  const Ranks* ranks_ = nullptr;
  Schur<F> schur_;
  std::vector<RationalRitzValue> ritz_;
};

}  // namespace Anasazi::detail
