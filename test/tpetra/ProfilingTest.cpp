#include <set>

#include "support/Distributing.hpp"

namespace Anasazi::test {
namespace {

/// A Kokkos tool that notes each region with each one around it.
class Regions : public testing::Test {
 protected:
  Regions() {
    seen.clear();
    Kokkos::Tools::Experimental::set_push_region_callback([](const char* name) {
      for (const std::string& outer : open) seen.emplace(outer, name);
      open.emplace_back(name);
    });
    Kokkos::Tools::Experimental::set_pop_region_callback([] { open.pop_back(); });
  }

  ~Regions() override {
    Kokkos::Tools::Experimental::set_push_region_callback(nullptr);
    Kokkos::Tools::Experimental::set_pop_region_callback(nullptr);
  }

  static inline std::vector<std::string> open;
  static inline std::set<std::pair<std::string, std::string>> seen;
};

TEST_F(Regions, NameEachPhaseOfASolve) {
  solve(distribute(convectionDiffusion(24, {3, 1})), 3);
  EXPECT_TRUE(open.empty());
  for (const std::string phase : {"apply", "filter", "orthonormalize", "restart", "left vectors"})
    EXPECT_EQ(seen.count({"Able::solve", "Able::" + phase}), 1U) << phase;
}

TEST_F(Regions, EndWhenTheSolveThrows) {
  const auto failing = [](MV&) { throw std::runtime_error("mine"); };
  EXPECT_ANY_THROW(solve(Teuchos::rcp(new Wrapped(distribute(laplacian(24)), failing)), 3));
  EXPECT_EQ(seen.count({"Able::solve", "Able::apply"}), 1U);
  EXPECT_TRUE(open.empty());
}

}  // namespace
}  // namespace Anasazi::test
