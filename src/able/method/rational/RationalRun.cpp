#include "able/method/rational/RationalRun.hpp"

namespace Anasazi::detail {

namespace {

constexpr double poleNudge = 1e-2;  // off an eigenvalue, in units of the room that the pole has

}  // namespace

template <class F>
RationalRun<F>::RationalRun(Problem<F>& given, LinearSolver<F>& solver, const Options& chosen, Ledger& counts)
    : problem(given),
      options(chosen),
      ledger(counts),
      hints(solver.hints()),
      poles(solver, hints.heldFactorizations, counts.report),
      hasExactSolves(solver.isDirect()) {
  const double norm = given.tolerance.ofValues().norm, ratio = norm > 0 ? norm : 1;
  scale = hints.scale.value_or(SpectralScale{ratio, ratio, false});
}

// A larger basis costs more in its Schur form than a restart loses. That of a large problem keeps to 4 GB.
template <class F>
int RationalRun<F>::capacity(int blockSize) const {
  constexpr double most = 400, least = 60, bytes = 4e9;
  const double fits = bytes / (static_cast<double>(problem.start.length()) * sizeof(F));
  const int automatic = std::max(static_cast<int>(std::clamp(fits, least, most)), 6 * problem.wanted.nev);
  const int chosen =
      options.numBlocks ? *options.numBlocks * options.blockSize.value_or(blockSize) : automatic;
  return std::max(std::min(chosen, options.maxBasisSize), 2 * problem.wanted.nev + 6 * blockSize);
}

template <class F>
void RationalRun<F>::movePole(PoleSituation situation, AbleCycle& cycle) {
  situation.held.clear();
  // Inverse iteration may have left a pole on a shift that is an eigenvalue, where it would spoil the basis.
  for (const Complex pole : poles.held()) {
    if (std::abs(pole - problem.wanted.nearest.value_or(0)) >= poleNudge * leastClearance)
      situation.held.push_back(pole);
  }
  if (situation.held.empty()) situation.held = {firstPole};
  situation.nearestShift = [this](Complex s) { return poles.nearestAllowed(s); };
  situation.realField = isReal<F>;
  situation.factorizationCost = hints.factorizationCost / relativeStepCost(count(situation.ritzValues));
  situation.stepsSinceFactorization = poles.stepsSinceFactorization();
  situation.reach = 3 * (scale.largest + std::abs(firstPole));
  situation.resolution = std::max(std::sqrt(problem.pencil.epsilon) * scale.typical, leastClearance);
  const Complex before = poles.current();
  const PoleChoice choice = choosePole(situation);
  const int factorizations = poles.factorizations();
  poles.moveTo(choice.pole, poleNudge * choice.clearance * situation.outward);
  const char* verb = poles.factorizations() > factorizations ? "factorise at the pole "
                     : poles.current() == before             ? "stay at the pole "
                                                             : "return to the pole ";
  cycle.action = verb + complexText(poles.current());
  cycle.why =
      (choice.weakest.isRitzValue ? "the residual is too large at " : "the exclusion bound is weak at ") +
      complexText(choice.weakest.point);
}

template <class F>
void RationalRun<F>::extend(Decomposition<F>& krylov, int steps, double tau) {
  for (int step = 0; step < steps && (step == 0 || !ledger.pollInterrupt()); ++step) {
    if (krylov.nextWidth() >= problem.start.length()) return spanWholeSpace(krylov, tau);
    if (step > 0 && krylov.nextWidth() > capacity(krylov.blockSize())) return;
    const int before = krylov.size();
    bool grew = krylov.step();
    if (krylov.size() == before) {  // a complex pole has added nothing, so a real one must
      poles.moveTo(firstPole.real() + std::abs(firstPole.imag()), poleNudge * scale.typical);
      grew = krylov.step();
    }
    if (!grew) return;
  }
}

template <class F>
void RationalRun<F>::spanWholeSpace(Decomposition<F>& krylov, double tau) {
  poles.moveTo(tau, poleNudge * scale.typical);
  krylov.spanWholeSpace();
}

template <class F>
bool RationalRun<F>::prefersWholeSpace(double work, bool failed) const {
  constexpr double unnoticed = 2e9;  // flops; under that, no switch is worth its while
  const std::int64_t order = problem.start.length();
  if (!hasExactSolves || options.numBlocks || order > options.maxBasisSize) return false;
  return failed || work > unnoticed + checkWork(static_cast<double>(order));
}

template struct RationalRun<double>;
template struct RationalRun<Complex>;

}  // namespace Anasazi::detail
