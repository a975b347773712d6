#pragma once

#include <Teuchos_CommHelpers.hpp>
#include <cstddef>
#include <numeric>
#include <vector>

namespace Anasazi::detail {

/// Collective. Whether a condition holds on every rank.
inline bool onAllRanks(const Teuchos::Comm<int>& comm, bool condition) {
  const int own = condition ? 1 : 0;
  int all = 0;
  Teuchos::reduceAll(comm, Teuchos::REDUCE_MIN, 1, &own, &all);
  return all == 1;
}

/// Collective.
template <class Number>
Number sumOverRanks(const Teuchos::Comm<int>& comm, Number own) {
  Number sum = 0;
  Teuchos::reduceAll(comm, Teuchos::REDUCE_SUM, 1, &own, &sum);
  return sum;
}

/// Collective. Given the items that this rank has for each rank, it returns those that each has for this one.
std::vector<int> exchangeCounts(const Teuchos::Comm<int>& comm, const std::vector<int>& counts);

/// Collective. The items are ordered by rank in both buffers.
void exchangeItems(const Teuchos::Comm<int>& comm, std::size_t itemBytes, const void* sent,
                   const std::vector<int>& sentCounts, void* received,
                   const std::vector<int>& receivedCounts);

/// Collective. Sends the first counts[0] items to rank 0, and so on. It returns those that arrive, by rank.
template <class Items>
Items allToAll(const Teuchos::Comm<int>& comm, const Items& items, const std::vector<int>& counts) {
  const std::vector<int> arriving = exchangeCounts(comm, counts);
  Items received(std::accumulate(arriving.begin(), arriving.end(), std::size_t{0}));
  exchangeItems(comm, sizeof(typename Items::value_type), items.data(), counts, received.data(), arriving);
  return received;
}

}  // namespace Anasazi::detail
