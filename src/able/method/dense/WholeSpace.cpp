// The projection on the whole space: the answer to a small problem, and the last resort for a hard one.

#include "able/method/Methods.hpp"
#include "able/method/projection/Assembly.hpp"
#include "able/method/projection/Probe.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
Block<F> basisOfWholeSpace(const Problem<F>& problem, RandomStream& random) {
  constexpr int panelWidth = 64;  // wide enough for fast products
  const auto n = static_cast<int>(problem.dimension());
  Block<F> basis = allocateBasis(problem.start, n);
  for (int done = 0; done < n; done += panelWidth) {
    const Block<F> panel = basis.columns(done, std::min(panelWidth, n - done)),
                   earlier = basis.columns(0, done);
    panel.randomize(random.nextSeed());
    orthonormalize(panel, {earlier, earlier, problem.auxiliary}, random, problem.pencil.epsilon);
  }
  return basis;
}

}  // namespace

template <class F>
Candidates<F> solveInWholeSpace(Problem<F>& problem, const Options& /*options*/, Ledger& ledger) {
  probe(problem, usualPowerSteps, ledger);
  const Block<F> basis = basisOfWholeSpace(problem, ledger.random);
  const RitzPairs<F> pairs =
      rayleighRitz<F>(problem, basis, problem.wanted.nev + spareRitzVectors, problem.tolerance);
  PartialSchur<F> found = partialSchurOf(problem, pairs, problem.tolerance);
  found.process = "dense";
  found.checked = true;

  const Eigenpairs<F>& wanted = found.wanted;
  AbleCycle cycle;
  cycle.phase = "whole space";
  cycle.blockSize = cycle.basisSize = basis.width();
  cycle.residual = *std::max_element(wanted.residuals.begin(), wanted.residuals.end());
  if (problem.globalTest) {
    const bool passes = problem.passingGlobalTest(problem.snapshotOf(wanted), wanted.size()) == wanted.size();
    passes ? void(found.tolerance = found.tolerance.metBy(cycle.residual))
           : void(found.stop = Stop::globalTest);
  }
  cycle.converged = count(found.settled());
  if (found.stop == Stop::finished && cycle.converged < wanted.size()) found.stop = Stop::rounding;
  const bool fails = found.stop != Stop::finished;
  ledger.record(cycle, fails ? "give up" : "accept",
                fails ? reasonFor(found.stop) : "every eigenvalue is known");

  LeftVectors<F> left;
  if (problem.seeksLeftVectors())
    left = matchLeftVectors(problem.pencil, found, pairs, Eigensystem(pairs.projection()).adjoint(),
                            found.process);
  return candidatesOf(problem, std::move(found), std::move(left), ledger);
}

ABLE_FOR_BOTH_FIELDS(solveInWholeSpace);

}  // namespace Anasazi::detail
