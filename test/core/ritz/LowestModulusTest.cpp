#include "able/ritz/LowestModulus.hpp"
#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

/// Puts the boundary `gap` ahead of the best root, and compares with a fine grid along it.
void expectTheLowestOnAGrid(const Points& roots, const std::string& which, double gap) {
  const Ordering ordering(which, false);
  const WantedRegion region = ordering.regionAhead(roots[ordering.rank(roots).front()], gap);
  double onGrid = infinity;
  for (const Complex t : evenlySpaced(-1, 1, 4001)) {
    const Complex z = which == "LM" ? std::polar(1.0, pi * t.real()) : Complex(0, t.real());
    onGrid = std::min(onGrid, logModulus(roots, region.project(z)));
  }
  const double lowest = lowestLogModulus(roots, region);
  EXPECT_LE(lowest, onGrid + 1e-11) << which << ", " << roots.size() << " roots, gap " << gap;
  EXPECT_GE(lowest, onGrid - 0.01);
}

TEST(LowestModulus, FindsTheDeepestValleyOnLinesAndCircles) {
  RandomStream random(1);
  for (int degree = 3; degree < 200; degree += 7) {
    const Complex focus = degree % 2 == 0 ? Complex(0, 1) : randomNumber<Complex>(random);
    Points chebyshev, scattered;
    for (int j = 0; j < degree; ++j) {
      chebyshev.push_back(focus * std::cos(pi * (j + 0.5) / degree));
      scattered.push_back(randomNumber<Complex>(random));
    }
    for (const char* which : {"LR", "LM"}) {
      const double gap = std::pow(10, random.uniform() - 1);
      expectTheLowestOnAGrid(chebyshev, which, gap);
      expectTheLowestOnAGrid(scattered, which, gap);
    }
  }
}

TEST(LowestModulus, IsMinusInfinityForARootOnTheBoundary) {
  EXPECT_EQ(lowestLogModulus({-1, {0, 2}}, Ordering("LR", false).regionAhead(0, 0)), -infinity);
}

}  // namespace
}  // namespace Anasazi::test
