#pragma once

// From Anasazi's types to the solver's own, and back.

#include <AnasaziEigenproblem.hpp>
#include <AnasaziSortManager.hpp>
#include <stdexcept>

#include "able/Solve.hpp"
#include "able/adapter/OperatorMap.hpp"
#include "able/ritz/Packing.hpp"

namespace Anasazi::detail {

/// Throws what Block Krylov-Schur throws for the same faults.
template <class Scalar, class MV, class OP>
void requireSet(const Teuchos::RCP<Eigenproblem<Scalar, MV, OP>>& problem) {
  if (problem.is_null()) throw std::invalid_argument("the eigenproblem is null");
  if (!problem->isProblemSet()) throw std::invalid_argument("call setProblem() on the eigenproblem first");
  if (problem->getInitVec().is_null()) throw std::invalid_argument("the eigenproblem has no initial vectors");
  if (problem->getOperator().is_null()) throw std::invalid_argument("the eigenproblem has no operator");
}

/// Collective. For the problem's operator, with its M as the inner product. The adjoint in that is M⁻¹ A* M,
/// which only the user can supply.
template <class Scalar, class MV, class OP>
Problem<FieldOf<Scalar>> poseStandard(const Eigenproblem<Scalar, MV, OP>& given,
                                      const Teuchos::RCP<const OP>& adjoint, const Options& options) {
  using Storage = MultiVecStorage<Scalar, MV>;
  const Teuchos::RCP<const OP> m = given.getM();
  const bool twoSided = options.twoSided && !given.isHermitian();
  auto pencil =
      pencilOf<Scalar, MV, OP>(given.getOperator(), {}, twoSided && adjoint.is_null() && m.is_null());
  if (twoSided && !adjoint.is_null()) pencil.aAdjoint = mapOf<Scalar, MV, OP>(adjoint, Side::right);
  pencil.hermitian = given.isHermitian();
  pencil.hasMetric = !m.is_null();
  typename Storage::Metric metric;
  if (pencil.hasMetric) metric = [m](const MV& x, MV& y) { OperatorTraits<Scalar, MV, OP>::Apply(*m, x, y); };

  auto problem = pose(pencil, Storage::copyOf(*given.getInitVec(), metric), given.getNEV(), options);
  if (!given.getAuxVecs().is_null())
    problem.auxiliary = Storage::copyBeside(problem.start, *given.getAuxVecs());
  return problem;
}

/// Collective. For A x = λ M x. If the problem has no A, its operator is A.
template <class Scalar, class MV, class OP>
Problem<FieldOf<Scalar>> posePencil(const Eigenproblem<Scalar, MV, OP>& given, bool withAdjoint,
                                    const Options& options) {
  auto pencil = pencilOf<Scalar, MV, OP>(given.getA().is_null() ? given.getOperator() : given.getA(),
                                         given.getM(), withAdjoint);
  pencil.hermitian = given.isHermitian();
  return pose(pencil, MultiVecStorage<Scalar, MV>::copyOf(*given.getInitVec()), given.getNEV(), options);
}

template <class Magnitude>
Ordering orderingOf(const Teuchos::RCP<SortManager<Magnitude>>& manager, bool real) {
  const auto sorter = [manager](const Points& values) {
    std::vector<Magnitude> realParts, imaginaryParts;
    for (const Complex z : values) {
      realParts.push_back(static_cast<Magnitude>(z.real()));
      imaginaryParts.push_back(static_cast<Magnitude>(z.imag()));
    }
    std::vector<int> order(values.size());
    manager->sort(realParts, imaginaryParts, Teuchos::rcpFromRef(order), count(values));
    return order;
  };
  return {sorter, real};
}

template <class Scalar>
std::vector<Value<Scalar>> toValues(const Points& points) {
  using Magnitude = typename Teuchos::ScalarTraits<Scalar>::magnitudeType;
  std::vector<Value<Scalar>> values(points.size());
  for (int j = 0; j < count(points); ++j) {
    values[j].set(static_cast<Magnitude>(points[j].real()), static_cast<Magnitude>(points[j].imag()));
  }
  return values;
}

template <class Scalar>
std::vector<int> pairIndices(const Points& points) {
  std::vector<int> indices;
  for (const Complex z : points) indices.push_back(pairIndex<FieldOf<Scalar>>(z));
  return indices;
}

}  // namespace Anasazi::detail
