#include "able/method/arnoldi/Arnoldi.hpp"

#include <utility>

namespace Anasazi::detail {
namespace {

/// One pass of Gram-Schmidt hands the basis's loss of orthogonality on to the new block. Over many restarts
/// that can compound, and the newest block shows it.
template <class F>
bool hasDrifted(const KrylovBasis<F>& side, double epsilon) {
  return side.vectors().inner(side.next()).norm() > 1000 * epsilon;
}

}  // namespace

template <class F>
Arnoldi<F>::Arnoldi(ProcessSetup<F> setup, const Block<F>& start, std::uint64_t seed)
    : Process<F>(setup, KrylovBasis<F>(start, setup.capacity + start.width(), setup.recordsRestarts), seed) {
  orthonormalizeNext(0);
}

template <class F>
Arnoldi<F>::Arnoldi(const Process<F>& other, std::uint64_t seed)
    : Process<F>(other.setup(), other.right(), seed) {
  orthonormalizeAll();
}

template <class F>
void Arnoldi<F>::resume(const Sides<F>& bases, const Matrix<F>& h, const Matrix<F>& /*g*/) {
  right_.load(bases.right, h);
  orthonormalizeAll();
}

template <class F>
void Arnoldi<F>::reserve(int capacity) {
  setup_.capacity = capacity;
  right_.reserve(capacity + right_.blockSize());
}

template <class F>
Health Arnoldi<F>::step() {
  const int width = right_.blockSize();
  const int before = std::exchange(previousWidth_, width);
  const int recent = width + (before > 0 ? before : right_.size());
  schur_ = std::nullopt;
  const bool deferred = deferral_.prepare(right_, recent);
  const Block<F> block = right_.next(), image = right_.room();
  setup_.filter ? setup_.op->filter(this->recurrence_, block, image, setup_.deflated)
                : setup_.op->apply(block, image);
  right_.advance();
  if (!deferred) {
    orthonormalizeNext(before > 0 ? recent : 0);
    if (health_ == Health::sound) deferral_.observe(right_, recent);
  } else if (!deferral_.project(right_, recent, setup_.epsilon)) {
    catchUp(false);
  } else if (deferral_.isDue() || this->full()) {
    catchUp();
  }
  return health_;
}

template <class F>
void Arnoldi<F>::defer(double overlap) {
  if (setup_.locked.empty()) deferral_.limitTo(overlap);
}

template <class F>
void Arnoldi<F>::catchUp() {
  if (isBehind()) catchUp(true);
}

template <class F>
void Arnoldi<F>::catchUp(bool projected) {
  using Outcome = typename Deferral<F>::Outcome;
  const Outcome outcome = deferral_.catchUp(right_, projected);
  if (outcome == Outcome::nextNeedsPasses) orthonormalizeNext(0);
  if (outcome == Outcome::indefinite) health_ = Health::breakdown;
}

template <class F>
void Arnoldi<F>::orthonormalizeNext(int recent) {
  const Projector<F> projector{right_.vectors(), right_.vectors(), setup_.locked, recent,
                               setup_.locked.empty() ? right_.stored() : Block<F>()};
  Process<F>::orthonormalizeNext(right_, projector, RandomStream(random_.nextSeed()));
}

template <class F>
void Arnoldi<F>::orthonormalizeAll() {
  const Block<F> v = right_.vectors();
  right_.transform(right_.ranks().agreed(orthonormalizing(v.inner(v))));
  orthonormalizeNext(0);
}

template <class F>
Points Arnoldi<F>::restart(const Ordering& ordering, int keep) {
  const bool measured = !right_.isFormed();
  Points dropped = right_.restart(this->schurWithInFront(ordering.best(this->schur().values(), keep)));
  schur_ = std::nullopt;
  deferral_.forget();
  if (health_ == Health::sound && !measured && hasDrifted(right_, setup_.epsilon)) orthonormalizeAll();
  previousWidth_ = 0;
  return dropped;
}

template class Arnoldi<double>;
template class Arnoldi<Complex>;

}  // namespace Anasazi::detail
