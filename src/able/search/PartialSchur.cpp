#include "able/search/PartialSchur.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
PartialSchur<F> measured(Context<F>& context, const Block<F>& basis, const Block<F>& image, int pairsNeeded) {
  PartialSchur<F> findings;
  if (basis.empty()) return findings;
  findings.pairs =
      context.rayleighRitz(basis, image.empty() ? (*context.problem.op)(basis) : image, pairsNeeded);

  const int wanted = context.ordering.wholePairs(findings.pairs.values(), context.problem.nev);
  const auto refined =
      Eigenpairs<F>::refine(*context.problem.op, findings.pairs.vectors(wanted),
                            leading(findings.pairs.values(), wanted), context.problem.hermitian);
  findings.wanted = refined.subset(context.ordering.rank(refined.values));
  return findings;
}

}  // namespace

template <class F>
PartialSchur<F> findingsIn(Context<F>& context, const Block<F>& vectors, const Block<F>& image) {
  if (image.empty())
    orthonormalize(vectors, {{}, {}, context.problem.auxiliary}, context.random, context.problem.epsilon);
  return measured(context, vectors, image, vectors.width());
}

template <class F>
PartialSchur<F> projectWholeSpace(Context<F>& context) {
  constexpr int panelWidth = 64;
  const auto n = static_cast<int>(context.dimension());
  const Block<F> basis = allocateBasis(context.problem.initial, n);
  for (int done = 0; done < n; done += panelWidth) {
    const Block<F> panel = basis.columns(done, std::min(panelWidth, n - done)),
                   earlier = basis.columns(0, done);
    panel.randomize(context.random.nextSeed());
    orthonormalize(panel, {earlier, earlier, context.problem.auxiliary}, context.random,
                   context.problem.epsilon);
  }
  PartialSchur<F> findings = measured(context, basis, {}, context.problem.nev + 6);
  findings.exhaustive = true;
  AbleCycle cycle;
  cycle.phase = "whole space";
  cycle.converged = count(findings.wanted.converged(context.tolerance));
  cycle.residual = *std::max_element(findings.wanted.residuals.begin(), findings.wanted.residuals.end());
  cycle.blockSize = cycle.basisSize = n;
  context.record(cycle);
  if (cycle.converged < findings.wanted.size()) {
    findings.failure = roundingReason;
  }
  return findings;
}

template PartialSchur<double> findingsIn(Context<double>&, const Block<double>&, const Block<double>&);
template PartialSchur<Complex> findingsIn(Context<Complex>&, const Block<Complex>&, const Block<Complex>&);
template PartialSchur<double> projectWholeSpace(Context<double>&);
template PartialSchur<Complex> projectWholeSpace(Context<Complex>&);

}  // namespace Anasazi::detail
