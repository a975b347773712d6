#include "able/method/krylov/Process.hpp"

#include <utility>

#include "able/dense/Eigensystem.hpp"

namespace Anasazi::detail {

template <class F>
Process<F>::Process(ProcessSetup<F> setup, KrylovBasis<F> right, std::uint64_t seed)
    : setup_(std::move(setup)), random_(seed), right_(std::move(right)) {
  if (setup_.filter) recurrence_ = chebyshevRecurrence(*setup_.filter);
}

template <class F>
bool Process<F>::full() const {
  return right_.size() + right_.blockSize() > setup_.capacity || right_.spareColumns() < right_.blockSize();
}

// A filter may overflow on a sound operator. If the operator is at fault, it will fail unfiltered too.
template <class F>
bool Process<F>::isFinite(double reduced) {
  if (!setup_.filter) requireFinite(reduced);
  if (!std::isfinite(reduced)) health_ = Health::overflow;
  return std::isfinite(reduced);
}

template <class F>
void Process<F>::orthonormalizeNext(KrylovBasis<F>& side, const Projector<F>& projector,
                                    RandomStream refills) {
  const GramSchmidt<F> expansion = orthonormalize(side.next(), projector, refills, setup_.epsilon);
  isFinite(expansion.r.norm());
  if (expansion.degenerate && health_ == Health::sound) health_ = Health::breakdown;
  side.record(expansion);
}

template <class F>
const Schur<F>& Process<F>::schur() const {
  if (!schur_) {
    const bool hermitian = setup_.hermitian && !buildsBothSides();
    schur_ = right_.ranks().agreed(hermitian ? Schur<F>::ofHermitian(right_.t()) : Schur<F>(right_.t()));
  }
  return *schur_;
}

template <class F>
Schur<F> Process<F>::schurWithInFront(const std::vector<int>& chosen) const {
  return chosen.empty() ? schur() : right_.ranks().agreed(schur().withInFront(chosen));
}

template <class F>
std::vector<Candidate> Process<F>::candidates(const std::vector<int>& chosen) const {
  const Eigensystem system(schur());
  const Matrix<Complex> c = right_.c().toComplex();
  std::vector<Candidate> found;
  found.reserve(chosen.size());
  for (const int i : chosen) found.push_back({system.values()[i], (c * system.eigenvector(i)).norm()});
  return found;
}

template <class F>
double Process<F>::biorthogonalityLoss() const {
  if (left().size() != right_.size()) return infinity;
  return (left().vectors().inner(right_.vectors()) - Matrix<F>::identity(right_.size())).norm();
}

template <class F>
double Process<F>::lossAbove(double bound) const {
  if (health_ != Health::sound) return infinity;
  // Orthonormal bases have nothing to lose, so only a very tight bound is worth a pass through them.
  return isOrthonormal() && bound >= std::sqrt(setup_.epsilon) ? 0 : biorthogonalityLoss();
}

template class Process<double>;
template class Process<Complex>;

}  // namespace Anasazi::detail
