#pragma once

// Condition numbers without left vectors.
//
// Scale the left vector y of a unit right vector x to y* x = 1, so that ‖y‖ is the condition number. Noise of
// length η then gives y* S entries of about ‖y‖ η / √n. And y* S is the Ψ of Transfer.hpp.

#include "able/method/krylov/Transfer.hpp"

namespace Anasazi::detail {

/// A new process starts from the old vectors and noise. Each of those weighs this many times what the noise
/// gives any one eigenvector. More would speed convergence a little, and delay the exclusion bound as much.
inline constexpr double headStart = 30;

struct ConditionEstimate {
  Complex value;
  double condition;
};

/// For the `values` of A, whose `images` are Ritz values of the process. Each is good to a factor of about 3.
/// It is too high, by up to the head start, where the start block held more than noise.
template <class F>
std::vector<ConditionEstimate> estimateConditions(const Process<F>& process, double noise,
                                                  const Points& values, const Points& images) {
  std::vector<ConditionEstimate> estimates;
  if (!process.right().records()) return estimates;
  const double scale = std::sqrt(static_cast<double>(process.right().length())) / noise;
  const auto relation = Relation<F>::of(process);
  for (const RitzCluster& cluster : clustersOf(relation, images, false)) {
    const double weight =
        Transfer<F>(relation, cluster.members).weightOfChosen(process.schur().values()[cluster.index]);
    estimates.push_back({values[estimates.size()], scale * weight});
  }
  return estimates;
}

}  // namespace Anasazi::detail
