#include "able/rational/Poles.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/report/Phase.hpp"

namespace Anasazi::detail {

template <class F>
void Poles<F>::moveTo(Complex pole, double nudge) {
  const Complex allowed = problem_.nearestShift(pole);
  const auto known =
      std::find_if(held_.begin(), held_.end(), [&](const auto& f) { return f.pole == allowed; });
  if (known != held_.end()) return held_.splice(held_.begin(), held_, known);
  while (!held_.empty() && count(held_) >= problem_.heldFactorizations) held_.pop_back();
  stepsAtFactorization_ = steps_;
  for (const double distance : {0.0, nudge, 37 * nudge}) {
    const Complex s = factorized_.emplace_back(problem_.nearestShift(pole + distance));
    if (ShiftedSolve<F> solve = problem_.factorize(s)) return held_.push_front({s, std::move(solve)});
  }
  throw AbleShiftError(
      "A - s M is singular for each s that was tried, so the pencil is singular: some equations or unknowns "
      "depend on the others");
}

template <class F>
Points Poles<F>::held() const {
  Points poles;
  for (const Factorization& factorization : held_) poles.push_back(factorization.pole);
  return poles;
}

template <class F>
void Poles<F>::solve(const Block<F>& b, const Block<F>& x, bool adjoint) {
  const Phase phase("Able::shifted solve");
  held_.front().solve(b, x, adjoint);
  (adjoint ? adjointSolves_ : solves_) += isReal<F> && current().imag() != 0 ? b.width() / 2 : b.width();
  ++steps_;
}

template class Poles<double>;
template class Poles<Complex>;

}  // namespace Anasazi::detail
