#include "able/dense/Matrix.hpp"
#include "able/io/Families.hpp"
#include "driver/Running.hpp"

namespace Anasazi::test {
namespace {

Matrix<Complex> dense(const SparseRows& rows) {
  Matrix<Complex> a(rows.rows(), static_cast<int>(rows.globalColumns));
  for (int i = 0; i < rows.rows(); ++i) {
    for (std::size_t k = rows.rowStart[i]; k < rows.rowStart[i + 1]; ++k)
      a(i, static_cast<int>(rows.columns[k])) = rows.value(k);
  }
  return a;
}

TEST_F(Command, SolvesAGeneratedProblemAndWritesBothSides) {
  ASSERT_EQ(able("generate brusselator a.mtx --size 12"), 0);
  for (const int ranks : {1, 3}) {
    ASSERT_EQ(able("solve a.mtx --nev=6 --json report.json --vectors x.mtx --left-vectors y.mtx", ranks), 0)
        << folder.read("err");
    const Points values = reportedValues();
    EXPECT_LT(setError(values, brusselator(12).spectrum, 6), 1e-7);
    const auto lambda = Matrix<Complex>::generate(6, 6, [&](int i, int j) { return i == j ? values[i] : 0; });
    const Matrix<Complex> a = dense(load("a.mtx")), x = dense(load("x.mtx")),
                          y = dense(load("y.mtx")).adjoint();
    EXPECT_NEAR(x.norm() * y.norm(), 6, 1e-9);
    EXPECT_LT((a * x - x * lambda).norm() + (y * a - lambda * y).norm(), 1e-7);
    EXPECT_TRUE(mentions(folder.read("out"), "Converged after"));
    EXPECT_TRUE(report()["eigenvalues"][0].contains("error_estimate"));
  }
}

TEST_F(Command, FlagsOverrideTheFileThatParamsPrints) {
  ASSERT_EQ(
      shell(
          R"("$ABLE" generate torus --size 12 && "$ABLE" params | sed 's/"able-chebyshev"/"lanczos"/' >p.xml)"),
      0);
  ASSERT_EQ(able("solve torus.mtx --params p.xml --right-only --json report.json --quiet"), 0)
      << folder.read("err");
  EXPECT_EQ(folder.read("out"), "");
  EXPECT_EQ(report()["method"], "lanczos");
  EXPECT_FALSE(report()["eigenvalues"][0].contains("condition"));
  ASSERT_EQ(able("solve torus.mtx --params p.xml --method able --json report.json"), 0);
  EXPECT_EQ(report()["method"], "able");
}

TEST_F(Command, WhatDidNotConvergeIsStillWritten) {
  ASSERT_EQ(able("generate convdiff2d a.mtx --size 60"), 0);
  EXPECT_EQ(able("solve a.mtx --max-restarts 0 --json report.json --vectors x.mtx"), 1);
  EXPECT_EQ(report()["status"], "unconverged");
  EXPECT_EQ(load("x.mtx").globalColumns, report()["approximations"].size());
}

// The signal comes when a progress line shows a residual under 1.
TEST_F(Command, AnInterruptedSolveGoesOnFromItsVectors) {
  const std::string solve = "solve a.mtx --nev 4 --right-only --method able --json report.json ";
  ASSERT_EQ(able("generate convdiff2d a.mtx --size 110"), 0);
  ASSERT_EQ(able(solve), 0);
  const int cold = report()["applies"];
  ASSERT_EQ(shell("mkfifo lines; \"$ABLE\" " + solve + R"(--vectors x.mtx --verbose 2>lines & pid=$!
                  while read -r line; do case $line in *"residual "?.?e-0[1-9]*) kill -TERM $pid;; esac; done <lines; wait $pid)"),
            1);
  EXPECT_TRUE(mentions(report()["reason"], "interrupted"));
  ASSERT_EQ(able(solve + "--initial x.mtx --vectors x.mtx", 2), 0) << folder.read("err");
  EXPECT_LT(setError(reportedValues(), convectionDiffusion(110, {10, 5}).spectrum, 4), 1e-4);
  EXPECT_LT(report()["applies"], cold);
}

// Opening the pipe waits for the reader, so the signal comes while the file is read.
TEST_F(Command, ASignalWhileReadingEndsTheRunAtOnce) {
  EXPECT_EQ(shell(R"(mkfifo a.mtx; "$ABLE" solve a.mtx --json report.json & pid=$!
                     exec 3>a.mtx; kill -TERM $pid; wait $pid)"),
            128 + SIGTERM);
}

TEST_F(Command, ThePlotTreatsAFileNameAsText) {
  ASSERT_EQ(able("generate brusselator '<a&b>.mtx' --size 12"), 0);
  ASSERT_EQ(able("solve '<a&b>.mtx' --plot p.svg"), 0);
  EXPECT_TRUE(mentions(folder.read("p.svg"), "&#60;a&#38;b&#62;.mtx"));
  EXPECT_TRUE(mentions(folder.read("p.svg"), "class='value'"));
  EXPECT_EQ(folder.read("p.svg").find("nan"), std::string::npos);
}

TEST_F(Command, SolvesAPencilWithAndWithoutAShift) {
  const std::string banner = "%%MatrixMarket matrix coordinate real general\n3 3 3\n";
  folder.write("a.mtx", banner + "1 1 2\n2 2 6\n3 3 -4\n");
  folder.write("m.mtx", banner + "1 1 2\n2 2 2\n3 3 -1\n");
  ASSERT_EQ(able("solve a.mtx --mass m.mtx --nev 1 --json report.json"), 0) << folder.read("err");
  EXPECT_NEAR(reportedValues().at(0).real(), 4, 1e-12);
  ASSERT_EQ(able("solve a.mtx --mass m.mtx --shift 2.9 --nev 1 --json report.json", 3), 0)
      << folder.read("err");
  EXPECT_NEAR(reportedValues().at(0).real(), 3, 1e-12);
}

TEST_F(Command, FindsTheHopfPairOfTheWakeAndPlotsItsPoles) {
  ASSERT_EQ(able("generate wake flow.mtx --size 12 --spectrum exact.mtx"), 0);
  const Complex hopf = load("exact.mtx").value(0);
  ASSERT_EQ(able("solve flow.mtx --mass flow_M.mtx --nev 2 --json report.json --plot p.svg", 3), 0)
      << folder.read("err");
  EXPECT_NEAR(std::abs(reportedValues().at(0) - hopf), 0, 1e-8);
  EXPECT_FALSE(report()["poles"].empty());
  EXPECT_TRUE(mentions(folder.read("p.svg"), "<polygon class='excluded'"));
}

TEST_F(Command, ReadsEachFormOfAComplexShift) {
  folder.write("a.mtx", "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 2\n2 1 -2\n3 3 9\n");
  for (const auto& [text, read] : std::vector<std::pair<std::string, std::string>>{
           {"2.5j", "0+2.5i"}, {"-1e-1-3i", "-0.1-3i"}, {".5+i", "0.5+1i"}, {"-4", "-4"}}) {
    ASSERT_EQ(able("solve a.mtx --nev 1 --shift=" + text), 0) << folder.read("err");
    EXPECT_TRUE(mentions(folder.read("out"), "nearest to " + read + "."));
    EXPECT_EQ(folder.read("err"), "");
  }
  for (const std::string text : {"1+", "i2", "1e999", "1+2"})
    EXPECT_EQ(able("solve a.mtx --shift=" + text), 2);
}

}  // namespace
}  // namespace Anasazi::test
