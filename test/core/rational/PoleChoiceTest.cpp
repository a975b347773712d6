#include <gtest/gtest.h>

#include "able/method/rational/Goal.hpp"
#include "able/method/rational/PoleChoice.hpp"
#include "support/Planting.hpp"

namespace Anasazi::test {
namespace {

PoleSituation situationWith(const Points& bulk, const std::vector<WeakPoint>& weakPoints,
                            const Points& held) {
  PoleSituation situation;
  situation.ritzValues = situation.bulk = bulk;
  situation.weakPoints = weakPoints;
  situation.held = held;
  return situation;
}

TEST(PoleChoice, StaysWithAPoleThatIsAboutToFinish) {
  EXPECT_EQ(choosePole(situationWith(evenlySpaced(-1, -20, 20), {{{0, 2}, 1}}, {3})).pole, Complex(3));
}

TEST(PoleChoice, ServesTheFarBoundaryWithARealPole) {
  const Complex pole =
      choosePole(situationWith(evenlySpaced(-1, -20, 20), {{{0, 1e4}, 10}, {{0, 2e4}, 10}}, {3})).pole;
  EXPECT_EQ(pole.imag(), 0);
  EXPECT_GT(pole.real(), 1e3);
}

TEST(PoleChoice, ServesACrowdedStretchOfTheAxisWithAComplexPole) {
  const Points pairs = withConjugates(evenlySpaced({-0.1, 9}, {-0.1, 11}, 60));
  EXPECT_LT(std::abs(choosePole(situationWith(pairs, {{{0, 10}, 10}}, {3})).pole - Complex(0, 10)), 0.5);
}

TEST(SearchRegion, ItsSamplesCrowdBesideASingularity) {
  const Complex singularity(-1e-6, 7);
  const Points samples = SearchRegion{Goal::rightmost(), 0, 1e6, true}.boundary({singularity, -1});
  EXPECT_LT(distanceToNearest(singularity, samples), 1.1e-6);
  EXPECT_LT(count(samples), 200);
}

}  // namespace
}  // namespace Anasazi::test
