#include "able/verification/MissedValues.hpp"

#include <utility>

#include "able/verification/ExclusionRun.hpp"

namespace Anasazi::detail {
namespace {

/// The wanted vectors, and any others that are as good: each one widens the gap to the boundary.
template <class F>
Block<F> convergedSpace(const Context<F>& context, const PartialSchur<F>& findings) {
  const RitzPairs<F>& pairs = findings.pairs;
  std::vector<int> chosen;
  for (int j = 0; j < pairs.size(); ++j) {
    const bool converged = pairs.residuals()[j] <= context.tolerance.acceptance(pairs.values()[j]);
    if (j < findings.wanted.size() || converged) chosen.push_back(j);
  }
  return pairs.subspace(chosen);
}

/// An unfiltered process on the complement of what was found. Its capacity is under 1 if there is no room.
template <class F>
ProcessSetup<F> setupOnComplement(const Context<F>& context, const PartialSchur<F>& findings, int basis) {
  ProcessSetup<F> setup = context.processSetup(0);
  setup.locked = convergedSpace(context, findings);
  if (!context.problem.auxiliary.empty()) setup.locked = join(context.problem.auxiliary, setup.locked);
  setup.deflated = join(context.problem.auxiliary, findings.outliers);
  const std::int64_t room = context.problem.initial.length() - setup.locked.width() - 2;
  setup.capacity = static_cast<int>(std::min<std::int64_t>(std::max(basis, 20), room));
  return setup;
}

}  // namespace

template <class F>
Verdict<F> checkForMissedValues(Context<F>& context, const PartialSchur<F>& findings, double margin,
                                int basis) {
  const WantedRegion region = context.ordering.regionAhead(findings.wanted.values.back(), margin);
  if (region.empty) return {true, {}};
  ProcessSetup<F> setup = setupOnComplement(context, findings, basis);
  if (setup.capacity < 1) return {};
  if (const double gain = findings.filter ? leastGain(*findings.filter, region) : 0; gain > 0) {
    setup.filter = findings.filter;
    Verdict<F> verdict = ExclusionRun<F>(context, setup, region, WantedRegion::beyondCircle(gain)).run();
    if (verdict.complete || !verdict.missed.empty()) return verdict;
    setup.filter = std::nullopt;
  }
  return ExclusionRun<F>(context, setup, region, region).run();
}

// With P = I - Q Q*, the check may as well run on P A* P: its eigenvalues are those of P A P, conjugated.
template <class F>
bool checkAlongside(Context<F>& context, const PartialSchur<F>& findings, double margin,
                    const std::function<void(Context<F>&)>& work) {
  const MapPtr<F> adjoint = context.problem.adjoint;
  Block<F> image;  // of the check's next vector, once the work has brought it along
  Context<F> mirrored = context.forLeftSide(derivedMap<F>(adjoint, 0, [&](const auto& x, const auto& y) {
    image.empty() ? adjoint->apply(x, y) : y.assign(std::exchange(image, {}));
  }));
  const WantedRegion region = mirrored.ordering.regionAhead(std::conj(findings.wanted.values.back()), margin);
  const ProcessSetup<F> setup = setupOnComplement(mirrored, findings, findings.basis);
  if (region.empty || setup.capacity < 1) return false;
  ExclusionRun<F> check(mirrored, setup, region, region);

  Context<F> carrier = context;
  if (!context.options.blockSize) carrier.options.blockSize = adjoint->preferredBlockSize() - 1;
  carrier.problem.adjoint = derivedMap<F>(adjoint, 0, [&](const auto& x, const auto& y) {
    if (check.ended()) return adjoint->apply(x, y);
    const Block<F> both = (*adjoint)(join(x, check.next()));
    y.assign(both.columns(0, x.width()));
    image = both.columns(x.width(), 1);
    check.step();
  });
  work(carrier);
  return check.run().complete;
}

template Verdict<double> checkForMissedValues(Context<double>&, const PartialSchur<double>&, double, int);
template Verdict<Complex> checkForMissedValues(Context<Complex>&, const PartialSchur<Complex>&, double, int);
template bool checkAlongside(Context<double>&, const PartialSchur<double>&, double,
                             const std::function<void(Context<double>&)>&);
template bool checkAlongside(Context<Complex>&, const PartialSchur<Complex>&, double,
                             const std::function<void(Context<Complex>&)>&);

}  // namespace Anasazi::detail
