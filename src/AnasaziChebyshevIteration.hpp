#pragma once

#include "AnasaziChebyshevFilter.hpp"
#include "able/adapter/Adapters.hpp"
#include "able/adapter/OperatorMap.hpp"

namespace Anasazi {

/// p(A) x, by the scaled Chebyshev iteration: Algorithm 2 of the paper.
template <class ScalarType, class MV, class OP>
Teuchos::RCP<MV> applyChebyshevFilter(const ChebyshevFilter& filter, const OP& op, const MV& x) {
  using Storage = detail::MultiVecStorage<ScalarType, MV>;
  detail::OperatorMap<ScalarType, MV, OP> map(Teuchos::rcpFromRef(op), false);
  const auto start = Storage::copyOf(x), result = start.zeros(start.width());
  map.filter(detail::chebyshevRecurrence(filter), start, result);
  result.ranks().finish();
  return Storage::handOver(result);
}

}  // namespace Anasazi
