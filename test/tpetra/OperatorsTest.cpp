// The kinds of operator that applications hold.

#include "AnasaziChebyshevIteration.hpp"
#include "AnasaziFilterStepOperator.hpp"
#include "tpetra/KernelSupport.hpp"

namespace Anasazi::test {
namespace {

using Index = Map::global_ordinal_type;

void expectFastAndTwoSided(const Teuchos::RCP<const OP>& op, const Points& spectrum, int nev) {
  EXPECT_NE((OperatorKernels<double, MV, OP>::fuse(*op, true)), nullptr);
  const AbleReport report = solve(op, nev);
  EXPECT_TRUE(foundTheBest(report, spectrum, nev));
  EXPECT_TRUE(report.twoSided);
}

/// The two species of a grid point make a block.
Teuchos::RCP<const OP> inBlocks(const KnownProblem& problem, Layout layout) {
  const auto points = mapFor(problem.order / 2, layout);
  const Index base = points->getIndexBase();
  const auto forEachEntry = [&](const auto& visit) {
    for (int point = 0; point < localSize(*points); ++point) {
      for (const int species : {0, 1}) {
        problem.row(2 * (points->getGlobalElement(point) - base) + species,
                    [&](std::int64_t j, double value) {
                      visit(point, static_cast<Index>(j / 2 + base), 2 * species + j % 2, value);
                    });
      }
    }
  };
  Tpetra::CrsGraph<> graph(points, 20);
  forEachEntry([&](int point, Index column, auto, double) {
    graph.insertGlobalIndices(points->getGlobalElement(point), 1, &column);
  });
  graph.fillComplete();
  const auto matrix = Teuchos::rcp(new Tpetra::BlockCrsMatrix<double>(graph, 2));
  forEachEntry([&](int point, Index column, std::int64_t place, double value) {
    std::array<double, 4> block{};
    block[place] = value;
    const int local = graph.getColMap()->getLocalElement(column);
    matrix->sumIntoLocalValues(point, &local, block.data(), 1);
  });
  return matrix;
}

TEST(BlockCrsMatrix, GetsTheFastPathAndAnAdjoint) {
  const KnownProblem problem = brusselator(12);
  for (const Layout layout : layouts) {
    const auto op = inBlocks(problem, layout);
    expectFastAndTwoSided(op, problem.spectrum, 6);
    MV x(op->getDomainMap(), 2), ax(x.getMap(), 2), adjointX(x.getMap(), 2);
    BlockKernels<double, MV>::randomize(x, 1);
    op->apply(x, ax);
    AdjointOperatorTraits<double, MV, OP>::ApplyAdjoint(*op, x, adjointX);
    EXPECT_LT((innerProduct(x, ax) - innerProduct(adjointX, x)).norm(), 1e-9);
  }
}

// A rank holds the element to the right of each of its nodes on a ring, and so shares one node with the next.
TEST(FECrsMatrix, GetsTheFastPathAndAnAdjoint) {
  constexpr Index n = 90;
  constexpr std::array<std::array<double, 2>, 2> element{{{-1.2, 1.2}, {0.8, -0.8}}};
  const auto owned = mapFor(n, Layout::even);
  std::vector<Index> nodes(localSize(*owned));
  std::iota(nodes.begin(), nodes.end(), owned->getMinGlobalIndex());
  if (count(nodes) < n) nodes.push_back((nodes.back() + 1) % n);
  const auto shared = Teuchos::rcp(new Map(Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid(),
                                           nodes.data(), count(nodes), 0, owned->getComm()));
  const auto assemble = [&](auto& target, const auto& add) {
    target.beginAssembly();
    for (Index i = owned->getMinGlobalIndex(); i <= owned->getMaxGlobalIndex(); ++i) {
      const std::array ends{i, (i + 1) % n};
      for (const int end : {0, 1}) add(ends[end], ends.data(), element[end].data());
    }
    target.endAssembly();
  };
  const auto graph = Teuchos::rcp(new Tpetra::FECrsGraph<>(owned, shared, 4));
  assemble(*graph, [&](Index row, const Index* columns, const double*) {
    graph->insertGlobalIndices(row, 2, columns);
  });
  const auto matrix = Teuchos::rcp(new Tpetra::FECrsMatrix<double>(graph));
  assemble(*matrix, [&](Index row, const Index* columns, const double* values) {
    matrix->sumIntoGlobalValues(row, 2, values, columns);
  });
  Points spectrum;
  for (int k = 0; k < n; ++k)
    spectrum.push_back(std::polar(1.2, 2 * pi * k / n) + std::polar(0.8, -2 * pi * k / n) - 2.0);
  expectFastAndTwoSided(matrix, spectrum, 3);
}

/// It takes the steps of A itself, and leaves those of the adjoint to the solver.
class OwnSteps : public Wrapped, public FilterStepOperator<double, MV> {
 public:
  explicit OwnSteps(const Teuchos::RCP<const OP>& op) : Wrapped(op), inner_(op) {}

  bool applyFilterStep(const ChebyshevStep<double>& step, const MV& x, MV& y) const override {
    ++(step.adjoint ? declined : taken);
    if (step.adjoint) return false;
    inner_->apply(x, y, Teuchos::NO_TRANS, step.alpha, -step.beta);
    y.update(-step.alpha * step.shift, x, 1);
    return true;
  }

  mutable int taken = 0;
  mutable int declined = 0;

 private:
  Teuchos::RCP<const OP> inner_;
};

TEST(FilterStepOperator, TakesTheStepsThatItAccepts) {
  const auto matrix = distribute(convectionDiffusion(15, {9, 4}));
  const auto op = Teuchos::rcp(new OwnSteps(matrix));
  MV start(matrix->getRowMap(), 2);
  BlockKernels<double, MV>::randomize(start, 1);
  const Block<double> x = MultiVecStorage<double, MV>::copyOf(start), y = x.zeros(2), expected = x.zeros(2);
  const Recurrence recurrence = chebyshevRecurrence({{-1000, 9e5}, 10, 7});
  for (const bool adjoint : {false, true}) {
    OperatorMap<double, MV, OP> map(op, adjoint);
    std::int64_t applies = 0;
    map.countInto(&applies);
    map.filter(recurrence, x, y);
    OperatorMap<double, MV, OP>(matrix, adjoint).filter(recurrence, x, expected);
    y.update(-1, expected, 1);
    EXPECT_LT(y.inner(y).norm(), 1e-26 * expected.inner(expected).norm());
    EXPECT_EQ(applies, 14);
  }
  EXPECT_EQ(op->taken, 7);
  EXPECT_EQ(op->declined, 7);
}

}  // namespace
}  // namespace Anasazi::test
