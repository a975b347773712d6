#include "able/method/arnoldi/Deferral.hpp"

#include <utility>

#include "able/dense/Triangular.hpp"
#include "able/space/Phase.hpp"

namespace Anasazi::detail {

template <class F>
bool Deferral<F>::prepare(KrylovBasis<F>& side, int recent) {
  if (isBehind()) return true;
  const int columns = side.h().rows();
  const bool deferred = stride_.steps() > 1;
  form(side, deferred ? recent : columns);
  if (deferred && std::exchange(pristine_, false)) gram_ = Matrix<F>::identity(columns);
  return deferred;
}

template <class F>
void Deferral<F>::form(KrylovBasis<F>& side, int columns) {
  if (side.isFormed()) return;
  side.formLast(columns);
  const int unchanged = std::min(gram_.rows(), side.h().rows() - columns);
  gram_ = gram_.resized(unchanged, unchanged);
}

template <class F>
bool Deferral<F>::project(KrylovBasis<F>& side, int recent, double epsilon) {
  ++steps_;
  const int skipped = side.size() - recent, width = side.blockSize();
  const std::optional<GramSchmidt<F>> factors =
      projectOnce(side.stored().columns(skipped, recent + width), width, epsilon);
  if (!factors) {
    stride_.end();  // where a large shift is the cause, every later step would fail too
    return false;
  }
  Matrix<F> coefficients(side.size(), width);
  coefficients.setBlock(skipped, 0, factors->coefficients);
  side.record({coefficients, factors->r});
  telling_ += skipped > 0 ? 1 : 0;
  return true;
}

// What a restart kept is measured again. If it were taken for orthonormal, its error would compound.
template <class F>
void Deferral<F>::extendGram(const Block<F>& stored) {
  const int known = gram_.rows(), columns = stored.width();
  const Matrix<F> added = stored.inner(stored.columns(known, columns - known));
  gram_ = gram_.resized(columns, columns);
  if (columns > known) gram_.setBlock(0, known, added);
}

template <class F>
auto Deferral<F>::catchUp(KrylovBasis<F>& side, bool projected) -> Outcome {
  const Phase phase("Able::orthonormalize");
  const int width = side.blockSize(), columns = side.h().rows();
  const int first = columns - std::exchange(steps_, 0) * width;
  extendGram(side.stored().columns(0, projected ? columns : columns - width));
  const int firstTelling = gram_.rows() - std::exchange(telling_, 0) * width;
  const auto [r, inverse, definite] = side.ranks().agreed(cholesky(gram_));
  if (definite < first || !std::isfinite(inverse.resized(first, first).norm())) {
    side.truncate(first - width);
    return Outcome::indefinite;
  }

  std::vector<double> overlaps;
  int sound = first;
  for (; sound < gram_.rows(); sound += width) {
    const double overlap =
        sound + width <= definite ? inverse.block(0, sound, sound, width).norm() : infinity;
    if (sound >= firstTelling) overlaps.push_back(overlap);
    if (!(overlap <= stride_.limit())) break;
  }
  stride_.observe(overlaps);
  side.truncate(std::min(sound, side.size()));
  side.rebase(r.resized(sound, sound), inverse.resized(sound, sound));
  if (sound == columns) return Outcome::orthonormal;
  form(side, side.h().rows());
  return Outcome::nextNeedsPasses;
}

template <class F>
void Deferral<F>::observe(const KrylovBasis<F>& side, int recent) {
  const int width = side.blockSize(), last = side.size() - width, skipped = side.size() - recent;
  if (!stride_.mayLengthen() || skipped == 0) return;
  const Matrix<F> r = side.h().block(side.size(), last, width, width);
  stride_.observe({(side.h().block(0, last, skipped, width) * side.ranks().agreed(pseudoInverse(r))).norm()});
}

template class Deferral<double>;
template class Deferral<Complex>;

}  // namespace Anasazi::detail
