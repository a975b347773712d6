#pragma once

#include <vector>

namespace Anasazi::detail {

/// The places of the entries of a whole matrix, row after row.
struct SerialPattern {
  std::vector<int> rowStart;
  std::vector<int> columns;

  int order() const { return static_cast<int>(rowStart.size()) - 1; }
};

std::vector<int> inversePermutation(const std::vector<int>& permutation);

/// The plan of a multifrontal factorisation (Duff and Reid 1983). The label of an unknown is its place in a
/// postorder of the elimination tree.
struct AssemblyTree {
  struct Entry {
    int row;
    int column;
    int source;  ///< its place in the pattern
  };

  /// It takes the contributions of its children from the top of a stack, and leaves its own there.
  struct Node {
    int first = 0;  ///< the labels of its pivots begin here
    int pivots = 0;
    int children = 0;
    std::vector<int> border;  ///< the later labels that the pivots are coupled to, rising
  };

  AssemblyTree(const SerialPattern& pattern, const std::vector<int>& order);

  std::vector<int> labels;      ///< of each unknown
  std::vector<Entry> entries;   ///< by the less of their two labels
  std::vector<int> entryStart;  ///< for each such label
  std::vector<Node> nodes;      ///< children first
};

}  // namespace Anasazi::detail
