#include <Tpetra_Core.hpp>
#include <map>

#include "AnasaziAbleErrors.hpp"
#include "able/ritz/Ordering.hpp"
#include "able/space/RandomStream.hpp"
#include "able/sparse/Gatherer.hpp"
#include "able/sparse/SparseSolver.hpp"
#include "support/Expectations.hpp"

namespace Anasazi::test {
namespace {

/// Every rank holds all rows.
template <class F>
using WholeRows = std::vector<std::map<int, F>>;

/// Diagonally dominant by rows, and then with `swaps` exchanges of rows, which leave zeros on the diagonal.
template <class F>
WholeRows<F> dominantRows(int order, int perRow, int swaps, detail::RandomStream& random) {
  const auto anyIndex = [&] { return static_cast<int>(random.nextSeed() % order); };
  const auto number = [&] { return detail::narrow<F>({random.uniform(), random.uniform()}); };
  WholeRows<F> rows(order);
  for (int i = 0; i < order; ++i) {
    for (int k = 0; k < perRow; ++k) rows[i][anyIndex()] = number() / (1.5 * perRow);
    rows[i][i] = 1;
  }
  for (int k = 0; k < swaps; ++k) std::swap(rows[anyIndex()], rows[anyIndex()]);
  for (int i = 0; i < order; ++i) rows[i].emplace(i, 0);
  return rows;
}

template <class F>
std::pair<detail::PatternPtr, std::vector<F>> ownPart(const WholeRows<F>& rows) {
  const auto pattern = std::make_shared<detail::SparsePattern>();
  pattern->comm = Tpetra::getDefaultComm();
  pattern->order = count(rows);
  const auto firstOf = [&](int rank) { return count(rows) * rank / pattern->comm->getSize(); };
  pattern->firstRow = firstOf(pattern->comm->getRank());
  std::vector<F> values;
  for (int i = pattern->firstRow; i < firstOf(pattern->comm->getRank() + 1); ++i) {
    for (const auto& [column, value] : rows[i]) {
      pattern->columns.push_back(column);
      values.push_back(value);
    }
    pattern->rowStart.push_back(values.size());
  }
  return {pattern, values};
}

std::unique_ptr<detail::SparseSolver> defaultSolver(const detail::PatternPtr& pattern) {
  return detail::sparseSolver(pattern, detail::parseSolverOptions({}));
}

/// The largest error of a solve with R K, and of one with its adjoint. R spans that many decades.
template <class F, class Make>
double solveError(Make make, WholeRows<F> rows, double decades, int width, detail::RandomStream& random) {
  const int n = count(rows);
  const detail::Matrix<F> x = random.weights<F>(n, width);
  detail::Matrix<F> image(n, width), adjointImage(n, width);
  std::vector<double> scales(n);
  for (int i = 0; i < n; ++i) {
    scales[i] = std::pow(10, decades * random.uniform() / 2);
    for (auto& [column, value] : rows[i]) {
      for (int j = 0; j < width; ++j) {
        image(i, j) += scales[i] * value * x(column, j);
        adjointImage(column, j) += detail::conjugate(value) * x(i, j);
      }
      value *= scales[i];
    }
  }
  const auto [pattern, values] = ownPart(rows);
  const detail::Factors<F> factors = make(pattern)->factorize(values);
  const int first = static_cast<int>(pattern->firstRow), own = pattern->rows();
  detail::Matrix<F> y = image.block(first, 0, own, width), z = adjointImage.block(first, 0, own, width);
  factors(y, false);
  factors(z, true);
  z = detail::Matrix<F>::generate(own, width, [&](int i, int j) { return scales[first + i] * z(i, j); });
  return pattern->sum((y - x.block(first, 0, own, width)).norm() +
                      (z - x.block(first, 0, own, width)).norm());
}

template <class Make>
void expectAccurateSolves(Make make) {
  detail::RandomStream random(7);
  int width = 0;
  for (const auto& [order, perRow] :
       {std::pair(1, 0), {2, 1}, {40, 0}, {400, 1}, {400, 3}, {90, 200}, {1200, 6}}) {
    for (const int swaps : {0, order / 10, 2 * order}) {
      width = 1 + (width + 1) % 5;
      const double decades = swaps == 0 ? 12 : 4;
      EXPECT_LT(solveError(make, dominantRows<double>(order, perRow, swaps, random), decades, width, random),
                1e-9)
          << order << ' ' << perRow << ' ' << swaps;
      EXPECT_LT(solveError(make, dominantRows<Complex>(order, perRow, swaps, random), decades, width, random),
                1e-9)
          << order << ' ' << perRow << ' ' << swaps;
    }
  }
}

TEST(SparseSolver, TheDefaultSolvesBothSidesWhereverThePivotsLie) { expectAccurateSolves(defaultSolver); }

TEST(SparseSolver, SoDoesMumps) {
  if (!detail::mumpsSolver(ownPart<double>({{{0, 1}}}).first)) GTEST_SKIP() << "there is no MUMPS";
  expectAccurateSolves(detail::mumpsSolver);
}

TEST(SparseSolver, ASingularMatrixHasNoFactorsAndSpoilsNoLaterOnes) {
  detail::RandomStream random(3);
  WholeRows<double> rows = dominantRows<double>(200, 3, 20, random);
  const auto [pattern, values] = ownPart(rows);
  const auto solver = defaultSolver(pattern);
  for (auto& entry : rows[77]) entry.second = 0;
  EXPECT_FALSE(solver->factorize(ownPart(rows).second));
  EXPECT_FALSE(solver->factorize(std::vector<double>(values.size())));
  EXPECT_TRUE(solver->factorize(values));
}

TEST(SparseSolver, AllRanksLearnThatTheFirstRanOutOfMemory) {
  const detail::Gatherer gatherer(Tpetra::getDefaultComm(), 1);
  EXPECT_THROW(gatherer.onFirstRank([] { throw std::bad_alloc(); }), AbleMemoryError);
}

TEST(SparseSolver, OnlyLargeFactorsGoToAnotherSolverAndOnlyWhenNeeded) {
  detail::RandomStream random(5);
  for (const int order : {500, 12000}) {
    int asked = 0;
    const auto solver = detail::frontalSolver(ownPart(dominantRows<double>(order, 3, 0, random)).first, [&] {
      ++asked;
      return nullptr;
    });
    if (!solver) GTEST_SKIP() << "there is no ordering";
    EXPECT_EQ(solver->roughFill().value().frontal, order == 500);
    EXPECT_EQ(asked, 0);
    EXPECT_TRUE(solver->fill().value().frontal);
    EXPECT_EQ(asked, order == 500 ? 0 : 1);
  }
}

}  // namespace
}  // namespace Anasazi::test
