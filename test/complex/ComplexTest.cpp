#include <random>

#include "AnasaziAblePencilSolMgr.hpp"
#include "able/arrays/ArraySolve.hpp"
#include "able/io/ToTpetra.hpp"
#include "support/Distributing.hpp"

namespace Anasazi::test {
namespace {

const Complex turn = std::polar(1.0, 0.3);

/// This rank's rows of factor D⁻¹ A D, where d_j = size(j) e^(ij). No conjugate of its values is one too.
SparseRows turned(
    const KnownProblem& known, Complex factor = turn,
    const std::function<double(std::int64_t)>& size = [](std::int64_t) { return 1; }) {
  const Share share = shareOf(*Tpetra::getDefaultComm());
  SparseRows rows = known.rows(share);
  rows.imaginary.resize(rows.real.size());
  rows.complex = true;
  const auto d = [&](std::int64_t j) { return std::polar(size(j), static_cast<double>(j)); };
  for (int i = 0; i < rows.rows(); ++i) {
    for (std::size_t k = rows.rowStart[i]; k < rows.rowStart[i + 1]; ++k) {
      const Complex value = factor * rows.real[k] * d(rows.columns[k]) / d(share.first(known.order) + i);
      rows.real[k] = value.real();
      rows.imaginary[k] = value.imag();
    }
  }
  return rows;
}

Points turnedSpectrum(const KnownProblem& known, Complex origin = 0) {
  Points values = known.spectrum;
  for (Complex& z : values) z = turn * z - origin;
  return values;
}

ArrayProblem<Complex> arraysOf(const SparseRows& a, int nev) {
  ArrayProblem<Complex> problem;
  problem.comm = Tpetra::getDefaultComm();
  problem.a = toRows<Complex>(a, *problem.comm);
  problem.initial = {a.rows(), 1};
  problem.nev = nev;
  problem.parameters = rightmost();
  return problem;
}

/// A gets 20 more rows x = 0, and M is zero on them.
std::pair<SparseRows, SparseRows> constrained(const KnownProblem& known) {
  const auto stiffness = [&](std::int64_t i, const KnownProblem::Emit& emit) {
    if (i >= known.order) return emit(i, 1);
    known.row(i, emit);
    if (i < 20) emit(known.order + i, 1);
  };
  const auto mass = [&](std::int64_t i, const KnownProblem::Emit& emit) { emit(i, i < known.order ? 1 : 0); };
  const Complex weight(0.5, -2);
  return {turned({known.order + 20, stiffness, {}}, weight * turn),
          turned({known.order + 20, mass, {}}, weight)};
}

Matrix<Complex> randomMatrix(int rows, int cols, std::mt19937& random) {
  std::normal_distribution<double> normal;
  return Matrix<Complex>::generate(rows, cols, [&](int, int) {
    return Complex{normal(random), normal(random)};
  });
}

TEST(Complex, TallProductsAgreeWithPlainOnes) {
  std::mt19937 random(5);
  for (const auto& [rows, left, right] : {std::tuple(1, 1, 1), {37, 5, 2}, {2500, 70, 3}, {1025, 12, 9}}) {
    const Matrix<Complex> a = randomMatrix(rows, left, random), b = randomMatrix(rows, right, random),
                          m = randomMatrix(left, right, random);
    const auto writable = [](Matrix<Complex>& y, int cols) {
      return Tall<Complex>{y.data(), static_cast<std::size_t>(y.rows()), y.rows(), cols};
    };
    Matrix<Complex> product(left, right), sum = b, inPlace = a, updated = b;
    addInnerProduct(tallOf(a), tallOf(b), product);
    EXPECT_LT((product - a.adjoint() * b).norm(), 1e-13 * product.norm());
    multiplyTall(tallOf(a), m, turn, writable(sum, right));
    EXPECT_LT((sum - a * m - turn * b).norm(), 1e-13 * sum.norm());
    multiplyTall(tallOf(inPlace), m, 0, writable(inPlace, right));
    EXPECT_LT((inPlace.columns(0, right) - a * m).norm(), 1e-13 * sum.norm());
    updateTall(turn, tallOf(sum), 2, tallOf(b), -turn, writable(updated, right));
    EXPECT_LT((updated - turn * sum - (2.0 - turn) * b).norm(), 1e-13 * sum.norm());
  }
}

TEST(Complex, TheFilterFindsEveryCopyAndBothSides) {
  const KnownProblem known = brusselator(14);
  ArrayProblem<Complex> problem = arraysOf(turned(known), 5);
  problem.parameters.sublist("Transform").set("Type", "none");
  const ArraySolution solution = solveArrays(problem);
  EXPECT_TRUE(foundTheBest(solution.report, turnedSpectrum(known), 5, 1e-7, "LR", false));
  EXPECT_EQ(solution.report.ran.kernel, "slices");
  ASSERT_EQ(solution.left.cols(), 5);
  const Matrix<Complex> overlap = solution.left.adjoint() * solution.right;
  for (int j = 0; j < 5; ++j) {
    const Complex sum(sumOverRanks(*problem.comm, overlap(0, j).real()),
                      sumOverRanks(*problem.comm, overlap(0, j).imag()));
    EXPECT_NEAR(std::abs(sum), j == 0 ? 1 / *solution.report.eigenvalues[0].condition : 0, 1e-6);
  }
}

TEST(Complex, MixedUnitsAreBalanced) {
  const KnownProblem known = brusselator(10);
  const auto units = [](std::int64_t j) { return j % 2 == 0 ? 1 : 1e12; };
  const AbleReport report = solveArrays(arraysOf(turned(known, turn, units), 4)).report;
  EXPECT_TRUE(foundTheBest(report, turnedSpectrum(known), 4, 1e-7, "LR", false));
  EXPECT_TRUE(report.ran.balanced);
}

TEST(Complex, ASingularPencilWithAndWithoutAShift) {
  const KnownProblem known = brusselator(8);
  const auto [a, m] = constrained(known);
  ArrayProblem<Complex> problem = arraysOf(a, 5);
  problem.m = toRows<Complex>(m, *problem.comm);
  EXPECT_TRUE(foundTheBest(solveArrays(problem).report, turnedSpectrum(known), 5, 1e-7, "LR", false));

  const Complex shift(-1, 2);
  problem.parameters.sublist("Transform").set("Shift", shift.real()).set("Shift Imaginary", shift.imag());
  AbleReport report = solveArrays(problem).report;
  for (AbleEigenvalue& entry : report.eigenvalues) entry.value -= shift;
  EXPECT_TRUE(foundTheBest(report, turnedSpectrum(known, shift), 5, 1e-7, "SM", false));
}

TEST(Complex, BoundaryRowsAreDropped) {
  const KnownProblem known = brusselator(8);
  ArrayProblem<Complex> problem = arraysOf(constrained(known).first, 3);
  problem.parameters.sublist("ABLE").set("Drop Boundary Rows", true);
  AbleReport report = solveArrays(problem).report;
  EXPECT_EQ(report.ran.droppedRows, 20);
  Points exact = turnedSpectrum(known);
  for (Complex& z : exact) z *= Complex(0.5, -2);
  EXPECT_TRUE(foundTheBest(report, exact, 3, 1e-7, "LR", false));
}

#ifdef HAVE_TPETRA_INST_COMPLEX_DOUBLE
TEST(Complex, TheManagerSolvesASingularPencilOfTpetra) {
  using Vectors = Tpetra::MultiVector<Complex>;
  const KnownProblem known = brusselator(8);
  const auto [a, m] = constrained(known);
  const auto stiffness = toTpetra<Complex>(a, Tpetra::getDefaultComm());
  const auto problem = Teuchos::rcp(new BasicEigenproblem<Complex, Vectors, Tpetra::Operator<Complex>>(
      stiffness, toTpetra<Complex>(m, Tpetra::getDefaultComm()),
      Teuchos::rcp(new Vectors(stiffness->getDomainMap(), 1))));
  problem->setNEV(5);
  problem->setProblem();
  AbleComplexPencilSolMgr manager(problem, rightmost());
  manager.solve();
  EXPECT_TRUE(foundTheBest(manager.getReport(), turnedSpectrum(known), 5, 1e-7, "LR", false));
}
#endif

}  // namespace
}  // namespace Anasazi::test
