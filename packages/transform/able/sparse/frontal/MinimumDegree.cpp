#include "able/sparse/frontal/MinimumDegree.hpp"

#include <trilinos_amd.h>

#include <array>
#include <new>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {
namespace {

std::vector<int> breadthFirstOrder(const SerialPattern& pattern) {
  std::vector<int> order;
  std::vector<bool> seen(pattern.order());
  const auto visit = [&](int i) {
    if (!seen[i]) order.push_back(i);
    seen[i] = true;
  };
  for (int root = 0, next = 0; root < pattern.order(); ++root) {
    for (visit(root); next < count(order); ++next) {
      const int i = order[next];
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; ++k) visit(pattern.columns[k]);
    }
  }
  return order;
}

/// Its unknown i is order[i] of the given one.
SerialPattern reordered(const SerialPattern& pattern, const std::vector<int>& order) {
  const std::vector<int> places = inversePermutation(order);
  SerialPattern result{{0}, {}};
  result.columns.reserve(pattern.columns.size());
  for (const int i : order) {
    for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; ++k)
      result.columns.push_back(places[pattern.columns[k]]);
    result.rowStart.push_back(count(result.columns));
  }
  return result;
}

}  // namespace

// AMD follows the edges of the graph, and misses the cache less if neighbours have near numbers.
EliminationOrder minimumDegree(const SerialPattern& given) {
  const std::vector<int> sweep = breadthFirstOrder(given);
  const SerialPattern pattern = reordered(given, sweep);
  const int n = pattern.order();
  std::vector<int> unknowns(n);
  std::array<double, TRILINOS_AMD_INFO> info{};
  if (trilinos_amd_order(n, pattern.rowStart.data(), pattern.columns.data(), unknowns.data(), nullptr,
                         info.data()) < 0)
    throw std::bad_alloc();
  for (int& unknown : unknowns) unknown = sweep[unknown];
  return {std::move(unknowns), n + 2 * info[TRILINOS_AMD_LNZ],
          info[TRILINOS_AMD_NDIV] + 2 * info[TRILINOS_AMD_NMULTSUBS_LU], info[TRILINOS_AMD_DMAX]};
}

}  // namespace Anasazi::detail
