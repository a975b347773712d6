// Each fast kernel against the path that uses only Anasazi's traits.

#include "AnasaziChebyshevIteration.hpp"
#include "support/Planting.hpp"
#include "tpetra/KernelSupport.hpp"
#include "tpetra/Spies.hpp"

namespace Anasazi::test {
namespace {

using Kernels = BlockKernels<double, MV>;
using MVT = MultiVecTraits<double, MV>;

TEST(FusedFilter, MatchesTheGenericOne) {
  const ChebyshevFilter filter{{-300, 1e5}, 50, 7};
  for (const KnownProblem& problem :
       {rescaled(convectionDiffusion(19, {9, 4})), shuffled(brusselator(9)), torusWalk(2)}) {
    for (const Layout layout : layouts) {
      const auto matrix = distribute(problem, layout);
      for (const KernelChoice choice : choices) {
        FusedCrsOperator<Crs> fused(matrix, false, choice);
        for (const int width : {1, 2, 7, 3}) {
          MV x = randomVectors(matrix->getRowMap(), width), y(x.getMap(), width);
          fused.filter(chebyshevRecurrence(filter), x, y, nullptr);
          EXPECT_LT(relativeDistance(y, *applyChebyshevFilter<double, MV, OP>(filter, Wrapped(matrix), x)),
                    1e-13);
        }
      }
    }
  }
}

void expectGenericFilter(const KnownProblem& problem, const ChebyshevFilter& filter, int width) {
  const auto matrix = distribute(problem);
  MV x = randomVectors(matrix->getRowMap(), width), y(x.getMap(), width);
  const auto expected = applyChebyshevFilter<double, MV, OP>(filter, Wrapped(matrix), x);
  for (const KernelChoice choice : {KernelChoice::fastest, KernelChoice::slices}) {
    FusedCrsOperator<Crs> fused(matrix, false, choice);
    forEachProcessor([&] {
      fused.filter(chebyshevRecurrence(filter), x, y, nullptr);
      EXPECT_LT(relativeDistance(y, *expected), 1e-12) << usableLanes() << " lanes";
    });
  }
}

TEST(FusedFilter, MatchesTheGenericOneOverManyTilesAndPasses) {
  const ChebyshevFilter filter{{4, 16}, 8.01, 2 * Wavefront::depth + 3};
  expectGenericFilter(laplacian(301), filter, 2);
  expectGenericFilter(shuffled(laplacian(150)), filter, 3);
  expectGenericFilter(torusWalk(220), {{0, 1}, 1.01, Wavefront::depth + 1}, 1);
}

TEST(FusedFilter, TakesManyDiagonalsAndNoMainOne) {
  constexpr std::int64_t n = 4500;
  const auto row = [](std::int64_t i, const auto& emit) {
    for (std::int64_t j = std::max<std::int64_t>(i - 11, 0); j < std::min(i + 13, +n); ++j) {
      if (j != i && i / 20 != 7) emit(j, std::sin(static_cast<double>(3 * i + j)));
    }
  };
  expectGenericFilter({n, row, {}}, {{1, 9}, 5, 5}, 4);
}

TEST(FusedFilter, TakesAdjacentColumnsTogether) {
  for (const std::int64_t n : {6143, 6144}) {
    const auto matrix = distribute(inRuns(n));
    const Locality locality = Locality::of(extractRows(*matrix).rows);
    EXPECT_TRUE(locality.suitsColumnPairs() && !locality.suitsStripes());
    for (int width = 1; width <= 4; ++width) expectGenericFilter(inRuns(n), {{0, 9}, 5, 11}, width);

    // Inf from a wider block must not stay where a narrower one has its padding.
    FusedCrsOperator<Crs> fused(matrix, false);
    MV wide = randomVectors(matrix->getRowMap(), 4), overflown(wide.getMap(), 4);
    fused.filter(chebyshevRecurrence({{0, 1e-6}, 0.01, 500}), wide, overflown, nullptr);
    ASSERT_FALSE(std::isfinite(overflown.getVector(0)->norm2()));
    MV x = randomVectors(wide.getMap(), 1), y(x.getMap(), 1);
    const ChebyshevFilter filter{{0, 9}, 5, 3};
    fused.filter(chebyshevRecurrence(filter), x, y, nullptr);
    EXPECT_LT(relativeDistance(y, *applyChebyshevFilter<double, MV, OP>(filter, Wrapped(matrix), x)), 1e-13);
  }
}

TEST(FusedOperators, MatchTpetrasProductAndItsTranspose) {
  for (const KnownProblem& problem :
       {shuffled(brusselator(9)), convectionDiffusion(30, {9, 4}), denseWithEvenSpectrum(203)}) {
    for (const Layout layout : layouts) {
      const auto matrix = distribute(problem, layout);
      for (const bool adjoint : {false, true}) {
        MV x = randomVectors(matrix->getRowMap(), 5), y(x.getMap(), 5), expected(x.getMap(), 5);
        matrix->apply(x, expected, adjoint ? Teuchos::TRANS : Teuchos::NO_TRANS);
        const auto fused = OperatorKernels<double, MV, OP>::fuse(*matrix, adjoint);
        for (int use = 0; use < 2; ++use, fused->rest()) {
          y.putScalar(0);
          fused->apply(x, y);
          EXPECT_LT(relativeDistance(y, expected), 1e-14);
        }
      }
    }
  }
}

TEST(FusedFilter, NeitherAllocatesNorReducesInItsLoop) {
  const auto matrix = distribute(laplacian(20));
  MV x = randomVectors(matrix->getRowMap(), 2), y(x.getMap(), 2);
  for (const KernelChoice choice : choices) {
    FusedCrsOperator<Crs> fused(matrix, false, choice);
    fused.filter({0, {{1, 0}}}, x, y, nullptr);  // makes the copy
    const auto allocationsAt = [&](int degree) {
      const Recurrence recurrence = chebyshevRecurrence({{4, 16}, 9, degree});
      spies = {};
      fused.filter(recurrence, x, y, nullptr);
      EXPECT_EQ(spies.reductions, 0);
      return spies.allocations;
    };
    allocationsAt(1);
    EXPECT_EQ(allocationsAt(50), allocationsAt(1));
  }
}

TEST(FusedFilter, RecoversFromAnOverflow) {
  // The first grid ends inside a slice. The second fills its slices, so its last stripes reach the ghosts.
  for (const int side : {11, 96}) {
    const auto matrix = distribute(laplacian(side));
    FusedCrsOperator<Crs> fused(matrix, false);
    MV x = randomVectors(matrix->getRowMap(), 2), y(x.getMap(), 2), expected(x.getMap(), 2);
    fused.filter(chebyshevRecurrence({{0, 1e-6}, 0.01, 500}), x, y, nullptr);
    ASSERT_FALSE(std::isfinite(y.getVector(0)->norm2()));
    fused.apply(x, y);
    matrix->apply(x, expected);
    EXPECT_LT(relativeDistance(y, expected), 1e-14);
  }
}

/// The storage after some products with one vector.
std::string storageAfter(const Teuchos::RCP<Crs>& matrix, int products) {
  FusedCrsOperator<Crs> fused(matrix, false);
  MV x = randomVectors(matrix->getRowMap(), 1), y(x.getMap(), 1);
  for (int k = 0; k < products; ++k) fused.apply(x, y);
  return fused.name();
}

TEST(FusedFilter, FindsTheStripesOfAShuffledGrid) {
  if (Tpetra::getDefaultComm()->getSize() > 1 || !Kernels::usesTallProducts) GTEST_SKIP();
  EXPECT_EQ(storageAfter(distribute(shuffled(laplacian(80))), 10), "stripes");
}

TEST(FusedFilter, TakesHubsAndEmptyRows) {
  for (const int width : {1, 2, 4}) expectGenericFilter(randomGraph(5003), {{0, 1}, 2, 10}, width);
}

TEST(FusedFilter, CopiesTheMatrixOnlyOnceItIsInUse) {
  if (!Kernels::usesTallProducts) GTEST_SKIP();
  const auto matrix = distribute(randomGraph(3001));
  EXPECT_EQ(storageAfter(matrix, 2), "compressed rows");
  EXPECT_EQ(storageAfter(matrix, 10), "slices");
}

TEST(FusedFilter, SeesValuesThatChangedSinceAnEarlierSolve) {
  const auto matrix = distribute(shuffled(laplacian(80)));
  MV x = randomVectors(matrix->getRowMap(), 5), y(x.getMap(), 5), expected(x.getMap(), 5);
  for (const bool adjoint : {false, true, false}) {
    FusedCrsOperator<Crs>(matrix, adjoint).apply(x, y);
    matrix->apply(x, expected, adjoint ? Teuchos::TRANS : Teuchos::NO_TRANS);
    EXPECT_LT(relativeDistance(y, expected), 1e-14);
    matrix->leftScale(*x.getVector(0));
  }
}

TEST(FusedFilter, DeflatesAsTheGenericOneDoes) {
  if (!runsOnHost<Crs::execution_space>) GTEST_SKIP();
  using Storage = MultiVecStorage<double, MV>;
  const Recurrence recurrence = chebyshevRecurrence({{4, 16}, 8.1, 11});
  for (const KnownProblem& problem : {laplacian(70), shuffled(laplacian(70)), randomGraph(4500)}) {
    const auto matrix = distribute(problem, Layout::unevenWithAnEmptyRank);
    const Block<double> q = Storage::copyOf(randomVectors(matrix->getRowMap(), 3, 5));
    for (int j = 0; j < q.width(); ++j) {
      const Block<double> column = q.columns(j, 1);
      column.projectOut(q.columns(0, j));
      column.assign(column.times(1 / column.norms()[0] * Matrix<double>::identity(1)));
    }
    for (const int width : {1, 2, 3}) {
      const Block<double> x = Storage::copyOf(randomVectors(matrix->getRowMap(), width)),
                          expected = x.zeros(width);
      OperatorMap<double, MV, OP>(Teuchos::rcp(new Wrapped(matrix)), false)
          .filter(recurrence, x, expected, q);
      MV y(matrix->getRowMap(), width);
      FusedCrsOperator<Crs> fused(matrix, false);
      ASSERT_TRUE(fused.filter(recurrence, Storage::unwrap(x.storage()), y, &Storage::unwrap(q.storage())));
      EXPECT_LT(relativeDistance(y, Storage::unwrap(expected.storage())), 1e-12);
    }
  }
}

TEST(FusedFilter, LeavesASubclassOfCrsMatrixAlone) {
  struct Derived : Crs {
    explicit Derived(const Crs& matrix) : Crs(matrix) {}
  };
  EXPECT_EQ((OperatorKernels<double, MV, OP>::fuse(Derived(*distribute(laplacian(5))), false)), nullptr);
}

void expectAnasazisProducts() {
  RandomStream random(1);
  for (const int rows : {1, 13, 2051}) {
    for (const auto& [p, q] : {std::pair{1, 1}, {9, 2}, {6, 7}, {70, 3}, {67, 20}}) {
      const auto map = mapFor(rows, Layout::unevenWithAnEmptyRank);
      MV a = randomVectors(map, p), b = randomVectors(map, q, 2), expected(b, Teuchos::Copy);
      Teuchos::SerialDenseMatrix<int, double> product(p, q);
      MVT::MvTransMv(1, a, b, product);
      product -= toTeuchos<double>(innerProduct(a, b));
      EXPECT_LT(product.normFrobenius(), 1e-14 * rows);
      const Matrix<double> m = randomMatrix<double>(p, q, random);
      MVT::MvTimesMatAddMv(1, a, toTeuchos<double>(m), 0.5, expected);
      Kernels::multiply(a, m, 0.5, b);
      EXPECT_LT(relativeDistance(b, expected), 1e-14);
      const MV c = randomVectors(map, q, 3), d = randomVectors(map, q, 4);
      expected.update(2, c, -3, d, 0.25);
      Kernels::update(2, c, -3, d, 0.25, b);
      EXPECT_LT(relativeDistance(b, expected), 1e-14);
      EXPECT_NEAR(Kernels::norms(b).back(), b.getVector(q - 1)->norm2(), 1e-14 * rows);
    }
  }
}

TEST(BlockKernels, MatchAnasazisAdapter) { forEachProcessor(expectAnasazisProducts); }

/// The pool lends vectors with stale entries to the kernels that promise this.
template <class Scalar>
void expectToOverwriteNaN() {
  using Vectors = Tpetra::MultiVector<Scalar>;
  using Own = BlockKernels<Scalar, Vectors>;
  Vectors x(mapFor(101, Layout::unevenWithAnEmptyRank), 2), y(x.getMap(), 2);
  x.putScalar(1);
  const auto expectTwos = [&](const auto& overwrite) {
    y.putScalar(std::nanf(""));
    overwrite();
    for (const double norm : Own::norms(y)) EXPECT_NEAR(norm, 2 * std::sqrt(101), 1e-4);
  };
  expectTwos([&] { Own::update(2, x, 0, y); });
  expectTwos([&] { Own::update(3, x, -1, x, 0, y); });
  expectTwos([&] { Own::multiply(x, FieldOf<Scalar>(2) * Matrix<FieldOf<Scalar>>::identity(2), 0, y); });
}

TEST(BlockKernels, OverwriteNaN) {
  expectToOverwriteNaN<double>();
#ifdef HAVE_TPETRA_INST_FLOAT
  expectToOverwriteNaN<float>();
#endif
#ifdef HAVE_TPETRA_INST_COMPLEX_DOUBLE
  expectToOverwriteNaN<Complex>();
#endif
}

TEST(BlockKernels, MirrorTheHalfOfAGramMatrixThatTheyCompute) {
  forEachProcessor([] {
    for (const auto& [p, first] : {std::pair{34, 0}, {34, 13}, {8, 1}, {21, 14}}) {
      const MV a = randomVectors(mapFor(1003, Layout::unevenWithAnEmptyRank), p);
      const auto last = a.subView(Teuchos::Range1D(first, p - 1));
      Teuchos::SerialDenseMatrix<int, double> product(p, p - first);
      MVT::MvTransMv(1, a, *last, product);
      product -= toTeuchos<double>(innerProduct(a, *last));
      EXPECT_LT(product.normFrobenius(), 1e-11);
    }
  });
}

TEST(BlockKernels, MultiplyInPlace) {
  RandomStream random(1);
  forEachProcessor([&] {
    for (const auto& [p, first, q] : {std::array{12, 10, 2}, {70, 66, 4}, {32, 0, 19}, {80, 0, 41}}) {
      MV a = randomVectors(mapFor(3203, Layout::even), p), expected(a.getMap(), q);
      const Matrix<double> m = randomMatrix<double>(p, q, random);
      MVT::MvTimesMatAddMv(1, a, toTeuchos<double>(m), 0, expected);
      const auto part = a.subViewNonConst(Teuchos::Range1D(first, first + q - 1));
      Kernels::multiply(a, m, 0, *part);
      EXPECT_LT(relativeDistance(*part, expected), 1e-14);
    }
  });
}

}  // namespace
}  // namespace Anasazi::test
