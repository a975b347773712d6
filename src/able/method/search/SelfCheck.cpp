#include "able/method/search/SelfCheck.hpp"

#include "able/chebyshev/FilterPlanner.hpp"

namespace Anasazi::detail {

template <class F>
ExclusionEvidence evidenceFor(const Claim& claim, Iteration<F>& iteration, bool left, double noise,
                              const Tolerance& tolerance) {
  const Process<F>& process = iteration.process();
  if (!process.right().records() || process.health() != Health::sound) return {};
  const RitzPairs<F>& pairs = left ? iteration.leftRitzPairs() : iteration.ritzPairs();
  const int wanted = count(claim.values);
  // The bound speaks of this side's present Ritz values, whose wanted ones must be those of the claim.
  for (const int j : nearestTo(pairs.values(), left ? conjugates(claim.values) : claim.values)) {
    if (j >= wanted) return {};
  }
  const Ordering& ordering = iteration.problem().wanted.ordering;
  const WantedRegion region = left && !isReal<F>
                                  ? ordering.conjugated().regionAhead(std::conj(claim.last), claim.margin)
                                  : ordering.regionAhead(claim.last, claim.margin);
  if (region.empty) return {{{-infinity, 1}}};

  std::optional<ChebyshevFilter> filter = iteration.filter();
  if (filter && left) filter = filter->adjoint();
  Points found;  // of B: the wanted values, and others that are surely not wanted
  for (int j = 0; j < pairs.size(); ++j) {
    const Complex z = pairs.values()[j];
    if (j >= wanted && claim.margin < 0 && region.contains(z)) return {};
    const double allowed = std::max(tolerance.target(z), missRisk * std::abs(region.project(z) - z));
    if (j < wanted || pairs.residuals()[j] <= allowed) found.push_back(filter ? (*filter)(z) : z);
  }
  const double gain = filter ? leastGain(*filter, region) : 1;
  if (!(gain > 0)) return {};
  return exclusionEvidence(Relation<F>::of(process, left), noise, found, wanted,
                           filter ? WantedRegion::beyondCircle(gain) : region,
                           iteration.steps() * iteration.stepWork());
}

ABLE_FOR_BOTH_FIELDS(evidenceFor);

}  // namespace Anasazi::detail
