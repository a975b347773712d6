#include "able/method/projection/PartialSchur.hpp"

namespace Anasazi::detail {

template <class F>
RitzPairs<F> rayleighRitz(const Problem<F>& problem, const Combination<F>& basis, int number,
                          const Tolerance& tolerance, Side side, const Block<F>& locked) {
  const Block<F> image = problem.pencil.op(side)(basis.stored());
  image.projectOut(locked);
  const Matrix<F> projection = basis.project(image);
  requireFinite(projection.norm());
  const Schur<F> form = problem.pencil.hermitian ? Schur<F>::ofHermitian(projection) : Schur<F>(projection);
  RitzPairs<F> pairs(basis, basis.ranks().agreed(form), problem.wanted.orderingOn(side), tolerance, number);
  pairs.setResidualsFromImage(image);
  return pairs;
}

template <class F>
Eigenpairs<F> measureBest(const Problem<F>& problem, const RitzPairs<F>& pairs, int number, Side side) {
  const int width = problem.wanted.ordering.wholePairs(pairs.values(), number);
  if (width < 1) return {};
  Pencil<F> pencil = problem.pencil;
  if (side == Side::left) pencil.a = pencil.aAdjoint;
  return Eigenpairs<F>::refine(pencil, pairs.vectors(width), leading(pairs.values(), width));
}

template <class F>
PartialSchur<F> partialSchurOf(const Problem<F>& problem, RitzPairs<F> pairs, const Tolerance& tolerance) {
  PartialSchur<F> found{Stop::finished, std::move(pairs), {}, tolerance};
  if (problem.isAdjoint) return found;  // its vectors are measured against the values of the right side
  const Eigenpairs<F> measured = measureBest(problem, found.pairs, problem.wanted.nev);
  found.wanted = measured.subset(problem.wanted.ordering.rank(measured.values));
  return found;
}

template <class F>
PartialSchur<F> withTwoSidedValues(const Pencil<F>& pencil, const PairsOfBothSides<F>& pairs,
                                   const Tolerance& tolerance) {
  const RitzPairs<F>& right = pairs.right;
  PartialSchur<F> found{Stop::finished, right,
                        Eigenpairs<F>::measure(pencil, right.vectors(right.size()), right.values()),
                        tolerance};
  found.leftPairs = pairs.left;
  return found;
}

template <class F>
PartialSchur<F> projectOn(const Problem<F>& problem, const Block<F>& vectors, const Tolerance& tolerance,
                          RandomStream& random) {
  if (vectors.empty()) return partialSchurOf(problem, {}, tolerance);
  orthonormalize(vectors, {{}, {}, problem.auxiliary}, random, tolerance.epsilon);
  return partialSchurOf(problem, rayleighRitz<F>(problem, vectors, vectors.width(), tolerance), tolerance);
}

ABLE_FOR_BOTH_FIELDS(rayleighRitz);
ABLE_FOR_BOTH_FIELDS(measureBest);
ABLE_FOR_BOTH_FIELDS(partialSchurOf);
ABLE_FOR_BOTH_FIELDS(withTwoSidedValues);
ABLE_FOR_BOTH_FIELDS(projectOn);

}  // namespace Anasazi::detail
