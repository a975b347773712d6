#include "able/sparse/Components.hpp"

#include <numeric>

#include "able/sparse/Gatherer.hpp"

namespace Anasazi::detail {
namespace {

/// Tarjan's algorithm, with a stack of its own. A component has the number of its first row on the path.
std::vector<int> componentsOf(const std::vector<int>& rowStart, const std::vector<int>& columns) {
  constexpr int none = -1;
  const int n = count(rowStart) - 1;
  std::vector<int> component(n, none), visit(n, none), lowest(n), next(rowStart), path, open;
  for (int root = 0, visits = 0; root < n; ++root) {
    if (visit[root] == none) path.push_back(root);
    while (!path.empty()) {
      const int i = path.back();
      if (visit[i] == none) {
        visit[i] = lowest[i] = visits++;
        open.push_back(i);
      }
      if (next[i] < rowStart[i + 1]) {
        const int j = columns[next[i]];
        if (visit[j] == none) {
          path.push_back(j);
          continue;
        }
        if (component[j] == none) lowest[i] = std::min(lowest[i], lowest[j]);
        ++next[i];
        continue;
      }
      path.pop_back();
      for (; lowest[i] == visit[i] && component[i] == none; open.pop_back()) component[open.back()] = i;
    }
  }
  return component;
}

}  // namespace

std::optional<std::vector<int>> strongComponents(const SparsePattern& pattern) {
  if (pattern.sum(static_cast<double>(pattern.columns.size())) > std::numeric_limits<int>::max())
    return std::nullopt;
  const Gatherer rows(pattern.comm, pattern.rows());
  const SerialPattern whole = gatherPattern(pattern);
  Matrix<double> own(pattern.rows(), 1);
  bool coupled = false;
  rows.onWhole(own, [&](Matrix<double>& all) {
    rows.onFirstRank([&] {
      const std::vector<int> component = componentsOf(whole.rowStart, whole.columns);
      for (int i = 0; i < count(component); ++i) {
        all(i, 0) = component[i];
        for (int k = whole.rowStart[i]; k < whole.rowStart[i + 1]; ++k)
          coupled = coupled || component[whole.columns[k]] != component[i];
      }
    });
  });
  if (onAllRanks(*pattern.comm, !coupled)) return std::nullopt;
  return std::vector<int>(own.data(), own.data() + own.rows());
}

}  // namespace Anasazi::detail
