// The sliced kernel and the choice of order, which need no Tpetra, and so can be tried with every scalar.

#include <gtest/gtest.h>

#include <numeric>
#include <random>

#include "able/dense/Field.hpp"
#include "able/tpetra/host/Simd.hpp"
#include "able/tpetra/pattern/Locality.hpp"
#include "able/tpetra/pattern/Reordering.hpp"
#include "able/tpetra/storage/SlicedMatrix.hpp"

namespace Anasazi::test {
namespace {

using namespace detail;
using Adjacency = std::vector<std::vector<int>>;

Pattern patternOf(const Adjacency& lists) {
  std::vector<std::size_t> rowStart{0};
  std::vector<int> columns;
  for (const std::vector<int>& list : lists) {
    columns.insert(columns.end(), list.begin(), list.end());
    rowStart.push_back(columns.size());
  }
  Pattern pattern;
  pattern.rows = pattern.storedColumns = count(lists);
  pattern.rowStart = pattern.keep(std::move(rowStart));
  pattern.columns = pattern.keep(std::move(columns));
  return pattern;
}

Adjacency expander(int rows) {
  std::mt19937 random(1);
  Adjacency lists(rows);
  for (int i = 0; i < rows; ++i) {
    lists[i].resize(i % 500 == 3 ? 100 + i % 9 : random() % 14);
    for (int& column : lists[i]) column = static_cast<int>(random() % rows);
  }
  return lists;
}

/// A grid with random diagonals and a random numbering. With `upwind`, the edges run one way.
Adjacency shuffledMesh(int side, bool upwind) {
  std::mt19937 random(2);
  std::vector<int> label(side * side);
  for (int i = 0; i < side * side; ++i) label[i] = i;
  std::shuffle(label.begin(), label.end(), random);
  Adjacency lists(label.size());
  const auto link = [&](int i, int j) {
    lists[label[i]].push_back(label[j]);
    if (!upwind) lists[label[j]].push_back(label[i]);
  };
  for (int i = 0; i < side * side; ++i) {
    const bool right = (i + 1) % side != 0, down = i + side < side * side;
    lists[label[i]].push_back(label[i]);
    if (right) link(i, i + 1);
    if (down) link(i, i + side);
    if (right && down && random() % 2 == 0) link(i, i + side + 1);
  }
  return lists;
}

template <class Scalar>
void expectPlainStep(int width, double tolerance, bool pairs = false) {
  int drawn = 0;
  const auto draw = [&] { return ++drawn, narrow<Scalar>({std::sin(drawn), std::cos(3.0 * drawn)}); };
  const auto drawMany = [&](std::size_t size) {
    std::vector<Scalar> entries(size);
    std::generate(entries.begin(), entries.end(), draw);
    return entries;
  };
  Adjacency lists = expander(tileRows + 302);
  for (std::vector<int>& list : lists) {
    for (int k = 1; pairs && k < count(list); ++k) {
      if (k % 3 != 0) list[k] = (list[k - 1] + 1) % count(lists);
    }
  }
  LocalRows<Scalar> rows{patternOf(lists)};
  rows.values = rows.keep(drawMany(rows.entries()));
  std::vector<Scalar> x = drawMany(rows.rows * width), y = drawMany(x.size());
  const std::vector<Scalar> before = y;
  const FilterStep<Scalar> step{draw(), draw(), draw()};
  SlicedMatrix<Scalar> slices(rows, pairs);
  const auto panel = [&](std::vector<Scalar>& v) {
    return Panel<Scalar>{v.data(), std::size_t(width), 1, width};
  };
  for (int tile = 0; tile < rows.tiles(); ++tile) {
    slices.fill(rows, tile);
    slices.step(step, panel(x), panel(y), tile);
  }
  for (int at = 0; at < count(x); ++at) {
    Scalar sum = -step.shift * x[at];
    for (std::size_t k = rows.begin(at / width); k < rows.end(at / width); ++k)
      sum += rows.values[k] * x[rows.column(k) * width + at % width];
    ASSERT_LT(std::abs(step.alpha * sum - step.beta * before[at] - y[at]), tolerance)
        << width << " wide, " << usableLanes() << " lanes";
  }
}

TEST(Slices, MatchAPlainLoopForEveryScalarWidthAndProcessor) {
  const int widest = usableLanes();
  for (int lanes = 2; lanes <= widest; lanes *= 2) {
    usableLanes() = lanes;
    for (const int width : {1, 2, 4}) {
      expectPlainStep<double>(width, 1e-13);
      expectPlainStep<double>(width, 1e-13, true);
      expectPlainStep<std::complex<double>>(width, 1e-13);
      expectPlainStep<float>(width, 1e-4);
      expectPlainStep<std::complex<float>>(width, 1e-4);
    }
  }
}

TEST(Reordering, GivesAShuffledMeshANarrowBand) {
  constexpr int side = 200;
  for (const bool upwind : {false, true}) {
    Pattern pattern = patternOf(shuffledMesh(side, upwind));
    std::vector<int> sentRows;
    Permutation order;
    ASSERT_EQ(count(reorderIfItPays(pattern, sentRows, true, order)), pattern.rows);
    int bandwidth = 0;
    for (int i = 0; i < pattern.rows; ++i) {
      for (std::size_t k = pattern.begin(i); k < pattern.end(i); ++k)
        bandwidth = std::max(bandwidth, std::abs(pattern.column(k) - i));
    }
    EXPECT_LT(bandwidth, 6 * side);
    EXPECT_FALSE(Locality::of(pattern).gainsFromReordering(true));
  }
}

TEST(Reordering, IsNotTriedOnAnExpanderOrASmallMesh) {
  EXPECT_FALSE(Locality::of(patternOf(expander(100000))).gainsFromReordering(true));
  EXPECT_FALSE(Locality::of(patternOf(shuffledMesh(60, false))).gainsFromReordering(true));
}

}  // namespace
}  // namespace Anasazi::test
