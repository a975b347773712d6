#include "able/method/able/AbleProcess.hpp"
#include "able/method/arnoldi/Arnoldi.hpp"
#include "able/method/krylov/ExclusionEvidence.hpp"

#include "able/adapter/OperatorMap.hpp"
#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

constexpr int order = 300;

/// A unit vector whose overlap with the first column of `start` is `weight` / √n of its length, and with the
/// others zero.
template <class F>
Matrix<F> barelySeenBy(const Matrix<F>& start, double weight) {
  RandomStream random(5);
  Matrix<F> all = start.resized(order, start.cols() + 1);
  all.setBlock(0, start.cols(), randomMatrix<F>(order, 1, random));
  const Matrix<F> q = qr(all).q;
  const Matrix<F> u = q.columns(start.cols(), 1) + F(weight / std::sqrt(order)) * q.columns(0, 1);
  return F(1 / u.norm()) * u;
}

/// The given values, of which the first has the left and right vector u.
template <class F>
Matrix<F> plantAlong(const Matrix<F>& u, const Points& values) {
  Matrix<F> a(order, order), basis = Matrix<F>::identity(order);
  a(0, 0) = narrow<F>(values.front());
  a.setBlock(1, 1, plant<F>({values.begin() + 1, values.end()}, 0.3));
  basis.setBlock(0, 0, u);
  const Matrix<F> q = qr(basis).q;
  return q * a * q.adjoint();
}

template <class F>
void expectTheBoundToHold(bool twoSided) {
  RandomStream random(1);
  const Matrix<F> start = qr(randomMatrix<F>(order, 2, random)).q;
  const Points others = concatenate(withConjugates({1, {-0.2, 0.3}}), evenlySpaced(-2, 0.5, order - 4));
  for (const double weight : {1e-6, 1e-9}) {
    const Matrix<F> a = plantAlong(barelySeenBy(start, weight), concatenate({0.8}, others));
    ProcessSetup<F> setup;
    setup.op = std::make_shared<OperatorMap<F, Columns<F>, Action<F>>>(actionOf(a), false);
    setup.adjoint = std::make_shared<OperatorMap<F, Columns<F>, Action<F>>>(actionOf(a), true);
    setup.capacity = 14;
    setup.recordsRestarts = true;
    const Block<F> block = MultiVecStorage<F, Columns<F>>::copyOf(Columns<F>(start));
    AbleProcess<F> able(setup, {Normalization::svd, std::sqrt(doubleEpsilon)}, {block, block}, 1);
    Arnoldi<F> arnoldi(setup, block, 1);
    Process<F>& process = twoSided ? static_cast<Process<F>&>(able) : arnoldi;
    const Ordering ordering("LR", isReal<F>);
    const double floor = std::log(weight / missRisk);
    double lowest = infinity;
    for (int step = 0; step < 90 && process.health() == Health::sound; ++step) {
      if (process.full()) process.restart(ordering, 6);
      process.step();
      if (step > 20)
        lowest = std::min(lowest, exclusionEvidence(Relation<F>::of(process), 1, {1}, 1,
                                                    ordering.regionAhead(0.8, -1e-9), infinity)
                                      .logExclusionGap());
    }
    EXPECT_GE(lowest, floor - 0.01) << weight;
    EXPECT_LE(lowest, floor + 3) << weight;
  }
}

// The bound may fall to the weight of a value that is not found, and no further.
TEST(ExclusionBound, NeverFallsUnderTheWeightOfAHiddenValueAndComesCloseToIt) {
  expectTheBoundToHold<double>(false);
  expectTheBoundToHold<double>(true);
  expectTheBoundToHold<Complex>(false);
}

Teuchos::ParameterList oneSided(double tolerance, bool check) {
  Teuchos::ParameterList list = krylovOnly().set("Convergence Tolerance", tolerance);
  list.sublist("ABLE").set("Two-Sided", false).set("Operator Cost", 1e8).set("Check Missed Values", check);
  return list;
}

/// The block from which a search with these parameters starts.
Matrix<double> startBlock(const Teuchos::ParameterList& list) {
  Matrix<double> start;
  const auto spy = [&](const Matrix<double>& x) {
    if (x.cols() == 2 && start.cols() == 0) start = x;
    return x;
  };
  solve(problemOf(Teuchos::rcp(new Action<double>{spy, {}}), order, 2), list);
  return start;
}

TEST(TheSearchAsItsOwnCheck, NeedsNoFurtherRunForSimpleValues) {
  for (const double cost : {10.0, 1e8}) {
    const Points spectrum = concatenate(withConjugates({{1.02, 0.01}}), evenlySpaced(0, 1, 500));
    Teuchos::ParameterList list = oneSided(1e-9, true);
    list.sublist("ABLE").set("Operator Cost", cost);
    const AbleReport report = solve(problemOf(plant(spectrum, 0.3), 4), list);
    EXPECT_TRUE(foundTheBest(report, spectrum, 4));
    EXPECT_EQ(ranFilter(report), cost < 100);
    EXPECT_FALSE(ranPhase(report, "check")) << cost;
    EXPECT_TRUE(report.excluded);
  }
}

TEST(TheCheck, FindsAValueThatTheStartBlockBarelySees) {
  const Points spectrum = concatenate({0.93, 1, 0.9}, evenlySpaced(-1, 0.3, order - 3));
  for (const bool check : {false, true}) {
    const Teuchos::ParameterList list = oneSided(5e-3, check);
    const Matrix<double> a = plantAlong(barelySeenBy(startBlock(list), 3e-4), spectrum);
    const AbleReport report = solve(problemOf(a, 2), list);
    EXPECT_EQ(static_cast<bool>(foundTheBest(report, spectrum, 2, 1e-2)), check) << report;
  }
}

TEST(TheCheck, FindsSuchAValueBehindAFilterToo) {
  const Points spectrum = concatenate({0.982, 1, 0.98}, evenlySpaced(-1, 0.95, order - 3));
  for (const double tolerance : {1e-4, 3e-5, 1e-5}) {
    Teuchos::ParameterList list = oneSided(tolerance, true);
    list.sublist("ABLE").set("Operator Cost", 10.0);
    const Matrix<double> a = plantAlong(barelySeenBy(startBlock(list), 3e-4), spectrum);
    const AbleReport report = solve(problemOf(a, 2), list);
    EXPECT_TRUE(foundTheBest(report, spectrum, 2, 1e-3));
    EXPECT_TRUE(ranFilter(report));
  }
}

TEST(TheSearchAsItsOwnCheck, LeavesCopiesThatFillTheBlockToARunThatFindsTheThird) {
  const Points spectrum = withBulk({0.5, 0.5, 0.5, 0.4, 0.3});
  const AbleReport report = solve(problemOf(plant(spectrum), 4), oneSided(1e-8, true));
  EXPECT_TRUE(foundTheBest(report, spectrum, 4));
  EXPECT_TRUE(tookAction(report, "reopen"));
}

}  // namespace
}  // namespace Anasazi::test
