#include "able/transform/BlockTriangular.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/ritz/Packing.hpp"

namespace Anasazi::detail {
namespace {

constexpr double substitutionMargin = 10;  // of the tolerance, for what the other blocks add to a residual
constexpr double offsetRoundings = 64;     // of the shift from the value; far under the 1000 of the tolerance
constexpr int deepestChain = 100000;       // of components; each takes a solve

/// A x - λ M x, or its like on the left side. The identity has no entries between components.
template <class F>
Block<F> defectOf(const Pencil<F>& pencil, bool couples, const Points& own, const Block<F>& x, Side side) {
  Block<F> defect = pencil.op(side)(x);
  const Matrix<F> lambda = packedValues<F>(own);
  if (pencil.m || !couples)
    defect.subtract(pencil.weighted(x, side), side == Side::left ? lambda.adjoint() : lambda);
  return defect;
}

template <class F>
double lengthOf(const Block<F>& x) {
  const std::vector<double> norms = x.norms();
  return std::hypot(norms.front(), x.width() > 1 ? norms.back() : 0);
}

}  // namespace

template <class F>
BlockTriangular<F>::BlockTriangular(const Problem<F>& problem, const std::vector<int>& components,
                                    Ledger& ledger)
    : diagonal_(problem.pencil.entries->masked(components, true)),
      coupling_(problem.pencil.entries->masked(components, false)),
      ledger_(ledger) {
  Problem<F> blocks = forward(problem);
  blocks.estimateNorms();
  tolerance_ = blocks.tolerance;
  solver_ = problem.makeSolver(blocks);
}

template <class F>
Problem<F> BlockTriangular<F>::forward(Problem<F> problem) const {
  problem.pencil = diagonal_;
  problem.tolerance = problem.tolerance.withNorms(0, 0);
  problem.tolerance.tol /= substitutionMargin;
  return problem;
}

// With D and N for the two parts of A - s M, it solves (D + N) x = D x̂ by x ← D⁻¹ (D x̂ - N x). Each step
// reaches one component further. Along a Jordan chain x grows without bound, so all is rescaled as it goes.
template <class F>
void BlockTriangular<F>::substitute(const ShiftedSolve<F>& solve, const Points& own, double offset,
                                    const Block<F>& x, Side side) const {
  const Matrix<F> identity = Matrix<F>::identity(x.width());
  const Block<F> source = defectOf(diagonal_, false, own, x, side);
  source.subtract(diagonal_.weighted(x, side), F(offset) * identity);
  Block<F> coupled = x.zeros(x.width());
  for (int step = 0; step < deepestChain && !ledger_.pollInterrupt(); ++step) {
    const F shrink = 1 / lengthOf(x);
    if (shrink == 0.0) throw AbleInnerSolveError("a solve with the diagonal blocks overflowed");
    for (const Block<F>& part : {x, source, coupled}) part.transform(shrink * identity);
    const Block<F> change = std::exchange(coupled, defectOf(coupling_, true, own, x, side));
    change.update(1, coupled, -1);
    if (lengthOf(change) <= offsetRoundings * doubleEpsilon * lengthOf(coupled)) return;
    change.assign(source);
    change.update(-1, coupled, 1);
    solve(change, x, side);
    ++(side == Side::left ? ledger_.report.adjointApplies : ledger_.report.applies);
  }
}

template <class F>
Eigenpairs<F> BlockTriangular<F>::back(const Eigenpairs<F>& pairs, Side side) const {
  constexpr double further = 3.7;  // if the first shift is an eigenvalue to the last bit
  for (int j = 0; j < pairs.size(); ++j) {
    const Complex value = pairs.values[j];
    if (pairIndex<F>(value) < 0) continue;
    const int width = 1 + pairIndex<F>(value);
    const double least = offsetRoundings * tolerance_.ofValues().rounding(value);
    for (const double offset : {least, further * least}) {
      const ShiftedSolve<F> solve = solver_->factorize(value + offset, false);
      ++ledger_.report.ran.factorizations;
      if (!solve) continue;
      substitute(solve, {pairs.values.begin() + j, pairs.values.begin() + j + width}, offset,
                 pairs.vectors.columns(j, width), side);
      break;
    }
  }
  return {pairs.values, pairs.vectors};
}

template class BlockTriangular<double>;
template class BlockTriangular<Complex>;

}  // namespace Anasazi::detail
