#include "support/CoreTest.hpp"

namespace Anasazi::test {
namespace {

template <class Value>
std::string refusalOf(const std::string& sublist, const std::string& key, const Value& value) {
  Teuchos::ParameterList list;
  (sublist.empty() ? list : list.sublist(sublist)).set(key, value);
  return messageOf<AbleParameterError>([&] { Manager<double>(problemOf(plant({1, 2}), 1), list); });
}

TEST(Options, AMisspeltKeyGetsASuggestion) {
  EXPECT_TRUE(
      mentions(refusalOf("ABLE", "Two Sided", false), R"(no key "Two Sided"; did you mean "Two-Sided"?)"));
  EXPECT_TRUE(mentions(refusalOf("ABLE", "Which", std::string("LR")), "belongs in the list above"));
}

TEST(Options, AWrongTypeOrRangeNamesTheKeyAndWhatIsAllowed) {
  EXPECT_TRUE(mentions(refusalOf("ABLE", "Degree", 2.5), R"("Degree" must be an int)"));
  EXPECT_TRUE(mentions(refusalOf("", "Block Size", -1), R"("Block Size" must be an int of at least)"));
  EXPECT_TRUE(mentions(refusalOf("", "Which", std::string("XX")), "one of LM, SM, LR"));
  EXPECT_TRUE(mentions(refusalOf("", "Convergence Tolerance", std::nan("")), "finite"));
  EXPECT_TRUE(mentions(refusalOf("", "Sort Manager", 3), "Sort Manager"));
  EXPECT_TRUE(mentions(refusalOf("", "ABLE", 3), "a sublist"));
}

TEST(Options, TakeTheTypesThatAnasaziTakes) {
  Teuchos::ParameterList list;
  list.set("Verbosity", Warnings)
      .set("Convergence Tolerance", 1)
      .set("In Situ Restarting", 1)
      .set("Operator", "Cayley");
  EXPECT_EQ(parseOptions(list).verbosity, Warnings);
  EXPECT_EQ(parseOptions(list).tolerance, 1);
  EXPECT_EQ(parseOptions(list).which, "LM");
}

TEST(Options, TheValidParametersAreTheDefaults) {
  const auto problem = problemOf(plant(withBulk({5, 6})), 2);
  EXPECT_EQ(valuesOf(solve(problem, *Manager<double>::getValidParameters())), valuesOf(solve(problem, {})));
}

TEST(Options, AProblemThatIsNotSetOrAsksForTooMuchIsRefused) {
  const auto problem = problemOf(plant({1, 2}), 3);
  EXPECT_TRUE(mentions(messageOf<AbleParameterError>([&] { solve(problem, {}); }), "between 1 and"));
  problem->setNEV(1);
  EXPECT_THROW(solve(problem, {}), std::invalid_argument);
}

}  // namespace
}  // namespace Anasazi::test
