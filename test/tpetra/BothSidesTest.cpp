// A and A* in one filter, against plain loops and against the generic path.

#include "AnasaziChebyshevIteration.hpp"
#include "tpetra/KernelSupport.hpp"
#include "tpetra/Spies.hpp"

namespace Anasazi::test {
namespace {

/// A symmetric pattern, and every fifth row has one more entry, which has no mirror image.
KnownProblem nearlySymmetric(const KnownProblem& problem) {
  const auto row = [problem](std::int64_t i, const KnownProblem::Emit& emit) {
    problem.row(i, emit);
    if (i % 5 == 0) emit((i + 37) % problem.order, 0.3);
  };
  return {problem.order, row, {}};
}

KnownProblem scatteredMesh(int side) { return rescaled(shuffled(nearlySymmetric(laplacian(side)))); }

/// A stencil whose diagonals all lie on one side.
KnownProblem upwind(std::int64_t n) {
  const auto row = [](std::int64_t i, const KnownProblem::Emit& emit) {
    for (const std::int64_t j : {i - 50, i - 1, i}) {
      if (j >= 0) emit(j, std::sin(static_cast<double>(3 * i + j)));
    }
  };
  return {n, row, {}};
}

/// A matrix of any scalar, with the pattern and the distribution of a real one, and its filter by plain
/// loops.
template <class Scalar>
class PlainFilter {
 public:
  PlainFilter(const KnownProblem& problem, Layout layout)
      : whole_(problem.rows()), matrix_(distribute(problem, layout)), rows_(rowsOf(extractRows(*matrix_))) {
    for (int k = 0; k < Wavefront::depth + 2; ++k)
      recurrence_.steps.push_back({inField({0.2, 0.1}), k == 0 ? 0 : inField({0.5, -0.03 * k})});
    for (const int side : {0, 1}) {
      for (int j = 0; j < widest; ++j) expected_[side].push_back(filtered(side, j));
    }
  }

  /// Runs both sides on the union of the patterns or each on its own copy, and then each side alone.
  template <template <class, class, int> class Filter>
  void expectSameBy(bool joint, bool mayStripe) {
    using Copies = MatrixCopies<Filter, Scalar, Crs::device_type>;
    using Entry = typename Copies::Entry;
    Permutation order;
    Copies right(matrix_->getComm(), false, mayStripe), left(matrix_->getComm(), true, mayStripe);
    if (joint) {
      right.buildJoint(left, rows_, order);
    } else {
      right.buildOwn(rows_, order);
      left.buildOwn(rows_, order);
      right.pairWith(left);
    }
    for (const int width : {2, 1, 4, 3, 5, widest}) {
      std::array x{start(0, width), start(1, width)}, y = x;
      const auto in = [&](int side) { return tall<const Entry>(x[side], width); };
      const auto out = [&](int side) { return tall<Entry>(y[side], width); };
      right.runWithAdjoint(recurrence_, {in(0), in(1)}, {out(0), out(1)});
      for (const int side : {0, 1}) expectFiltered(side, width, y[side]);
      y = x;
      right.run(recurrence_, in(0), out(0));
      left.run(recurrence_.conjugated(), in(1), out(1));
      for (const int side : {0, 1}) expectFiltered(side, width, y[side]);
    }
  }

 private:
  static constexpr int widest = 9;

  static Complex inField(Complex z) { return Complex(narrow<Scalar>(z)); }
  static Complex entryFor(double real) { return inField({real, std::sin(7 * real)}); }

  static Complex startAt(int side, std::int64_t i, int j) {
    const auto angle = static_cast<double>(i * (2 * j + side + 1));
    return inField({std::sin(angle), std::cos(3 * angle)});
  }

  static DistributedRows<Scalar> rowsOf(const DistributedRows<double>& real) {
    HugeVector<Scalar> values(real.rows.entries());
    for (std::size_t k = 0; k < values.size(); ++k) values[k] = narrow<Scalar>(entryFor(real.rows.values[k]));
    DistributedRows<Scalar> rows{{real.rows}, real.halo};
    rows.rows.values = rows.rows.keep(std::move(values));
    return rows;
  }

  std::int64_t globalRow(int i) const {
    return matrix_->getRowMap()->getGlobalElement(i) - matrix_->getRowMap()->getIndexBase();
  }

  template <class Entry>
  Tall<Entry> tall(HugeVector<Scalar>& block, int width) const {
    return {reinterpret_cast<Entry*>(block.data()), block.size() / width, rows_.rows.rows, width};
  }

  HugeVector<Scalar> start(int side, int width) const {
    HugeVector<Scalar> block(rows_.rows.rows * width);
    for (int at = 0, n = rows_.rows.rows; at < count(block); ++at)
      block[at] = narrow<Scalar>(startAt(side, globalRow(at % n), at / n));
    return block;
  }

  Points filtered(int side, int j) const {
    const Recurrence recurrence = side == 0 ? recurrence_ : recurrence_.conjugated();
    Points x(whole_.rows()), y(x.size()), values(whole_.real.size());
    std::transform(whole_.real.begin(), whole_.real.end(), values.begin(), entryFor);
    for (int i = 0; i < count(x); ++i) x[i] = startAt(side, i, j);
    for (const auto& [alpha, beta] : recurrence.steps) {
      for (int i = 0; i < count(x); ++i) y[i] = -alpha * recurrence.shift * x[i] - beta * y[i];
      for (int i = 0; i < count(x); ++i) {
        for (std::size_t k = whole_.rowStart[i]; k < whole_.rowStart[i + 1]; ++k) {
          if (side == 0) y[i] += alpha * values[k] * x[whole_.columns[k]];
          if (side == 1) y[whole_.columns[k]] += alpha * std::conj(values[k]) * x[i];
        }
      }
      std::swap(x, y);
    }
    return x;
  }

  void expectFiltered(int side, int width, const HugeVector<Scalar>& found) const {
    double error = 0, size = 0;
    for (int at = 0, n = rows_.rows.rows; at < count(found); ++at) {
      const Complex expected = expected_[side][at / n][globalRow(at % n)];
      error += std::norm(Complex(found[at]) - expected);
      size += std::norm(expected);
    }
    const double epsilon = std::numeric_limits<decltype(std::abs(Scalar()))>::epsilon();
    EXPECT_LE(std::sqrt(error), 100 * epsilon * std::sqrt(size))
        << "side " << side << ", " << width << " wide, " << usableLanes() << " lanes";
  }

  SparseRows whole_;
  Teuchos::RCP<Crs> matrix_;
  DistributedRows<Scalar> rows_;
  Recurrence recurrence_{inField({0.7, -0.4}), {}};
  std::array<std::vector<Points>, 2> expected_;
};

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

TEST(BothSides, MatchPlainLoopsOverManyTilesAndInANewOrder) {
  if (!runsOnHost<Crs::execution_space>) GTEST_SKIP();
  const int ranks = Tpetra::getDefaultComm()->getSize();
  for (const KnownProblem& problem :
       {rescaled(laplacian(131)), upwind(15001), inRuns(6143), scatteredMesh(ranks == 1 ? 185 : 90)}) {
    PlainFilter<double> plain(problem, Layout::even);
    for (const bool joint : {true, false}) plain.expectSameBy<HostFilter>(joint, true);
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
    const std::int64_t before = adjoint.applies();
    a.filterWithAdjoint(adjoint, recurrence, x, y);
    EXPECT_EQ(adjoint.applies() - before, width * count(recurrence.steps));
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
