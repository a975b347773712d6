#pragma once

// From Anasazi's types to the solver's own, and back.

#include <AnasaziEigenproblem.hpp>
#include <AnasaziSortManager.hpp>
#include <stdexcept>

#include "able/adapter/OperatorMap.hpp"
#include "able/ritz/Packing.hpp"
#include "able/solver/Context.hpp"

namespace Anasazi::detail {

/// Throws what Block Krylov-Schur throws for the same faults.
template <class Scalar, class MV, class OP>
void requireSet(const Teuchos::RCP<Eigenproblem<Scalar, MV, OP>>& problem) {
  if (problem.is_null()) throw std::invalid_argument("the eigenproblem is null");
  if (!problem->isProblemSet()) throw std::invalid_argument("call setProblem() on the eigenproblem first");
  if (problem->getInitVec().is_null()) throw std::invalid_argument("the eigenproblem has no initial vectors");
  if (problem->getOperator().is_null()) throw std::invalid_argument("the eigenproblem has no operator");
}

/// The adjoint in an M inner product is M⁻¹ A* M, which only the user can supply.
template <class Scalar, class MV, class OP>
MapPtr<FieldOf<Scalar>> adjointMap(const Eigenproblem<Scalar, MV, OP>& problem,
                                   const Teuchos::RCP<const OP>& given) {
  using Map = OperatorMap<Scalar, MV, OP>;
  if (!given.is_null()) return std::make_shared<Map>(given, false);
  const bool available =
      problem.getM().is_null() && AdjointOperatorTraits<Scalar, MV, OP>::HasAdjoint(*problem.getOperator());
  return available ? std::make_shared<Map>(problem.getOperator(), true) : nullptr;
}

template <class Scalar, class MV, class OP>
typename MultiVecStorage<Scalar, MV>::Metric metricOf(const Eigenproblem<Scalar, MV, OP>& problem) {
  if (problem.getM().is_null()) return {};
  return [m = problem.getM()](const MV& x, MV& y) { OperatorTraits<Scalar, MV, OP>::Apply(*m, x, y); };
}

template <class Scalar, class MV, class OP>
Problem<FieldOf<Scalar>> translate(const Eigenproblem<Scalar, MV, OP>& given,
                                   const Teuchos::RCP<const OP>& adjoint, const Options& options) {
  using Storage = MultiVecStorage<Scalar, MV>;
  Problem<FieldOf<Scalar>> problem;
  problem.op = std::make_shared<OperatorMap<Scalar, MV, OP>>(given.getOperator(), false);
  problem.hermitian = given.isHermitian();
  if (options.twoSided && !problem.hermitian) problem.adjoint = adjointMap(given, adjoint);
  problem.initial = Storage::copyOf(*given.getInitVec(), metricOf(given));
  if (!given.getAuxVecs().is_null())
    problem.auxiliary = Storage::copyBeside(problem.initial, *given.getAuxVecs());
  problem.nev = given.getNEV();
  problem.epsilon = std::numeric_limits<typename Teuchos::ScalarTraits<Scalar>::magnitudeType>::epsilon();
  return problem;
}

/// The sort manager's order, or that of "Which" if it is null.
template <class Magnitude>
Ordering orderingOf(const Teuchos::RCP<SortManager<Magnitude>>& manager, const Options& options, bool real) {
  if (manager.is_null()) return {options.which, real};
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
