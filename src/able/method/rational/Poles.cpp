#include "able/method/rational/Poles.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/space/Phase.hpp"

namespace Anasazi::detail {

template <class F>
void Poles<F>::moveTo(Complex pole, Complex nudge, bool strict) {
  const Complex allowed = nearestAllowed(pole);
  const auto known =
      std::find_if(held_.begin(), held_.end(), [&](const auto& f) { return f.pole == allowed; });
  if (known != held_.end()) return held_.splice(held_.begin(), held_, known);
  while (!held_.empty() && count(held_) >= mostHeld_) held_.pop_back();
  stepsAtFactorization_ = steps();
  constexpr double further = 37;  // no round multiple, which could hit an evenly spaced spectrum again
  constexpr int tries = 6;        // beside a Jordan block, a whole disc is singular to rounding
  for (int k = 0; k < tries; ++k) {
    const Complex s =
        report_.poles.emplace_back(nearestAllowed(k == 0 ? pole : pole + std::pow(further, k - 1) * nudge));
    ++report_.ran.factorizations;
    if (ShiftedSolve<F> solve = solver_.factorize(s, strict && k == 0))
      return held_.push_front({s, std::move(solve)});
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
void Poles<F>::solve(const Block<F>& b, const Block<F>& x, Side side) {
  const Phase phase("Able::shifted solve");
  held_.front().solve(b, x, side);
  (side == Side::left ? report_.adjointApplies : report_.applies) +=
      isReal<F> && current().imag() != 0 ? b.width() / 2 : b.width();
  ++report_.iterations;
}

template class Poles<double>;
template class Poles<Complex>;

}  // namespace Anasazi::detail
