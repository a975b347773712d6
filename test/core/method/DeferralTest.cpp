// Block Arnoldi with deferred passes, beside the same process with a pass for every step.

#include <gtest/gtest.h>

#include "able/method/arnoldi/Arnoldi.hpp"
#include "support/Judge.hpp"
#include "support/Planting.hpp"
#include "support/Solving.hpp"

namespace Anasazi::test::deferral {
namespace {

constexpr int order = 200, capacity = 32, kept = 12;
constexpr double limit = 100;

template <class F>
class DeferredArnoldi : public testing::Test {
 protected:
  using Storage = MultiVecStorage<F, Columns<F>>;

  static std::unique_ptr<Process<F>> processOn(const Matrix<F>& a, const Matrix<F>& start, double overlap) {
    ProcessSetup<F> setup;
    setup.op = std::make_shared<OperatorMap<F, Columns<F>, Action<F>>>(actionOf(a), false);
    setup.capacity = capacity;
    setup.recordsRestarts = true;
    auto process = std::make_unique<Arnoldi<F>>(setup, Storage::copyOf(Columns<F>(start)), 1);
    process->defer(overlap);
    return process;
  }

  static Matrix<F> randomStart(int width, int seed) {
    RandomStream random(seed);
    return randomMatrix<F>(order, width, random);
  }

  /// Fills the basis. Returns the number of steps that ended without a pass.
  static int fill(Process<F>& process) {
    int deferred = 0;
    while (!process.full() && process.health() == Health::sound) {
      process.step();
      deferred += process.isBehind() ? 1 : 0;
    }
    EXPECT_FALSE(process.isBehind());
    return deferred;
  }

  static void restart(Process<F>& process) { process.restart(Ordering("LR", isReal<F>), kept); }

  static Matrix<F> entriesOf(const Block<F>& block) { return Storage::unwrap(block.storage()).get(); }

  static void expectSound(const Process<F>& process, const Matrix<F>& a) {
    ASSERT_EQ(process.health(), Health::sound);
    const KrylovBasis<F>& side = process.right();
    const Matrix<F> all = entriesOf(join(side.vectors(), side.next()));
    EXPECT_LT((all.adjoint() * all - Matrix<F>::identity(all.cols())).norm(),
              20 * limit * limit * doubleEpsilon);
    EXPECT_LT((a * entriesOf(side.vectors()) - all * side.h()).norm(),
              20 * limit * doubleEpsilon * side.h().norm());
  }
};

using Fields = testing::Types<double, Complex>;
TYPED_TEST_SUITE(DeferredArnoldi, Fields, testing::internal::DefaultNameGenerator);

TYPED_TEST(DeferredArnoldi, FindsTheRitzValuesOfFullPassesWithFewOfThem) {
  for (int width = 1; width <= 3; ++width) {
    const auto a = plant<TypeParam>(evenlySpaced(-1, 2, order), 0.1, width);
    auto full = this->processOn(a, this->randomStart(width, 1), 0);
    auto deferring = this->processOn(a, this->randomStart(width, 1), limit);
    int deferred = 0;
    for (int cycle = 0; cycle < 3; ++cycle) {
      EXPECT_EQ(this->fill(*full), 0);
      deferred += this->fill(*deferring);
      this->expectSound(*deferring, a);
      for (const double error : errorsOf(deferring->schur().values(), full->schur().values()))
        EXPECT_LT(error, 1e-8) << width;
      this->restart(*full);
      this->restart(*deferring);
    }
    EXPECT_GT(deferred * width, capacity) << width;
  }
}

TYPED_TEST(DeferredArnoldi, LosesNoOrthogonalityOverManyRestartsOnACircle) {
  const auto a = Matrix<TypeParam>::generate(order, order, [](int i, int j) { return (j + 1) % order == i; });
  auto process = this->processOn(a, this->randomStart(2, 2), limit);
  int deferred = 0;
  for (int cycle = 0; cycle < 150; ++cycle, this->restart(*process)) deferred += this->fill(*process);
  EXPECT_GT(deferred, 150);
  this->expectSound(*process, a);
}

// The outliers come back into the blocks, unseen at first, by up to a millionfold with each step.
TYPED_TEST(DeferredArnoldi, StaysSoundWhereOverlapsGrowFast) {
  for (const double outlier : {3.0, 30.0, 1e3, 1e6}) {
    for (const double skew : {0.0, 1e-6, 0.5}) {
      const auto a =
          plant<TypeParam>(concatenate({outlier, outlier / 2}, evenlySpaced(-1, 1, order - 2)), skew);
      auto process = this->processOn(a, this->randomStart(2, 3), limit);
      for (int cycle = 0; cycle < 4; ++cycle, this->restart(*process)) {
        this->fill(*process);
        this->expectSound(*process, a);
      }
      EXPECT_LT(errorsOf({outlier}, process->schur().values()).front(), 1e-9 * outlier);
    }
  }
}

TYPED_TEST(DeferredArnoldi, RefillsABlockThatFallsIntoAnInvariantSubspace) {
  for (int period = 3; period < 20; ++period) {
    const auto a = Matrix<TypeParam>::generate(order, order, [&](int i, int j) {
      return j < period ? ((j + 1) % period == i ? 1.0 : 0.0) : i == j ? 0.5 * j / order : 0.0;
    });
    auto process = this->processOn(a, Matrix<TypeParam>::identity(order).columns(0, 1), limit);
    EXPECT_GT(this->fill(*process), 0);
    this->expectSound(*process, a);
    EXPECT_LT(errorsOf({1}, process->schur().values()).front(), 1e-12);
  }
}

TYPED_TEST(DeferredArnoldi, EndsWhereAShiftLeavesOneProjectionNoDigits) {
  const auto a = plant<TypeParam>(evenlySpaced(1e5, 1e5 + 1, order), 0.1);
  auto process = this->processOn(a, this->randomStart(2, 5), limit);
  this->fill(*process);
  this->expectSound(*process, a);
  this->restart(*process);
  EXPECT_EQ(this->fill(*process), 0);
}

// The exclusion bound rests on this.
TYPED_TEST(DeferredArnoldi, KnowsItsStartBlockInTheNewBasis) {
  const auto a = plant<TypeParam>(evenlySpaced(-1, 2, order));
  const auto start = this->randomStart(2, 4);
  auto process = this->processOn(a, start, limit);
  EXPECT_GT(this->fill(*process), 0);
  const KrylovBasis<TypeParam>& side = process->right();
  const auto origin = side.recordOf(process->schur()).origin.resized(side.size(), 2);
  EXPECT_LT((this->entriesOf(side.vectors()) * process->schur().z() * origin - start).norm(),
            1e-12 * start.norm());
}

int strideAfter(const std::vector<std::vector<double>>& passes, double overlap = limit) {
  Stride stride;
  stride.limitTo(overlap);
  for (const std::vector<double>& overlaps : passes) stride.observe(overlaps);
  return stride.steps();
}

TEST(Stride, LengthensByStagesWhileOverlapsGrowSlowly) {
  EXPECT_EQ(strideAfter({}), 1);
  EXPECT_EQ(strideAfter({{0.1}}), 2);
  EXPECT_EQ(strideAfter({{0.1}, {0.1, 0.15}}), 5);
  EXPECT_EQ(strideAfter({{0.1}, {0.1, 0.15}, {0.1, 0.2, 0.4, 0.8, 1.6}}), 9);
}

TEST(Stride, EndsBeforeTheLimitIsReached) {
  EXPECT_EQ(strideAfter({{5}}), 1);
  EXPECT_EQ(strideAfter({{0.1}, {0.1, 10}}), 1);
  EXPECT_EQ(strideAfter({{1e-12}, {1e-12, 1e-8}}), 4);
  EXPECT_EQ(strideAfter({{0.1}, {0.1, infinity}}), 1);
  EXPECT_EQ(strideAfter({{1e-12}}, 2), 1);
}

}  // namespace
}  // namespace Anasazi::test::deferral
