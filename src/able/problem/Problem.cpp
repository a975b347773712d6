#include "able/problem/Problem.hpp"

#include "AnasaziAbleErrors.hpp"

namespace Anasazi::detail {

template <class F>
double estimateNorm(LinearMap<F>& op, Block<F> x, int steps) {
  constexpr double smallest = 1e-135;  // the squares of residuals ε times as small must not underflow
  double norm = 0, length = x.norms().front();
  for (int step = 0; step < steps && length > 0; ++step) {
    x = op(x.times(F(1 / length) * Matrix<F>::identity(1)));
    length = x.norms().front();
    requireFinite(length * length);
    norm = std::max(norm, length);
  }
  if (norm < smallest && x.times(F(1 / smallest) * Matrix<F>::identity(1)).norms().front() > 0) {
    throw AbleOperatorError("the operator's norm is under 1e-135, too small to square; scale it up");
  }
  return norm;
}

template <class F>
void Problem<F>::estimateNorms() {
  constexpr int steps = 4;  // they come within a small factor
  if (tolerance.norm > 0) return;
  const Block<F> x = start.zeros(1);
  x.randomize(1);
  tolerance.norm = estimateNorm(*pencil.a, x, steps);
  tolerance.massNorm = pencil.m ? estimateNorm(*pencil.m, x, steps) : 0;
}

template <class F>
void Problem<F>::requireValid() const {
  if (wanted.nev < 1 || wanted.nev > dimension()) {
    throw AbleParameterError("the number of eigenvalues must be between 1 and the order of the problem, " +
                             std::to_string(dimension()) + ", not " + std::to_string(wanted.nev));
  }
  for (const double norm : concatenate(start.norms(), auxiliary.norms())) {
    if (!std::isfinite(norm)) throw AbleParameterError("an initial or auxiliary vector holds NaN or Inf");
  }
  if (!tolerance.onValues) return;
  if (globalTest) throw AbleParameterError(R"("Converge On" = values cannot go with a global status test)");
  if (seeksLeftVectors() || pencil.isSelfAdjoint()) return;
  throw AbleParameterError(
      R"("Converge On" = values needs left vectors, since the error of a value is estimated from both sides; )"
      R"(turn "Two-Sided" on, and give the operator an adjoint)");
}

template <class F>
Snapshot<F> Problem<F>::snapshotOf(const Eigenpairs<F>& pairs) const {
  const auto first = [pairs, ordering = wanted.ordering](int number, Side side) {
    return pairs.subset(firstIndices(side == Side::left ? 0 : ordering.wholePairs(pairs.values, number)));
  };
  Snapshot<F> snapshot{
      pairs.values, {}, [first](int number) { return first(number, Side::right).vectors; }, first, tolerance};
  for (int j = 0; j < pairs.size(); ++j)
    snapshot.residuals.push_back(pairs.residuals[j] /
                                 std::max(pairs.weights[j], tolerance.epsilon * tolerance.massNorm));
  return snapshot;
}

template struct Problem<double>;
template struct Problem<Complex>;
ABLE_FOR_BOTH_FIELDS(estimateNorm);

}  // namespace Anasazi::detail
