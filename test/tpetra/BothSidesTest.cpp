// A and A* in one filter, against plain loops and against the generic path.

#include <numeric>
#include <random>

#include "AnasaziChebyshevIteration.hpp"
#include "tpetra/KernelSupport.hpp"
#include "tpetra/PlainFilter.hpp"
#include "tpetra/Spies.hpp"

namespace Anasazi::test {
namespace {

/// From a symmetric pattern, one row in so many loses its entries right of the diagonal.
KnownProblem nearlySymmetric(const KnownProblem& problem, int spacing = 5) {
  const auto row = [=](std::int64_t i, const KnownProblem::Emit& emit) {
    problem.row(i, [&](std::int64_t j, double value) {
      if (j <= i || i % spacing != 0) emit(j, value);
    });
  };
  return {problem.order, row, {}};
}

/// With entries up to 1, the plain filter's recurrence neither grows nor cancels.
KnownProblem normalized(const KnownProblem& problem) {
  double largest = 0;
  for (const double value : problem.rows().real) largest = std::max(largest, std::abs(value));
  const auto row = [=](std::int64_t i, const KnownProblem::Emit& emit) {
    problem.row(i, [&](std::int64_t j, double value) { emit(j, value / largest); });
  };
  return {problem.order, row, {}};
}

KnownProblem scatteredMesh(int side) { return rescaled(shuffled(nearlySymmetric(laplacian(side)))); }

/// Each rank keeps its rows, and so its part of a mesh.
KnownProblem shuffledWithinShares(const KnownProblem& problem) {
  const int ranks = Tpetra::getDefaultComm()->getSize();
  Permutation order(problem.order);
  std::iota(order.begin(), order.end(), 0);
  std::mt19937 random(1);
  for (int rank = 0; rank < ranks; ++rank) {
    const auto first = order.begin() + Share{rank, ranks}.first(problem.order);
    std::shuffle(first, first + Share{rank, ranks}.size(problem.order), random);
  }
  const auto row = [=, position = inverse(order)](std::int64_t i, const KnownProblem::Emit& emit) {
    problem.row(order[i], [&](std::int64_t j, double value) { emit(position[j], value); });
  };
  return {problem.order, row, {}};
}

/// A stencil whose diagonals all lie on one side.
KnownProblem upwind(std::int64_t n) {
  const auto row = [](std::int64_t i, const KnownProblem::Emit& emit) {
    for (const std::int64_t j : {i - 50, i - 1, i}) {
      if (j >= 0) emit(j, std::sin(static_cast<double>(3 * i + j)));
    }
  };
  return {n, row, {}};
}

template <class Scalar>
void expectPlainFilters(const KnownProblem& problem, Layout layout) {
  PlainFilter<Scalar> plain(problem, layout);
  forEachProcessor([&] { plain.template expectSameBy<HostFilter>(true, false); });
  plain.template expectSameBy<HostFilter>(false, std::is_same_v<Scalar, double>);
  for (const bool joint : {true, false}) plain.template expectSameBy<DeviceFilter>(joint, false);
}

TEST(BothSides, MatchPlainLoopsForEveryScalarStorageAndWidth) {
  if (!runsOnHost<Crs::execution_space>) GTEST_SKIP();
  for (const KnownProblem& problem :
       {rescaled(laplacian(13)), scatteredMesh(15), randomGraph(301), upwind(2)}) {
    for (const Layout layout : layouts) {
      expectPlainFilters<double>(problem, layout);
      expectPlainFilters<Complex>(problem, layout);
      expectPlainFilters<float>(problem, layout);
      expectPlainFilters<std::complex<float>>(problem, layout);
    }
  }
}

/// A band of that many full diagonals.
KnownProblem banded(std::int64_t n, int diagonals) {
  const auto row = [=](std::int64_t i, const KnownProblem::Emit& emit) {
    for (std::int64_t j = std::max<std::int64_t>(i - diagonals / 2, 0); j < std::min(i + diagonals / 2, n);
         ++j)
      emit(j, std::sin(static_cast<double>(3 * i + j)) / 4);
  };
  return {n, row, {}};
}

TEST(BothSides, MatchPlainLoopsOnStripes) {
  if (!runsOnHost<Crs::execution_space>) GTEST_SKIP();
  for (const KnownProblem& problem :
       {normalized(convectionDiffusion(43, {9, 4})), normalized(brusselator(40)), torusWalk(72),
        rescaled(laplacian(131)), upwind(15001), banded(2501, 24)}) {
    PlainFilter<double> plain(problem, Layout::even);
    forEachProcessor([&] { EXPECT_EQ(plain.expectSameBy<HostFilter>(true, true), "stripes"); });
    EXPECT_EQ(plain.expectSameBy<HostFilter>(false, true), "stripes");
    PlainFilter<double>(problem, Layout::unevenWithAnEmptyRank).expectSameBy<HostFilter>(true, true);
  }
}

TEST(BothSides, MatchPlainLoopsOverManyTilesAndInANewOrder) {
  if (!runsOnHost<Crs::execution_space>) GTEST_SKIP();
  const KnownProblem grid = shuffledWithinShares(nearlySymmetric(laplacian(144), 50));
  EXPECT_TRUE(Locality::of(extractRows(*distribute(grid)).rows).gainsFromReordering(true));
  for (const KnownProblem& problem : {inRuns(6143), grid}) {
    PlainFilter<double> plain(problem, Layout::even);
    for (const bool joint : {true, false}) plain.expectSameBy<HostFilter>(joint, true);
  }
}

TEST(BothSides, RecoverFromAnOverflowInAWiderBlock) {
  const auto matrix = distribute(laplacian(96));
  MV wide = randomVectors(matrix->getRowMap(), 4), right(wide.getMap(), 4), left(wide.getMap(), 4);
  for (const KernelChoice choice : choices) {
    FusedCrsOperator<Crs> a(matrix, false, choice), adjoint(matrix, true, choice);
    for (const int width : {1, 2, 3}) {
      a.filterWithAdjoint(adjoint, chebyshevRecurrence({{0, 1e-6}, 0.01, 200}), wide, wide, right, left);
      ASSERT_FALSE(std::isfinite(left.getVector(0)->norm2()));
      MV x = randomVectors(wide.getMap(), width), y(x.getMap(), width), yLeft(x.getMap(), width),
         expected(x.getMap(), width);
      a.filterWithAdjoint(adjoint, Recurrence::product(), x, x, y, yLeft);
      matrix->apply(x, expected);
      EXPECT_LT(relativeDistance(y, expected) + relativeDistance(yLeft, expected), 1e-14);
    }
  }
}

using RealMap = OperatorMap<double, MV, OP>;

Sides<double> randomSides(const Crs& matrix, int width) {
  const Block<double> right = MultiVecStorage<double, MV>::copyOf(randomVectors(matrix.getRowMap(), width)),
                      left = right.copy();
  left.randomize(2);
  return {right, left};
}

/// Returns whether a kernel took both sides.
bool expectGenericSides(const Teuchos::RCP<const OP>& plain, RealMap& a, RealMap& adjoint,
                        const Sides<double>& x) {
  const int width = x.right.width();
  const Sides<double> y{x.right.zeros(width), x.right.zeros(width)};
  const Block<double> expected = x.right.zeros(width);
  for (const Recurrence& recurrence : {chebyshevRecurrence({{4, 16}, 9, 11}), Recurrence::product()}) {
    std::int64_t applies = 0;
    adjoint.countInto(&applies);
    a.filterWithAdjoint(adjoint, recurrence, x, y);
    adjoint.countInto(nullptr);
    EXPECT_EQ(applies, width * count(recurrence.steps));
    for (const bool left : {false, true}) {
      RealMap(Teuchos::rcp(new Wrapped(plain)), left).filter(recurrence, left ? x.left : x.right, expected);
      const auto vectors = [](const Block<double>& b) {
        return MultiVecStorage<double, MV>::unwrap(b.storage());
      };
      EXPECT_LT(relativeDistance(vectors(left ? y.left : y.right), vectors(expected)), 1e-13);
    }
  }
  return a.ranWithAdjoint();
}

TEST(BothSides, RunInOneKernelForAMatrixAndItsOwnAdjoint) {
  for (const KnownProblem& problem : {rescaled(laplacian(40)), scatteredMesh(30), randomGraph(1003)}) {
    for (const Layout layout : layouts) {
      const auto matrix = distribute(problem, layout);
      RealMap a(matrix, false), adjoint(matrix, true);
      a(randomSides(*matrix, 6).right);  // the solver begins with one side
      for (const int width : {2, 13}) {
        EXPECT_TRUE(expectGenericSides(matrix, a, adjoint, randomSides(*matrix, width)));
        a.rest();
      }
    }
  }
}

TEST(BothSides, RunApartForAnyOtherPairOfMaps) {
  const KnownProblem problem = rescaled(laplacian(12));
  const auto matrix = distribute(problem);
  const auto hidden = Teuchos::rcp(new Wrapped(matrix));
  const auto expectApart = [&](RealMap a, RealMap adjoint) {
    EXPECT_FALSE(a.costWithAdjoint(adjoint));
    EXPECT_FALSE(expectGenericSides(matrix, a, adjoint, randomSides(*matrix, 2)));
  };
  expectApart({hidden, false}, {hidden, true});
  expectApart({matrix, false}, {distribute(problem), true});
  EXPECT_FALSE(RealMap(matrix, false).costWithAdjoint(RealMap(matrix, false)));
}

TEST(BothSides, SendOneMessageToANeighbourAndNeitherAllocateNorReduce) {
  const int ranks = Tpetra::getDefaultComm()->getSize(), rank = Tpetra::getDefaultComm()->getRank();
  const int inAChain = (rank > 0 ? 1 : 0) + (rank + 1 < ranks ? 1 : 0);
  for (const auto& [problem, neighbours] : {std::pair{laplacian(20), inAChain},
                                            {upwind(400), inAChain},
                                            {scatteredMesh(20), ranks - 1},
                                            {randomGraph(500), ranks - 1}}) {
    const auto matrix = distribute(problem);
    MV x = randomVectors(matrix->getRowMap(), 2), y(x.getMap(), 2), yLeft(x.getMap(), 2);
    for (const KernelChoice choice : choices) {
      FusedCrsOperator<Crs> a(matrix, false, choice), adjoint(matrix, true, choice);
      const auto spiedAt = [&](int degree) {
        const Recurrence recurrence = chebyshevRecurrence({{4, 16}, 9, degree});
        spies = {};
        EXPECT_TRUE(a.filterWithAdjoint(adjoint, recurrence, x, x, y, yLeft));
        return spies;
      };
      spiedAt(1);  // makes the copies
      const Spies one = spiedAt(1), many = spiedAt(20);
      EXPECT_EQ(many.messages, 20 * neighbours);
      EXPECT_EQ(many.reductions, 0);
      EXPECT_EQ(many.allocations, one.allocations);
    }
  }
}

TEST(BothSides, LendTheJointCopyToAFewProductsOfOneSide) {
  const auto matrix = distribute(rescaled(shuffled(laplacian(30))));
  MV x = randomVectors(matrix->getRowMap(), 20), y(x.getMap(), 20), expected(x.getMap(), 20);
  for (const KernelChoice choice : {KernelChoice::slices, KernelChoice::teams}) {
    FusedCrsOperator<Crs> a(matrix, false, choice), adjoint(matrix, true, choice);
    a.apply(x, y);
    const std::size_t oneSide = a.matrixBytes();
    ASSERT_TRUE(a.filterWithAdjoint(adjoint, Recurrence::product(), x, x, y, expected));
    const std::size_t joint = a.matrixBytes();
    EXPECT_LT(joint, 2 * oneSide);
    const auto expectProducts = [&] {
      for (const bool left : {false, true}) {
        (left ? adjoint : a).apply(x, y);
        matrix->apply(x, expected, left ? Teuchos::TRANS : Teuchos::NO_TRANS);
        EXPECT_LT(relativeDistance(y, expected), 1e-14);
      }
    };
    expectProducts();
    EXPECT_EQ(a.matrixBytes() + adjoint.matrixBytes(), joint);
    for (int k = 0; k < 4; ++k) expectProducts();
    EXPECT_GT(adjoint.matrixBytes(), 0U);
  }
}

TEST(BothSides, RunAfterAMatrixThatNothingElseHoldsIsFreed) {
  const KnownProblem problem = scatteredMesh(20);
  const auto matrix = distribute(problem);
  MV x = randomVectors(matrix->getRowMap(), 2), y(x.getMap(), 2), yLeft(x.getMap(), 2),
     expected(x.getMap(), 2);
  for (const bool adjointToo : {false, true}) {
    FusedCrsOperator<Crs> a(distribute(problem), false), adjoint(distribute(problem), true);
    a.filter(Recurrence::product(), x, y, nullptr);
    if (adjointToo) adjoint.filter(Recurrence::product(), x, y, nullptr);
    ASSERT_TRUE(a.filterWithAdjoint(adjoint, Recurrence::product(), x, x, y, yLeft));
    matrix->apply(x, expected, Teuchos::TRANS);
    EXPECT_LT(relativeDistance(yLeft, expected), 1e-14);
    matrix->apply(x, expected);
    EXPECT_LT(relativeDistance(y, expected), 1e-14);
    for (int k = 0; k < 50; ++k) a.apply(x, y);
    EXPECT_LT(relativeDistance(y, expected), 1e-14);
  }
}

TEST(BothSides, CostLessThanTwoSidesOnlyOnANearlySymmetricPattern) {
  const auto ratio = [](const KnownProblem& problem) {
    const auto matrix = distribute(problem);
    const FusedCrsOperator<Crs> a(matrix, false, KernelChoice::slices),
        adjoint(matrix, true, KernelChoice::slices);
    const double both = a.costWithAdjoint(adjoint).value_or(OperatorCost()).filterStep.of(2);
    return both / a.cost().filterStep.of(2);
  };
  EXPECT_GT(ratio(laplacian(60)), 1);
  EXPECT_LT(ratio(laplacian(60)), 1.8);
  EXPECT_DOUBLE_EQ(ratio(randomGraph(5003)), 2);
}

}  // namespace
}  // namespace Anasazi::test
