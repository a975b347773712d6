#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "able/ritz/WantedRegion.hpp"

namespace Anasazi::detail {

/// Which eigenvalues are wanted first. For a real problem, lists of values hold each conjugate pair side
/// by side, positive imaginary part first, and the pair shares the rank of its better member.
class Ordering {
 public:
  /// Returns the indices of the values, best first.
  using Sorter = std::function<std::vector<int>(const Points&)>;

  /// `which` is LM, SM, LR, SR, LI or SI. A real problem ranks LI and SI by |Im z|.
  Ordering(std::string which, bool realProblem);
  Ordering(Sorter sorter, bool realProblem);

  std::string name() const { return sorter_ ? "sort manager" : which_; }

  bool hasSorter() const { return bool(sorter_); }

  /// The same preference among the eigenvalues of A*.
  Ordering conjugated() const;

  /// The indices of the values, best first.
  std::vector<int> rank(const Points& values) const;

  /// The indices of the best `number`, and of one more if that completes a pair.
  std::vector<int> best(const Points& values, int number) const;

  /// `number`, or one more if the ranked values have a pair across that cut; at most all of them.
  int wholePairs(const Points& ranked, int number) const;

  bool isForRealProblem() const { return realProblem_; }

  /// The points that rank ahead of every point within `margin` of `cutoff`. Without a sorter the margin may
  /// be negative, and then takes in the points that far behind it.
  WantedRegion regionAhead(Complex cutoff, double margin) const;

 private:
  double key(Complex z) const;
  Complex withKey(Complex z, double key) const;
  bool beats(Complex z, Complex rival) const;

  std::string which_;
  Sorter sorter_;
  bool realProblem_;
};

template <class Item>
std::vector<Item> pick(const std::vector<Item>& items, const std::vector<int>& indices) {
  std::vector<Item> picked;
  picked.reserve(indices.size());
  for (const int i : indices) picked.push_back(items[i]);
  return picked;
}

template <class Item>
std::vector<Item> concatenate(std::vector<Item> first, const std::vector<Item>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

template <class Item>
std::vector<Item> leading(const std::vector<Item>& items, int number) {
  return {items.begin(), items.begin() + std::min(number, count(items))};
}

Points conjugates(Points values);

/// For each target in turn, the index of the nearest value that is not yet taken, while there is one.
std::vector<int> nearestTo(const Points& values, const Points& targets);

/// Those of 0, 1, …, number - 1 that pass the test.
template <class Test>
std::vector<int> indicesWhere(int number, const Test& test) {
  std::vector<int> indices;
  for (int j = 0; j < number; ++j) {
    if (test(j)) indices.push_back(j);
  }
  return indices;
}

inline bool contains(const std::vector<int>& indices, int j) {
  return std::find(indices.begin(), indices.end(), j) != indices.end();
}

/// 0, 1, …, number - 1
std::vector<int> firstIndices(int number);

}  // namespace Anasazi::detail
