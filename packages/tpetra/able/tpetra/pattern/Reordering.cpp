#include "able/tpetra/pattern/Reordering.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "able/tpetra/pattern/Locality.hpp"

namespace Anasazi::detail {
namespace {

/// Lists rows breadth first, the neighbours of each by rising degree.
class BreadthFirst {
 public:
  explicit BreadthFirst(const Pattern& graph)
      : graph_(graph), order_(graph.rows + 1), seen_(graph.firstGhost() + graph.ghosts, 0) {
    std::fill(seen_.begin() + graph.rows, seen_.end(), 1);
  }

  /// It has no branch, which would be taken at random.
  void add(int row) {
    order_[size_] = row;
    size_ += 1 - seen_[row];
    seen_[row] = 1;
  }

  /// Adds all that the rows so far lead to, and returns the number listed.
  int spread() {
    constexpr int ahead = 6;  // rows, whose entries come in from memory meanwhile
    for (; head_ < size_; ++head_) {
      if (head_ + ahead < size_) __builtin_prefetch(graph_.columns + graph_.begin(order_[head_ + ahead]));
      const int row = order_[head_], firstChild = size_;
      for (std::size_t k = graph_.begin(row), end = graph_.end(row); k < end; ++k) add(graph_.column(k));
      if (size_ - firstChild < 2) continue;
      std::sort(&order_[firstChild], &order_[size_],
                [&](int i, int j) { return graph_.length(i) < graph_.length(j); });
    }
    return size_;
  }

  /// Adds the remaining components.
  Permutation finish() {
    for (int i = 0; size_ < graph_.rows; ++i) {
      add(i);
      spread();
    }
    order_.pop_back();
    return std::move(order_);
  }

 private:
  const Pattern& graph_;
  Permutation order_;
  HugeVector<unsigned char> seen_;
  int head_ = 0;
  int size_ = 0;
};

/// The rows next to other ranks. If there are none or too many, a row of least degree: a corner of a mesh.
std::vector<int> rootsOf(const Pattern& pattern, const std::vector<int>& sentRows) {
  std::vector<int> roots = sentRows;
  const auto few = [&] { return roots.size() <= static_cast<std::size_t>(pattern.rows / 4); };
  for (int i = 0; pattern.ghosts > 0 && few() && i < pattern.rows; ++i) {
    std::size_t k = pattern.begin(i);
    while (k < pattern.end(i) && pattern.column(k) < pattern.rows) ++k;
    if (k < pattern.end(i)) roots.push_back(i);
  }
  if (!roots.empty() && few()) return roots;
  int corner = 0;
  for (int i = 0; i < pattern.rows; ++i) {
    const int degree = pattern.length(i), least = pattern.length(corner);
    if (degree > 1 && (degree < least || least < 2)) corner = i;
  }
  return {corner};
}

}  // namespace

Pattern symmetrized(const Pattern& pattern) {
  const auto forEachEdge = [&](auto visit) {
    for (int i = 0; i < pattern.rows; ++i) {
      for (std::size_t k = pattern.begin(i); k < pattern.end(i); ++k) {
        const int j = pattern.column(k);
        if (j >= pattern.rows || j == i) continue;
        visit(i, j);
        visit(j, i);
      }
    }
  };
  HugeVector<std::size_t> rowStart(pattern.rows + 1, 0);
  forEachEdge([&](int i, int) { ++rowStart[i]; });
  std::partial_sum(rowStart.begin(), rowStart.end(), rowStart.begin());
  HugeVector<int> columns(rowStart.back());
  forEachEdge([&](int i, int j) { columns[--rowStart[i]] = j; });
  std::size_t kept = 0;
  HugeVector<int> lastRow(pattern.rows, -1);  // that has listed a column
  for (int i = 0; i < pattern.rows; ++i) {
    for (std::size_t k = std::exchange(rowStart[i], kept); k < rowStart[i + 1]; ++k) {
      if (std::exchange(lastRow[columns[k]], i) != i) columns[kept++] = columns[k];
    }
  }
  rowStart.back() = kept;
  Pattern graph;
  graph.rows = graph.storedColumns = pattern.rows;
  graph.rowStart = graph.keep(std::move(rowStart));
  graph.columns = graph.keep(std::move(columns));
  return graph;
}

Permutation cuthillMcKee(const Pattern& pattern, const std::vector<int>& sentRows) {
  if (pattern.rows == 0) return {};
  const std::vector<int> roots = rootsOf(pattern, sentRows);
  BreadthFirst search(pattern);
  for (const int root : roots) search.add(root);
  if (search.spread() > pattern.rows / 10 * 9) return search.finish();
  // The edges may run one way only, as in an upwind scheme.
  const Pattern graph = symmetrized(pattern);
  BreadthFirst bothWays(graph);
  for (const int root : roots) bothWays.add(root);
  bothWays.spread();
  return bothWays.finish();
}

Permutation reorderIfItPays(Pattern& pattern, std::vector<int>& sentRows, bool mayStripe,
                            Permutation& order) {
  if (!Locality::of(pattern).gainsFromReordering(mayStripe)) return {};
  if (static_cast<int>(order.size()) != pattern.rows) order = cuthillMcKee(pattern, sentRows);
  Permutation position = inverse(order);
  pattern.renumber(order, position);
  for (int& row : sentRows) row = position[row];
  return position;
}

}  // namespace Anasazi::detail
