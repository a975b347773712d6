#include <gtest/gtest.h>

#include "AnasaziAbleErrors.hpp"
#include "AnasaziChebyshevEllipse.hpp"
#include "support/Planting.hpp"

namespace Anasazi::test {
namespace {

double bruteForceFactor(const Points& unwanted, const Points& wanted) {
  constexpr int steps = 60;
  double best = infinity;
  for (int i = -steps; i <= steps; ++i) {
    for (int j = -steps; j <= steps; ++j) {
      const double focus = 4.0 * j / steps;
      best = std::min(best, ChebyshevEllipse{2.0 * i / steps, focus * std::abs(focus)}.convergenceFactor(
                                unwanted, wanted));
    }
  }
  return best;
}

TEST(OptimalEllipse, IsAsGoodAsABruteForceSearch) {
  RandomStream random(1);
  for (int trial = 0; trial < 30; ++trial) {
    const double height = std::array{0.0, 0.1, 1.0, 3.0}[trial % 4];
    Points unwanted;
    for (int i = 0; i < 8; ++i) unwanted.push_back({random.uniform(), height * random.uniform()});
    const Points wanted = trial % 5 == 0 ? Points{1.5, -1.8} : Points{1.6 + random.uniform() / 2};
    EXPECT_LE(optimalEllipse(unwanted, wanted).convergenceFactor(unwanted, wanted),
              bruteForceFactor(unwanted, wanted) * (1 + 1e-4))
        << "trial " << trial;
  }
}

TEST(OptimalEllipse, HasTheEndsOfARealIntervalAsItsFoci) {
  const ChebyshevEllipse ellipse = optimalEllipse({-5, -2, 1}, {1.5});
  EXPECT_NEAR(ellipse.center.real(), -2, 1e-5);
  EXPECT_NEAR(ellipse.focusSquared.real(), 9, 1e-4);
}

TEST(OptimalEllipse, HasImaginaryFociForATallSpectrum) {
  const ChebyshevEllipse ellipse = optimalEllipse({{-1, 4}, {-1, 1}}, {0});
  EXPECT_NEAR(ellipse.center.real(), -1, 1e-4);
  EXPECT_NEAR(ellipse.focusSquared.real(), -16, 1e-2);
}

TEST(OptimalEllipse, TiltsWithAComplexSpectrum) {
  const Complex direction = std::polar(1.0, 0.7);
  const ChebyshevEllipse ellipse =
      optimalEllipse({-direction, 0.3 * direction, direction}, {1.2 * direction}, false);
  EXPECT_LT(std::abs(ellipse.focusSquared - direction * direction), 1e-4);
}

TEST(OptimalEllipse, RefusesAnEmptyList) { EXPECT_THROW(optimalEllipse({}, {1}), AbleParameterError); }

}  // namespace
}  // namespace Anasazi::test
