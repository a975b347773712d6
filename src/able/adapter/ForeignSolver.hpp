#pragma once

#include <AnasaziBlockKrylovSchur.hpp>

#include "able/adapter/Translation.hpp"
#include "able/ritz/RitzPairs.hpp"

namespace Anasazi::detail {

/// Collective. Packed Ritz vectors for those values. Krylov-Schur forms its own only at its end.
template <class Scalar, class MV>
Block<FieldOf<Scalar>> ritzVectorsOf(const BlockKrylovSchurState<Scalar, MV>& state, const Points& values) {
  using F = FieldOf<Scalar>;
  const Block<F> basis = MultiVecStorage<Scalar, MV>::copyOf(*state.V).columns(0, state.curDim);
  const Eigensystem system(Schur<F>(fromTeuchos(*state.H).resized(state.curDim, state.curDim)));
  Matrix<Complex> coordinates(state.curDim, count(values));
  for (int j = 0; j < count(values); ++j) {
    const Matrix<Complex> s = system.eigenvector(nearestTo(system.values(), values)[j]);
    coordinates.setBlock(0, j, isReal<F> && values[j].imag() == 0 ? realBasis(s) : s);
  }
  return basis.times(basis.ranks().agreed(pack<F>(coordinates, values)));
}

/// Collective. The best `number` Ritz pairs of another of Anasazi's eigensolvers, measured with its
/// operators. There are none while it has fewer. Krylov-Schur takes M for an inner product, and the others
/// for a pencil.
template <class Scalar, class MV, class OP>
Snapshot<FieldOf<Scalar>> measureForeignSolver(Eigensolver<Scalar, MV, OP>& solver, int number) {
  using F = FieldOf<Scalar>;
  Points values;
  for (const Value<Scalar>& value : solver.getRitzValues())
    values.emplace_back(value.realpart, value.imagpart);
  if (number < 1 || count(values) < number) return {};
  values = leading(values, Ordering("LM", isReal<F>).wholePairs(values, number));

  const auto* krylovSchur = dynamic_cast<const BlockKrylovSchur<Scalar, MV, OP>*>(&solver);
  const Teuchos::RCP<const MV> own = krylovSchur != nullptr ? Teuchos::null : solver.getRitzVectors();
  const Block<F> vectors = krylovSchur != nullptr ? ritzVectorsOf(krylovSchur->getState(), values)
                           : own.is_null()        ? Block<F>()
                                                  : MultiVecStorage<Scalar, MV>::copyOf(*own);
  if (vectors.width() < count(values)) return {};

  const Eigenproblem<Scalar, MV, OP>& given = solver.getProblem();
  const auto pencil = pencilOf<Scalar, MV, OP>(given.getOperator(),
                                               krylovSchur != nullptr ? Teuchos::null : given.getM(), false);
  Problem<F> problem = pose(pencil, vectors, number, Options());
  pencil.rest();
  problem.estimateNorms();
  return problem.snapshotOf(Eigenpairs<F>::measure(pencil, vectors.columns(0, count(values)), values));
}

}  // namespace Anasazi::detail
