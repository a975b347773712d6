// The thick restart of ABLE.
//
// The oblique projection T has spurious values, and a restart that keeps its Schur vectors converges
// erratically. So each side is restarted by orthogonal projection, as Krylov-Schur would restart it. Any two
// Krylov relations of one size can be made biorthogonal again, and the three-term recurrence then goes on.

#include "able/method/able/AbleProcess.hpp"

namespace Anasazi::detail {
namespace {

/// In √ε. Cancellation in oblique bases can amplify the error of the relation from restart to restart. Up to
/// this size, it is still far under what the check for missed values must resolve.
constexpr double largestDrift = 10;

/// Of the tolerable loss, that the pairing after a restart may leave. More would soon need a correction
/// anyway.
constexpr double mildShare = 1e-3;

/// Adds the best value that is not chosen yet: a real one, or else a conjugate pair. Returns if there was
/// one.
bool chooseOneMore(const Points& values, const Ordering& ordering, bool real, std::vector<int>& chosen) {
  for (const int i : ordering.rank(values)) {
    if ((values[i].imag() == 0) != real || std::find(chosen.begin(), chosen.end(), i) != chosen.end())
      continue;
    chosen.push_back(i);
    if (!real) chosen.push_back(i + 1);
    return true;
  }
  return false;
}

/// A conjugate pair may have made one side's choice longer by one. One of the two has a real value to spare.
void equalize(const Points& shortValues, std::vector<int>& shorter, const Points& longValues,
              std::vector<int>& longer, const Ordering& ordering) {
  if (count(shorter) >= count(longer) || chooseOneMore(shortValues, ordering, true, shorter)) return;
  chooseOneMore(longValues, ordering, true, longer);
  chooseOneMore(shortValues, ordering, false, shorter);
}

/// The most converged values that lie within a relative `width` of one of them.
int widestCluster(const std::vector<Candidate>& candidates, double width) {
  std::ptrdiff_t widest = 0;
  for (const Candidate& centre : candidates) {
    const auto belongs = [&](const Candidate& other) {
      return std::max(other.residual, std::abs(other.value - centre.value)) <= width * std::abs(centre.value);
    };
    widest = std::max(widest, std::count_if(candidates.begin(), candidates.end(), belongs));
  }
  return static_cast<int>(widest);
}

}  // namespace

template <class F>
Points AbleProcess<F>::restart(const Ordering& ordering, int keep) {
  if (paired_ && !orthonormalizeBases()) return {};
  const Schur<F> leftForm = left_.ranks().agreed(Schur<F>(left_.t()));
  const Points &values = this->schur().values(), &leftValues = leftForm.values();
  std::vector<int> chosen = ordering.best(values, keep),
                   leftChosen = ordering.conjugated().best(leftValues, keep);
  equalize(values, chosen, leftValues, leftChosen, ordering);
  equalize(leftValues, leftChosen, values, chosen, ordering);
  cluster_ = widestCluster(this->candidates(chosen), rootOfEpsilon());

  const auto compress = [&](KrylovBasis<F>& side, Matrix<F>& drift, const Schur<F>& form) {
    if (!(drift.norm() <= largestDrift * rootOfEpsilon() * form.t().norm())) health_ = Health::breakdown;
    drift = drift * form.z().columns(0, form.front());
    return side.restart(form);
  };
  compress(left_, drift_.left, left_.ranks().agreed(leftForm.withInFront(leftChosen)));
  Points dropped = compress(right_, drift_.right, this->schurWithInFront(chosen));
  schur_ = std::nullopt;
  if (left_.size() != right_.size()) health_ = Health::breakdown;
  return dropped;
}

// With [V V₊] = U R, the relation is rewritten for U. The restart forms only the part of U that it keeps.
template <class F>
bool AbleProcess<F>::orthonormalizeBases() {
  const std::array factors{triangularFactor(right_.stored(), random_, setup_.epsilon),
                           triangularFactor(left_.stored(), random_, setup_.epsilon)};
  if (!std::isfinite(factors[0].inverse.norm() + factors[1].inverse.norm())) {
    health_ = Health::breakdown;
    return false;
  }
  right_.rebase(factors[0].r, factors[0].inverse);
  left_.rebase(factors[1].r, factors[1].inverse);
  const int size = right_.size();
  drift_ = {drift_.right * factors[0].inverse.resized(size, size),
            drift_.left * factors[1].inverse.resized(size, size)};
  schur_ = std::nullopt;
  paired_ = false;
  return true;
}

// The kept vectors are paired as a new block would be, and V₊ and W₊ are then made biorthogonal to them.
template <class F>
void AbleProcess<F>::catchUp() {
  if (paired_ || health_ != Health::sound) return;
  paired_ = true;
  schur_ = std::nullopt;
  previousWidth_ = 0;
  rounding_ = 0;
  const int size = right_.size(), width = right_.blockSize();
  const Matrix<F> overlap = left_.stored().inner(right_.stored()), identity = Matrix<F>::identity(size);
  const Pairing<F> kept =
      right_.ranks().agreed(pairBy(settings_.normalization, identity, identity, overlap.resized(size, size)));
  if (kept.cosinesUnder(rootOfEpsilon()) > 0) {
    health_ = Health::breakdown;
    return;
  }
  right_.transform(kept.right);
  left_.transform(kept.left);
  cosines_ = kept.cosines;
  drift_ = {drift_.right * kept.right.x, drift_.left * kept.left.x};

  // A block that is narrower than a cluster converges slowly on it.
  const int extra = std::min(cluster_, setup_.capacity - size) - width;
  if (size == 0 || (extra > 0 && grow(extra))) return renewNext();
  right_.subtract(size, 0, kept.left.x.adjoint() * overlap.block(0, size, size, width));
  left_.subtract(size, 0, (overlap.block(size, 0, width, size) * kept.right.x).adjoint());
  const std::optional<Pairing<F>> next = pairNext();
  if (!next) return;
  const double cosine = kept.cosines.back() * next->cosines.back();
  const bool mild = setup_.epsilon / cosine < mildShare * settings_.tolerableLoss;
  mild ? resetLoss(cosine) : restoreBiorthogonality(next->cosines.back());
}

template Points AbleProcess<double>::restart(const Ordering&, int);
template Points AbleProcess<Complex>::restart(const Ordering&, int);
template bool AbleProcess<double>::orthonormalizeBases();
template bool AbleProcess<Complex>::orthonormalizeBases();
template void AbleProcess<double>::catchUp();
template void AbleProcess<Complex>::catchUp();

}  // namespace Anasazi::detail
