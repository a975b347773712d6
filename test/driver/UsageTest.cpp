#include "driver/Running.hpp"

namespace Anasazi::test {
namespace {

const std::string banner = "%%MatrixMarket matrix coordinate real general\n";

TEST_F(Command, BadInputGivesOneMessageAndStatusTwoOnAnyRanks) {
  folder.write("a.mtx", banner + "2 2 1\n1 1 1\n");
  folder.write("wide.mtx", banner + "2 3 1\n1 1 1\n");
  folder.write("three.mtx", banner + "3 3 1\n1 1 1\n");
  folder.write("broken.mtx", banner + "2 2 1\n2 2 x\n");
  folder.write("p.xml", "<ParameterList");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"solve absent.mtx", "absent.mtx: cannot be opened"},
      {"solve broken.mtx", "broken.mtx:3:"},
      {"solve wide.mtx", "square"},
      {"solve a.mtx --nev 3", "between 1 and"},
      {"solve a.mtx --tol nan", "--tol"},
      {"solve a.mtx --frobnicate", "--frobnicate"},
      {"solve a.mtx --params p.xml", "p.xml"},
      {"solve a.mtx --mass three.mtx", "three.mtx: its size"},
      {"solve a.mtx --json absent/r.json", "cannot be written"},
      {"solve a.mtx --vectors ./a.mtx", "overwritten"},
      {"generate nothing", "it has paper1"}};
  for (const auto& [arguments, cause] : cases) {
    for (const int ranks : {1, 3}) {
      EXPECT_EQ(able(arguments, ranks), 2) << arguments;
      const std::string errors = folder.read("err");
      EXPECT_TRUE(mentions(errors, cause));
      const std::string lines = '\n' + errors;  // MPI's own messages hold words such as "variable: "
      EXPECT_NE(lines.find("\nable: "), std::string::npos) << errors;
      EXPECT_EQ(lines.find("\nable: "), lines.rfind("\nable: ")) << errors;
    }
  }
}

TEST_F(Command, SolvesAComplexFileOnMoreRanksThanItHasRows) {
  folder.write("z.mtx", "%%MatrixMarket matrix array complex general\n2 2\n2 3\n0 0\n1 1\n1 -1\n");
  ASSERT_EQ(able("solve z.mtx --nev 1 --json report.json --vectors x.mtx", 3), 0) << folder.read("err");
  EXPECT_LT(std::abs(reportedValues().at(0) - Complex(2, 3)), 1e-14);
  EXPECT_NEAR(std::abs(load("x.mtx").value(0)), 1, 1e-14);
}

TEST_F(Command, HelpHasExamplesAndTheVersionNamesTrilinos) {
  ASSERT_EQ(able("solve --help"), 0);
  EXPECT_TRUE(mentions(folder.read("out"), "Examples:"));
  ASSERT_EQ(able("--version"), 0);
  EXPECT_TRUE(mentions(folder.read("out"), "Trilinos"));
}

}  // namespace
}  // namespace Anasazi::test
