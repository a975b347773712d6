#include "able/rational/RationalRun.hpp"

#include <iomanip>
#include <sstream>

namespace Anasazi::detail {

std::string complexText(Complex z, int digits) {
  std::ostringstream text;
  text << std::setprecision(digits) << z.real();
  if (z.imag() != 0) text << std::showpos << z.imag() << 'i';
  return text.str();
}

template <class F>
RationalRun<F>::RationalRun(const PencilProblem<F>& given, const Options& chosen, const Hooks<F>& callbacks)
    : problem(given),
      options(chosen),
      hooks(callbacks),
      residuals(given, chosen),
      poles(given),
      random(chosen.seed) {
  const double ratio = residuals.normRatio() > 0 ? residuals.normRatio() : 1;
  scale = given.scale.value_or(SpectralScale{ratio, ratio, false});
}

template <class F>
bool RationalRun<F>::interrupted() {
  stopped = stopped || (hooks.interrupted && hooks.interrupted());
  return stopped;
}

// A larger basis costs more in its Schur form than a restart loses. That of a large problem keeps to 4 GB.
template <class F>
int RationalRun<F>::capacity(int blockSize) const {
  constexpr double most = 400, least = 60, bytes = 4e9;
  const double fits = bytes / (static_cast<double>(problem.initial.length()) * sizeof(F));
  const int automatic = std::max(static_cast<int>(std::clamp(fits, least, most)), 6 * problem.nev);
  const int chosen =
      options.numBlocks ? *options.numBlocks * options.blockSize.value_or(blockSize) : automatic;
  return std::max(std::min(chosen, options.maxBasisSize), 2 * problem.nev + 6 * blockSize);
}

template <class F>
void RationalRun<F>::movePole(PoleSituation situation, AbleCycle& cycle) {
  situation.held = poles.held();
  situation.nearestShift = problem.nearestShift;
  situation.realField = isReal<F>;
  situation.factorizationCost = problem.factorizationCost / relativeStepCost(count(situation.ritzValues));
  situation.stepsSinceFactorization = poles.stepsSinceFactorization();
  situation.reach = 3 * (scale.largest + std::abs(firstPole));
  situation.resolution = std::sqrt(problem.epsilon) * scale.typical;
  const Complex before = poles.current();
  const PoleChoice choice = choosePole(situation);
  const int factorizations = count(poles.factorized());
  poles.moveTo(choice.pole, 1e-2 * situation.outward * choice.clearance);
  const char* verb = count(poles.factorized()) > factorizations ? "factorise at the pole "
                     : poles.current() == before                ? "stay at the pole "
                                                                : "return to the pole ";
  cycle.action = verb + complexText(poles.current());
  cycle.why =
      (choice.weakest.isRitzValue ? "the residual is too large at " : "the exclusion bound is weak at ") +
      complexText(choice.weakest.point);
}

template <class F>
bool RationalRun<F>::step(Decomposition<F>& krylov) {
  const int before = krylov.size();
  const bool grew = krylov.step();
  if (krylov.size() > before) return grew;
  poles.moveTo(firstPole.real() + std::abs(firstPole.imag()), 1e-2 * scale.typical);
  return krylov.step();
}

template <class F>
void RationalRun<F>::record(AbleCycle cycle) {
  cycle.applies = poles.solves(false) + poles.solves(true);
  report.history.push_back(cycle);
  if (hooks.onCycle) hooks.onCycle(cycle);
}

template struct RationalRun<double>;
template struct RationalRun<Complex>;

}  // namespace Anasazi::detail
