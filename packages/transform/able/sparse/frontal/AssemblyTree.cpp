#include "able/sparse/frontal/AssemblyTree.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {
namespace {

using TreeEntry = AssemblyTree::Entry;

/// A counting sort by key(entry), which is under n. Returns where each key starts.
template <class Key>
std::vector<int> sortEntries(std::vector<TreeEntry>& entries, int n, Key key) {
  std::vector<int> start(n + 2);
  for (const TreeEntry& entry : entries) ++start[key(entry) + 2];
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<TreeEntry> sorted(entries.size());
  for (const TreeEntry& entry : entries) sorted[start[key(entry) + 1]++] = entry;
  entries = std::move(sorted);
  start.pop_back();
  return start;
}

/// Liu's algorithm, for entries that are sorted by the greater of their labels. The parent of a root is n.
std::vector<int> eliminationTree(const std::vector<TreeEntry>& entries, int n) {
  std::vector<int> parents(n, n), ancestors(n, n);
  for (const TreeEntry& entry : entries) {
    const int top = std::max(entry.row, entry.column);
    for (int i = std::min(entry.row, entry.column); i < top; i = std::exchange(ancestors[i], top)) {
      if (ancestors[i] == n) parents[i] = top;
    }
  }
  return parents;
}

/// The place of each node, if every subtree is to be contiguous. Siblings keep their order.
std::vector<int> postorder(const std::vector<int>& parents) {
  const int n = count(parents);
  std::vector<int> sizes(n + 1, 1), places(n), ends(n + 1, n);
  for (int i = 0; i < n; ++i) sizes[parents[i]] += sizes[i];
  for (int i = n - 1; i >= 0; --i) {
    ends[i] = places[i] = ends[parents[i]] - 1;
    ends[parents[i]] -= sizes[i];
  }
  return places;
}

/// Fewer fronts factorise faster, but each solve must read the zeros that a merger adds.
bool fewZeros(double zeros, double pivots, double border) {
  constexpr double share = 0.15, slack = 16;
  return zeros <= slack + share * pivots * (border + pivots / 2);
}

/// Each label joins the node of its last child, or else begins a new one.
std::vector<AssemblyTree::Node> nodesOf(const std::vector<TreeEntry>& entries,
                                        const std::vector<int>& entryStart) {
  const int n = count(entryStart) - 1;
  std::vector<AssemblyTree::Node> nodes;
  std::vector<int> waiting, seenAt(n, -1), border;
  double zeros = 0;  // of the last node
  for (int label = 0; label < n; ++label) {
    border.clear();
    seenAt[label] = label;
    const auto add = [&](int other) {
      if (std::exchange(seenAt[other], label) != label) border.push_back(other);
    };
    int children = 0;
    for (; !waiting.empty() && nodes[waiting.back()].border.front() == label;
         waiting.pop_back(), ++children) {
      for (const int other : nodes[waiting.back()].border) add(other);
    }
    for (int k = entryStart[label]; k < entryStart[label + 1]; ++k)
      add(std::max(entries[k].row, entries[k].column));
    const int inherited = children > 0 ? count(nodes.back().border) - 1 : 0;
    std::sort(border.begin() + inherited, border.end());

    if (children > 0) zeros += static_cast<double>(nodes.back().pivots) * (count(border) - inherited);
    if (children > 0 && fewZeros(zeros, nodes.back().pivots + 1, count(border))) {
      ++nodes.back().pivots;
      nodes.back().children += children - 1;
    } else {
      nodes.push_back({label, 1, children, {}});
      zeros = 0;
    }
    nodes.back().border.resize(border.size());
    std::merge(border.begin(), border.begin() + inherited, border.begin() + inherited, border.end(),
               nodes.back().border.begin());
    if (!border.empty()) waiting.push_back(count(nodes) - 1);
  }
  return nodes;
}

}  // namespace

std::vector<int> inversePermutation(const std::vector<int>& permutation) {
  std::vector<int> inverse(permutation.size());
  for (int i = 0; i < count(permutation); ++i) inverse[permutation[i]] = i;
  return inverse;
}

AssemblyTree::AssemblyTree(const SerialPattern& pattern, const std::vector<int>& order)
    : labels(inversePermutation(order)) {
  const int n = pattern.order();
  entries.reserve(pattern.columns.size());
  for (int i = 0; i < n; ++i) {
    for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; ++k)
      entries.push_back({labels[i], labels[pattern.columns[k]], k});
  }
  sortEntries(entries, n, [](const Entry& entry) { return std::max(entry.row, entry.column); });
  const std::vector<int> places = postorder(eliminationTree(entries, n));
  for (int& label : labels) label = places[label];
  for (Entry& entry : entries) entry = {places[entry.row], places[entry.column], entry.source};
  entryStart = sortEntries(entries, n, [](const Entry& entry) { return std::min(entry.row, entry.column); });
  nodes = nodesOf(entries, entryStart);
}

}  // namespace Anasazi::detail
