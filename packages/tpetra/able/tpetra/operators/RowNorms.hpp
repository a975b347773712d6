#pragma once

#include <Teuchos_CommHelpers.hpp>
#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "able/tpetra/Compatibility.hpp"

namespace Anasazi::detail {

/// Collective. The median 1-norm of the rows that are not zero, rounded down to a power of two.
template <class Crs>
double medianRowNorm(const Crs& matrix) {
  constexpr int lowest = -1024, exponents = 2048;
  std::vector<long long> own(exponents), rowsUpTo(exponents);
  if (const int rows = localSize(*matrix.getRowMap()); rows > 0) {
    const auto local = matrix.getLocalMatrixHost();
    for (int i = 0; i < rows; ++i) {
      double norm = 0;
      for (auto k = local.graph.row_map(i); k < local.graph.row_map(i + 1); ++k) {
        norm += std::abs(static_cast<typename Crs::scalar_type>(local.values(k)));
      }
      if (norm > 0) ++own[std::clamp(std::ilogb(norm), lowest, lowest + exponents - 1) - lowest];
    }
  }
  Teuchos::reduceAll(*matrix.getComm(), Teuchos::REDUCE_SUM, exponents, own.data(), rowsUpTo.data());
  std::partial_sum(rowsUpTo.begin(), rowsUpTo.end(), rowsUpTo.begin());
  const auto median = std::lower_bound(rowsUpTo.begin(), rowsUpTo.end(), (rowsUpTo.back() + 1) / 2);
  return rowsUpTo.back() > 0 ? std::ldexp(1.0, lowest + static_cast<int>(median - rowsUpTo.begin())) : 0;
}

}  // namespace Anasazi::detail
