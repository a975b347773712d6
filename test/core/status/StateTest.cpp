// Anasazi::Able from a saved state, and what our status tests let a user set and see.

#include <sstream>

#include "AnasaziStatusTestBreakdown.hpp"
#include "AnasaziStatusTestStagnation.hpp"
#include "AnasaziStatusTestTrueResNorm.hpp"
#include "support/CoreTest.hpp"
#include "support/Stepping.hpp"

namespace Anasazi::test::state {
namespace {

const Points separated = withBulk({1, 0.5});

TEST(SavedState, LetsANewIterationGoOnWhereTheFirstHasStopped) {
  for (const bool twoSided : {true, false}) {
    Teuchos::ParameterList list = krylovOnly();
    list.sublist("ABLE").set("Two-Sided", twoSided);
    const auto make = [&](int steps) {
      return Stepper<double>(problemOf(plant(separated), 2), {}, {}, {}, list.set("Num Blocks", steps));
    };
    Stepper<double> first = make(12), second = make(24), whole = make(24);
    first.iterate();
    second.initialize(first.getState());
    EXPECT_EQ(second.getCurSubspaceDim(), 24);
    EXPECT_EQ(second.isTwoSided(), twoSided);
    second.iterate();
    whole.iterate();
    EXPECT_EQ(second.getNumIters(), 12);
    EXPECT_NEAR(second.getRitzValues()[1].realpart, 0.5, 1e-9);
    EXPECT_NEAR(second.computeTrueResNorms(2)[1] / whole.computeTrueResNorms(2)[1], 1, 0.05);
    EXPECT_LT(second.getBiorthogonalityLoss(), 1e-8);
  }
}

TEST(SavedState, IsRefusedIfItsPartsDoNotFit) {
  const auto stepper = stepperFor(plant(separated), 5);
  stepper->iterate();
  AbleState<double, Columns<double>> saved = stepper->getState();
  saved.H.reshape(3, 3);
  EXPECT_TRUE(mentions(messageOf<AbleParameterError>([&] { stepper->initialize(saved); }), "do not fit"));
}

TEST(OurStatusTests, FollowTheirSettersAndPrintTheirFigures) {
  const auto stepper = stepperFor(plant(separated), 20);
  stepper->iterate();
  std::ostringstream text;

  StatusTestTrueResNorm<double, Columns<double>, Action<double>> residuals(1e-4);
  EXPECT_EQ(residuals.checkStatus(stepper.get()), Passed);
  residuals.setQuorum(5);
  EXPECT_EQ(residuals.getStatus(), Undefined);
  EXPECT_EQ(residuals.checkStatus(stepper.get()), Failed);
  residuals.setTolerance(10);
  residuals.setScale(false);
  EXPECT_EQ(residuals.checkStatus(stepper.get()), Passed);
  residuals.print(text);
  EXPECT_TRUE(mentions(text.str(), "tolerance 10, quorum 5; residuals "));

  StatusTestBreakdown<double, Columns<double>, Action<double>> breakdown;
  EXPECT_EQ(breakdown.checkStatus(stepper.get()), Failed);
  breakdown.setMaxLoss(1e-30);
  EXPECT_EQ(breakdown.checkStatus(stepper.get()), Passed);
  breakdown.print(text);
  EXPECT_TRUE(mentions(text.str(), "bound 1e-30; loss "));

  StatusTestStagnation<double, Columns<double>, Action<double>> stagnation;
  stagnation.setProgress(1, 3);
  EXPECT_EQ(stagnation.checkStatus(stepper.get()), Failed);
  EXPECT_EQ(stagnation.checkStatus(stepper.get()), Passed);
  stagnation.print(text);
  EXPECT_TRUE(mentions(text.str(), "window 1, factor 3; gain 1"));
}

}  // namespace
}  // namespace Anasazi::test::state
