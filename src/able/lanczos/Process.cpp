#include "able/lanczos/Process.hpp"

#include <utility>

namespace Anasazi::detail {
namespace {

/// X such that V X is orthonormal.
template <class F>
Matrix<F> orthonormalizer(const Block<F>& v) {
  HermitianEigen<F> gram = hermitianEigen(v.inner(v));
  for (double& value : gram.values) value = std::max(value, doubleEpsilon * gram.values.back());
  return gram.vectors * diagonalPower<F>(gram.values, -0.5);
}

/// One pass of Gram-Schmidt hands the basis's loss of orthogonality on to the new block. Over many restarts
/// that can compound, and the newest block shows it.
template <class F>
bool hasDrifted(const KrylovBasis<F>& side, double epsilon) {
  return side.vectors().inner(side.next()).norm() > 1000 * epsilon;
}

/// Returns the eigenvalues that are dropped.
template <class F>
Points compressTo(const std::vector<int>& chosen, Schur<F> schur, KrylovBasis<F>& side) {
  const int kept = schur.moveToFront(chosen);
  side.restart(schur, kept);
  return {schur.values().begin() + kept, schur.values().end()};
}

}  // namespace

template <class F>
Process<F>::Process(ProcessSetup<F> setup, const Block<F>& rightStart, const Block<F>& leftStart,
                    std::uint64_t seed)
    : setup_(std::move(setup)), random_(seed) {
  if (setup_.filter) {
    rightRecurrence_ = chebyshevRecurrence(*setup_.filter);
    leftRecurrence_ = chebyshevRecurrence(setup_.filter->adjoint());
  }
  // Two sides get a spare block, with which to cure a breakdown.
  const int columns = setup_.capacity + (leftStart.empty() ? 1 : 2) * rightStart.width();
  right_ = KrylovBasis<F>(rightStart, columns, setup_.recordsRestarts);
  if (!leftStart.empty()) left_ = KrylovBasis<F>(leftStart, columns);
  orthonormalizeNext(0);
  pairNext();
}

template <class F>
bool Process<F>::full() const {
  return right_.size() + right_.blockSize() > setup_.capacity || right_.spareColumns() < right_.blockSize();
}

template <class F>
void Process<F>::reserve(int capacity) {
  setup_.capacity = capacity;
  right_.reserve(capacity + (twoSided() ? 2 : 1) * right_.blockSize());
  left_.reserve(capacity + 2 * right_.blockSize());
}

template <class F>
void Process<F>::step() {
  const int width = right_.blockSize();
  const int before = std::exchange(previousWidth_, width);
  const int recent = width + (before > 0 ? before : right_.size());
  schur_ = std::nullopt;
  const bool deferred = deferral_.prepare(right_, recent);
  advance(right_, *setup_.op, rightRecurrence_);
  if (twoSided()) advance(left_, *setup_.adjoint, leftRecurrence_);
  if (!deferred) {
    orthonormalizeNext(before > 0 ? recent : 0);
    pairNext();
    if (health_ == Health::sound) deferral_.observe(right_, recent);
  } else if (!deferral_.project(right_, recent, setup_.epsilon)) {
    catchUp(false);
  } else if (deferral_.isDue() || full()) {
    catchUp();
  }
}

template <class F>
void Process<F>::defer(double overlap) {
  if (!twoSided() && setup_.locked.empty()) deferral_.limitTo(overlap);
}

template <class F>
void Process<F>::catchUp() {
  if (isBehind()) catchUp(true);
}

template <class F>
void Process<F>::catchUp(bool projected) {
  using Outcome = typename Deferral<F>::Outcome;
  const Outcome outcome = deferral_.catchUp(right_, projected);
  if (outcome == Outcome::nextNeedsPasses) orthonormalizeNext(0);
  if (outcome == Outcome::indefinite) health_ = Health::breakdown;
}

template <class F>
void Process<F>::advance(KrylovBasis<F>& side, LinearMap<F>& map, const Recurrence& recurrence) {
  side.advance([&](const Block<F>& x, const Block<F>& y) {
    setup_.filter ? map.filter(recurrence, x, y, setup_.deflated) : map.apply(x, y);
  });
}

template <class F>
void Process<F>::orthonormalizeNext(int recent) {
  const auto treat = [&](KrylovBasis<F>& side, const KrylovBasis<F>& dual, LinearMap<F>& map,
                         RandomStream random) {
    const bool lazy = setup_.semiBiorthogonal && twoSided() && !setup_.filter && recent > 0;
    const Projector<F> projector{
        side.vectors(), dual.vectors(), setup_.locked,
        recent,         lazy,           twoSided() || !setup_.locked.empty() ? Block<F>() : side.stored()};
    const GramSchmidt<F> expansion = orthonormalize(side.next(), projector, random, setup_.epsilon);
    // A filter may overflow on a sound operator. If the operator is at fault, it will fail unfiltered too.
    if (!setup_.filter) map.requireFinite(expansion.r.norm());
    if (!std::isfinite(expansion.r.norm())) health_ = Health::overflow;
    if (expansion.degenerate && health_ == Health::sound) health_ = Health::breakdown;
    side.record(expansion);
  };
  const RandomStream refills(random_.nextSeed());  // equal refills on both sides pair well
  treat(right_, left(), *setup_.op, refills);
  if (twoSided()) treat(left_, right_, *setup_.adjoint, refills);
}

template <class F>
int Process<F>::nearlyOrthogonalDirections(const Matrix<F>& overlap) {
  const std::vector<double> cosines = svd(overlap).values;
  smallestCosine_ = cosines.back();
  return static_cast<int>(std::count_if(cosines.begin(), cosines.end(),
                                        [&](double cosine) { return cosine < std::sqrt(setup_.epsilon); }));
}

template <class F>
void Process<F>::pairNext() {
  if (!twoSided() || health_ != Health::sound) return;
  Matrix<F> overlap = left_.next().inner(right_.next());
  int deficit = nearlyOrthogonalDirections(overlap);
  const bool mayEnlarge = setup_.normalization == Normalization::svd && deficit <= right_.spareColumns();
  if (deficit > 0 && mayEnlarge) {
    const std::uint64_t seed = random_.nextSeed();
    right_.enlarge(deficit, seed);
    left_.enlarge(deficit, seed);
    orthonormalizeNext(0);
    overlap = left_.next().inner(right_.next());
    deficit = nearlyOrthogonalDirections(overlap);
  }
  if (deficit > 0) {
    health_ = Health::breakdown;
    return;
  }
  const Pairing<F> pairing = pairBy(setup_.normalization, overlap);
  right_.transformNext(pairing.right);
  left_.transformNext(pairing.left);
}

template <class F>
const Schur<F>& Process<F>::schur() const {
  if (!schur_)
    schur_ = setup_.hermitian && !twoSided() ? Schur<F>::ofHermitian(right_.t()) : Schur<F>(right_.t());
  return *schur_;
}

template <class F>
Points Process<F>::restart(const Selection& select) {
  const bool measured = !right_.isFormed();
  Points dropped = compressTo(select(schur().values()), schur(), right_);
  schur_ = std::nullopt;
  deferral_.forget();
  if (twoSided()) {
    restartLeft(select);
  } else if (health_ == Health::sound && !measured && hasDrifted(right_, setup_.epsilon)) {
    right_.transform(orthonormalizer(right_.vectors()));
    orthonormalizeNext(0);
  }
  previousWidth_ = 0;
  return dropped;
}

template <class F>
void Process<F>::restartLeft(const Selection& select) {
  const Schur<F> form(left_.t());
  Points values = form.values();
  for (Complex& value : values) value = isReal<F> ? value : std::conj(value);
  compressTo(select(values), form, left_);
  if (left_.size() != right_.size()) health_ = Health::breakdown;
  if (health_ == Health::sound) pairKept();
}

template <class F>
void Process<F>::pairKept() {
  const Matrix<F> x = orthonormalizer(right_.vectors()), y = orthonormalizer(left_.vectors());
  const Matrix<F> overlap = y.adjoint() * left_.vectors().inner(right_.vectors()) * x;
  if (nearlyOrthogonalDirections(overlap) > 0) {
    health_ = Health::breakdown;
    return;
  }
  const Pairing<F> pairing = pairBy(setup_.normalization, overlap);
  right_.transform(x * pairing.right);
  left_.transform(y * pairing.left);
}

template <class F>
double Process<F>::biorthogonalityLoss() const {
  if (left().size() != right_.size()) return infinity;
  return (left().vectors().inner(right_.vectors()) - Matrix<F>::identity(right_.size())).norm();
}

template class Process<double>;
template class Process<Complex>;

}  // namespace Anasazi::detail
