#include <algorithm>
#include <numeric>

#include "able/tpetra/LocalRows.hpp"

namespace Anasazi::detail {
namespace {

/// The pattern of A + A*, without ghosts or the diagonal. An edge may be listed twice.
Pattern symmetrized(const Pattern& pattern) {
  const auto forEachEdge = [&](auto visit) {
    for (int i = 0; i < pattern.rows; ++i) {
      for (std::size_t k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; ++k) {
        const int j = pattern.columns[k];
        if (j >= pattern.rows || j == i) continue;
        visit(i, j);
        visit(j, i);
      }
    }
  };
  Pattern graph{pattern.rows, 0, std::vector<std::size_t>(pattern.rows + 1), {}};
  forEachEdge([&](int i, int) { ++graph.rowStart[i]; });
  std::partial_sum(graph.rowStart.begin(), graph.rowStart.end(), graph.rowStart.begin());
  graph.columns.resize(graph.rowStart.back());
  forEachEdge([&](int i, int j) { graph.columns[--graph.rowStart[i]] = j; });
  return graph;
}

/// Appends the component of `root` breadth first, the neighbours of a node by rising degree.
void appendComponent(const Pattern& graph, int root, std::vector<char>& seen, std::vector<int>& order) {
  const auto degree = [&](int i) { return graph.rowStart[i + 1] - graph.rowStart[i]; };
  seen[root] = 1;
  order.push_back(root);
  for (std::size_t head = order.size() - 1; head < order.size(); ++head) {
    const auto firstChild = static_cast<std::ptrdiff_t>(order.size());
    for (std::size_t k = graph.rowStart[order[head]]; k < graph.rowStart[order[head] + 1]; ++k) {
      if (seen[graph.columns[k]] != 0) continue;
      seen[graph.columns[k]] = 1;
      order.push_back(graph.columns[k]);
    }
    std::sort(order.begin() + firstChild, order.end(), [&](int i, int j) { return degree(i) < degree(j); });
  }
}

}  // namespace

std::vector<int> cuthillMcKee(const Pattern& pattern) {
  const Pattern graph = symmetrized(pattern);
  std::vector<char> scouted(pattern.rows), seen(pattern.rows);
  std::vector<int> order, scouting;
  for (int i = 0; i < pattern.rows; ++i) {
    if (seen[i] != 0) continue;
    // The last node that a first search reaches lies at a far end of the component.
    appendComponent(graph, i, scouted, scouting);
    appendComponent(graph, scouting.back(), seen, order);
  }
  return order;
}

}  // namespace Anasazi::detail
