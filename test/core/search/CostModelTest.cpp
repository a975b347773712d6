#include <gtest/gtest.h>

#include "able/method/search/CostModel.hpp"

namespace Anasazi::test {
namespace {

using namespace detail;

const OperatorCost stencil{{2, 8}, {1, 1}}, dense{{5000, 300}, {5000, 300}},
    solves = OperatorCost::ofFlops(1e6);
const CostModel::Choices sixValues{6};
const Separation wideGap{0.5}, narrowGap{0.01};

CostModel modelFor(const std::optional<OperatorCost>& cost) { return {cost, 1e5, BasisLimit({}, 6)}; }

/// The degree with the least work, which is 1 if no filter pays.
int bestDegree(const std::optional<OperatorCost>& cost, const Separation& separation) {
  const CostModel model = modelFor(cost);
  const Forecast plain = model.forecast(model.firstSizes(sixValues), 1, separation, 20);
  const auto best = model.bestFiltered(sixValues, 3, 1001, separation, 20, plain);
  return best && best->work < plain.work ? best->degree : 1;
}

TEST(CostModel, TheDegreeRisesAsTheGapNarrowsAndFallsAsTheProductCostsMore) {
  EXPECT_GT(bestDegree(stencil, narrowGap), 3 * bestDegree(stencil, wideGap));
  EXPECT_GT(bestDegree(stencil, narrowGap), 2 * bestDegree(OperatorCost::ofFlops(100), narrowGap));
  EXPECT_EQ(bestDegree(solves, wideGap), 1);
}

TEST(CostModel, AnOperatorOfUnknownCostIsFilteredOnlyWhereThatAddsFewApplications) {
  const Separation shiftInverted{1.5};
  EXPECT_EQ(bestDegree(std::nullopt, shiftInverted), 1);
  EXPECT_GT(bestDegree(stencil, shiftInverted), 1);
  EXPECT_GT(bestDegree(std::nullopt, narrowGap), 1);
}

TEST(CostModel, PassesAreDeferredOnlyWhereAFewMoreApplicationsDoNotMatter) {
  EXPECT_TRUE(modelFor(stencil).gainsFromDeferral(1, 0));
  EXPECT_FALSE(modelFor(solves).gainsFromDeferral(1, 1e4));
  EXPECT_FALSE(modelFor(std::nullopt).gainsFromDeferral(1, 60));
  EXPECT_TRUE(modelFor(std::nullopt).gainsFromDeferral(1, 1e3));
}

TEST(CostModel, TakesAbleBehindAFilterWhoseKernelServesBothSides) {
  const OperatorCost slices{{25, 8}, {25, 4}};
  const Sizes sizes{6, 2, 32};
  CostModel model = modelFor(slices);
  EXPECT_FALSE(model.prefersAble(sizes, 5));
  model.fuse(OperatorCost{{30, 18}, {30, 9}});
  EXPECT_TRUE(model.prefersAble(sizes, 5));
  EXPECT_FALSE(model.prefersAble(sizes, 1));
  EXPECT_FALSE(modelFor(solves).prefersAble(sizes, 5));
  EXPECT_FALSE(modelFor(std::nullopt).prefersAble(sizes, 5));
}

TEST(CostModel, ACostlyOperatorGetsAWideBasisAndASharedPassAWideBlock) {
  EXPECT_EQ(modelFor(stencil).firstSizes(sixValues).basis, 32);
  EXPECT_EQ(modelFor(solves).firstSizes(sixValues).basis, 80);
  EXPECT_EQ(modelFor(solves).firstSizes(sixValues).block, 2);
  EXPECT_GT(modelFor(OperatorCost{{5000, 10}, {5000, 10}}).firstSizes(sixValues).block, 2);
  EXPECT_TRUE(modelFor(dense).mayBeCostly());
}

}  // namespace
}  // namespace Anasazi::test
