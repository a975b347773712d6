// The shared reading and the partitioning.

#include "able/io/Families.hpp"
#include "driver/Running.hpp"

namespace Anasazi::test {
namespace {

/// The largest entry of A x - λ x, or of its adjoint, over the columns of x.
double largestResidual(const SparseRows& a, const SparseRows& x, const Points& values, bool adjoint) {
  double largest = 0;
  for (int j = 0; j < count(values); ++j) {
    Points column(x.rows()), residual(x.rows());
    for (int i = 0; i < x.rows(); ++i) {
      for (std::size_t k = x.rowStart[i]; k < x.rowStart[i + 1]; ++k)
        column[i] += x.columns[k] == j ? x.value(k) : 0;
    }
    for (int i = 0; i < a.rows(); ++i) {
      residual[i] -= (adjoint ? std::conj(values[j]) : values[j]) * column[i];
      for (std::size_t k = a.rowStart[i]; k < a.rowStart[i + 1]; ++k)
        residual[adjoint ? a.columns[k] : i] += a.real[k] * column[adjoint ? i : a.columns[k]];
    }
    for (const Complex entry : residual) largest = std::max(largest, std::abs(entry));
  }
  return largest;
}

TEST_F(Command, WritesTheVectorsOfAPartitionedMatrixInTheOrderOfItsFile) {
  ASSERT_EQ(able("generate shuffled a.mtx --size 80"), 0);
  for (const std::string start : {"", " --initial x.mtx"}) {
    ASSERT_EQ(able("solve a.mtx --nev 3 --json report.json --vectors x.mtx --left-vectors y.mtx" + start, 3),
              0)
        << folder.read("err");
    const Points values = reportedValues();
    EXPECT_LT(setError(values, convectionDiffusion(80, {8, 3}).spectrum, 3), 1e-5);
    EXPECT_LT(largestResidual(load("a.mtx"), load("x.mtx"), values, false), 1e-6);
    EXPECT_LT(largestResidual(load("a.mtx"), load("y.mtx"), values, true), 1e-6);
  }
}

/// The lower triangle of the stencil (-1, 2, -1), in falling order, with `last` as its last line.
std::string secondDifferences(int order, int promised, const std::string& last) {
  std::string text = "%%MatrixMarket matrix coordinate real symmetric\r\n";
  text += std::to_string(order) + ' ' + std::to_string(order) + ' ' + std::to_string(promised) + "\r\n";
  for (int i = order; i > 1; --i) {
    text += std::to_string(i) + ' ' + std::to_string(i) + " 2\r\n% a comment\r\n";
    text += std::to_string(i) + ' ' + std::to_string(i - 1) + " -1\r\n";
  }
  return text + last;
}

TEST_F(Command, SharesTheReadingOfASymmetricFile) {
  folder.write("a.mtx", secondDifferences(50, 99, "1 1 2"));
  ASSERT_EQ(able("solve a.mtx --nev 1 --which LR --json report.json", 3), 0) << folder.read("err");
  EXPECT_NEAR(reportedValues().at(0).real(), 2 + 2 * std::cos(pi / 51), 1e-9);
}

TEST_F(Command, NamesTheSameFaultOnOneRankAndOnThree) {
  for (const auto& [promised, last] :
       {std::pair{99, "1 1 two"}, {99, "1 2 2"}, {98, "1 1 2"}, {100, "1 1 2"}}) {
    folder.write("a.mtx", secondDifferences(50, promised, last));
    ASSERT_EQ(able("solve a.mtx"), 2);
    const std::string alone = folder.read("err");
    EXPECT_TRUE(mentions(alone, "a.mtx:150:"));
    EXPECT_EQ(able("solve a.mtx", 3), 2);
    EXPECT_TRUE(mentions(folder.read("err"), alone));
  }
}

}  // namespace
}  // namespace Anasazi::test
