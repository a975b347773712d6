#pragma once

#include "AnasaziAbleAdapters.hpp"
#include "AnasaziChebyshevFilter.hpp"
#include "able/adapter/OperatorMap.hpp"

namespace Anasazi {

/// Applies a filter by the scaled Chebyshev iteration, Algorithm 2 of the paper.
/// \param filter The polynomial p.
/// \param op The operator A.
/// \param x The vectors to filter.
/// \return p(A) x, in a new multivector.
/// \throws AbleParameterError if the degree is under 1, or the reference is the centre.
/// \throws AbleOperatorError if the operator throws on another rank.
/// \throws AbleMemoryError if the vectors do not fit in memory.
/// \collective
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
