#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

/// An opaque ordering by rising key, which counts its calls.
Ordering orderingBy(const std::function<double(Complex)>& key, bool realProblem, int& calls) {
  const auto sorter = [key, &calls](const Points& values) {
    ++calls;
    std::vector<int> ranks = firstIndices(count(values));
    std::stable_sort(ranks.begin(), ranks.end(),
                     [&](int i, int j) { return key(values[i]) < key(values[j]); });
    return ranks;
  };
  return {sorter, realProblem};
}

TEST(ProbedRegion, MatchesTheNamedOrderingsInFewProbes) {
  const std::vector<std::pair<std::string, std::function<double(Complex)>>> keys{
      {"LR", [](Complex z) { return -z.real(); }},
      {"SM", [](Complex z) { return std::abs(z); }},
      {"LM", [](Complex z) { return -std::abs(z); }},
      {"LI", [](Complex z) { return -z.imag(); }}};
  RandomStream random(3);
  for (const auto& [which, key] : keys) {
    for (const bool realProblem : {true, false}) {
      int calls = 0;
      const Complex cutoff(-0.4, 0.7);
      const WantedRegion probed = orderingBy(key, realProblem, calls).regionAhead(cutoff, 0);
      const WantedRegion exact = Ordering(which, realProblem).regionAhead(cutoff, 0);
      for (int i = 0; i < 200; ++i) {
        const Complex z = 5.0 * randomNumber<Complex>(random);
        EXPECT_LT(std::abs(probed.project(z) - exact.project(z)), 1e-9) << which << z;
      }
      EXPECT_LT(calls, 3000) << which;
    }
  }
}

TEST(ProbedRegion, FollowsABoundaryThatIsNoCircle) {
  int calls = 0;
  const auto farFromTheAxis = [](Complex z) { return -std::abs(z.real()); };
  const WantedRegion region = orderingBy(farFromTheAxis, true, calls).regionAhead(2, 1e-9);
  EXPECT_LT(std::abs(region.project({1.5, 1}) - Complex(2, 1)), 1e-6);
  EXPECT_LT(std::abs(region.project({-1.5, 1}) - Complex(-2, 1)), 1e-6);
}

}  // namespace
}  // namespace Anasazi::test
