#include <gtest/gtest.h>

#include "AnasaziChebyshevIteration.hpp"
#include "able/chebyshev/FilterPlanner.hpp"
#include "support/Planting.hpp"
#include "support/Solving.hpp"

namespace Anasazi::test {
namespace {

Complex closedForm(const ChebyshevFilter& filter, Complex z) {
  const auto chebyshev = [&](Complex w) {
    return std::cosh(1.0 * filter.degree *
                     std::acosh((w - filter.ellipse.center) / std::sqrt(filter.ellipse.focusSquared)));
  };
  return chebyshev(z) / chebyshev(filter.reference);
}

template <class F>
void expectClosedFormOnADiagonal(const ChebyshevFilter& filter, RandomStream& random) {
  const Matrix<F> points = randomMatrix<F>(30, 1, random), x = randomMatrix<F>(30, 3, random);
  const auto a = Matrix<F>::generate(30, 30, [&](int i, int j) { return i == j ? points(i, 0) : 0; });
  const auto expected = Matrix<F>::generate(
      30, 3, [&](int i, int j) { return narrow<F>(closedForm(filter, points(i, 0))) * x(i, j); });
  EXPECT_LT((applyChebyshevFilter<F>(filter, *actionOf(a), Columns<F>(x))->get() - expected).norm(),
            1e-11 * expected.norm());
}

TEST(ChebyshevIteration, MatchesTheClosedFormForRealAndImaginaryFoci) {
  RandomStream random(1);
  for (int degree = 1; degree <= 40; ++degree) {
    for (const double sign : {1, -1}) {
      expectClosedFormOnADiagonal<double>(
          {{random.uniform() / 4, sign * (1.1 + random.uniform()) / 2}, 1.5, degree}, random);
    }
  }
}

TEST(ChebyshevIteration, MatchesTheClosedFormForATiltedEllipse) {
  RandomStream random(2);
  for (int degree = 1; degree <= 40; ++degree) {
    const ChebyshevFilter filter{
        {randomNumber<Complex>(random), randomNumber<Complex>(random)}, {2, 2}, degree};
    expectClosedFormOnADiagonal<Complex>(filter, random);
    const Complex z = randomNumber<Complex>(random);
    EXPECT_LT(std::abs(filter(z) / closedForm(filter, z) - 1.0), 1e-10);
    EXPECT_LT(std::abs(filter.adjoint()(std::conj(z)) / std::conj(filter(z)) - 1.0), 1e-12);
  }
}

TEST(ChebyshevIteration, StaysFiniteAtADegreeWhereThePolynomialOverflows) {
  const ChebyshevFilter filter{{0, 1}, 10, 1000};
  EXPECT_NEAR(filter(10).real(), 1, 1e-10);
}

TEST(ChebyshevIteration, RefusesADegreeUnderOne) {
  EXPECT_THROW((ChebyshevFilter{{0, 1}, 2, 0}(1)), AbleParameterError);
}

TEST(LeastGain, BoundsThePolynomialOnTheWholeWantedRegion) {
  RandomStream random(3);
  for (int trial = 0; trial < 50; ++trial) {
    const ChebyshevFilter filter{{-2, 3 * random.uniform()}, 0.2, 3 + trial};
    const double least = leastGain(filter, Ordering("LR", true).regionAhead(0.1, 0));
    EXPECT_GT(least, 0);
    for (int probe = 0; probe < 200; ++probe) {
      EXPECT_GE(std::abs(filter({0.1 + std::pow(random.uniform(), 4), 3 * random.uniform()})),
                (1 - 1e-10) * least);
    }
  }
}

// All roots are equally far from the boundary, and |p| rises by under 1% in the first ten of their spacings.
TEST(LeastGain, FindsTheFlatValleyOfATallFilter) {
  const ChebyshevFilter filter{{-2, -15000}, 0, 501};
  EXPECT_NEAR(leastGain(filter, Ordering("LR", true).regionAhead(0, 0)), 1, 1e-10);
}

TEST(LeastGain, IsZeroWhenTheEllipseReachesIntoTheWantedRegion) {
  EXPECT_EQ(leastGain({{0, 1}, 2, 9}, Ordering("LR", true).regionAhead(0.5, 0)), 0);
}

}  // namespace
}  // namespace Anasazi::test
