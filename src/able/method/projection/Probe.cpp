#include "able/method/projection/Probe.hpp"

#include <sstream>

#include "AnasaziAbleErrors.hpp"
#include "able/space/Orthonormalize.hpp"
#include "able/space/RandomBlocks.hpp"

namespace Anasazi::detail {
namespace {

/// Throws unless (A* y)* x = y* (A x) for the first random vector x and y = A x + the second.
template <class F>
void requireAdjoint(const Pencil<F>& pencil, const Block<F>& random) {
  constexpr double allowance = 100;  // times √ε, which leaves room for an iterative solve in the operator
  const Block<F> x = random.columns(0, 1), y = random.columns(1, 1), ax = (*pencil.a)(x);
  const double imageNorm = ax.norms().front();
  requireFinite(imageNorm);
  // With a part along A x the products are large, so that a wrong factor shows at any order.
  if (imageNorm > 0) y.update(F(y.norms().front() / imageNorm), ax, 1);
  const Block<F> ay = (*pencil.aAdjoint)(y);
  const double scale = std::max(imageNorm * y.norms().front(), ay.norms().front() * x.norms().front());
  const double mismatch = std::abs(ay.inner(x)(0, 0) - y.inner(ax)(0, 0));
  requireFinite(mismatch);
  if (mismatch <= allowance * std::sqrt(pencil.epsilon) * scale) return;
  std::ostringstream message;
  message << "the adjoint is not the operator's: (A* y)* x and y* (A x) differ by " << mismatch / scale
          << " of their scale; correct it, or turn \"Two-Sided\" off";
  throw AbleAdjointError(message.str());
}

}  // namespace

template <class F>
void probe(Problem<F>& problem, int steps, Ledger& ledger) {
  Pencil<F>& pencil = problem.pencil;
  const RandomBlocks<F> random(problem.start, ledger.random);
  pencil.countInto(&ledger.report);
  if (problem.tolerance.norm == 0) problem.tolerance.norm = estimateNorm(*pencil.a, random.block(1), steps);
  if (problem.seeksLeftVectors()) {
    problem.tolerance.safetyFactor = rightSafetyFactor;
    requireAdjoint(pencil, random.block(2));
  }
  problem.auxiliary = orthonormalBasis(problem.auxiliary, {}, ledger.random, pencil.epsilon);
  pencil.a = projectedMap(pencil.a, problem.auxiliary);
  pencil.aAdjoint = projectedMap(pencil.aAdjoint, problem.auxiliary);
}

template <class F>
bool looksNormal(const Pencil<F>& pencil, const Block<F>& x) {
  const double right = (*pencil.a)(x).norms().front(), left = (*pencil.aAdjoint)(x).norms().front();
  return std::abs(right - left) <= Tolerance::acceptanceFloor * pencil.epsilon * right;
}

ABLE_FOR_BOTH_FIELDS(probe);
ABLE_FOR_BOTH_FIELDS(looksNormal);

}  // namespace Anasazi::detail
