// Properties of block Lanczos (Algorithm 1 of the paper) and ABLE (Algorithm 4), in both fields.

#include <gtest/gtest.h>

#include "support/Judge.hpp"
#include "support/Planting.hpp"
#include "support/Stepping.hpp"

namespace Anasazi::test {
namespace {

constexpr int order = 60, width = 3, steps = 5;

template <class F>
class LanczosProcess : public testing::Test {
 protected:
  struct Start {
    Matrix<F> a, v, w;
    std::string method;
  };

  static std::vector<Start> starts() {
    std::vector<Start> all;
    for (int seed = 0; seed < 10; ++seed) {
      RandomStream random(seed);
      const Matrix<F> a = plant<F>(evenlySpaced(-1, 2, order), 0.5, seed),
                      v = randomMatrix<F>(order, width, random);
      all.push_back(
          {a, v, v + F(0.3) * randomMatrix<F>(order, width, random), seed % 2 == 0 ? "able" : "lanczos"});
    }
    return all;
  }

  static std::unique_ptr<Stepper<F>> run(const Start& start) {
    auto solver = stepperFor(start.a, steps, start.method);
    solver->initialize(Columns<F>(start.v), Columns<F>(start.w));
    solver->iterate();
    EXPECT_EQ(solver->getCurSubspaceDim(), steps * width);
    return solver;
  }

  static Matrix<F> projection(const Stepper<F>& solver) {
    return fromTeuchos(solver.getState().H).resized(solver.getCurSubspaceDim(), solver.getCurSubspaceDim());
  }

  static double relationError(const Matrix<F>& a, const Matrix<F>& basis, const Matrix<F>& next,
                              const Matrix<F>& h) {
    Matrix<F> whole = basis.resized(order, h.rows());
    whole.setBlock(0, basis.cols(), next);
    return (a * basis - whole * h).norm() / (whole.norm() * h.norm());
  }

  static void expectRelations(const Stepper<F>& solver, const Matrix<F>& a) {
    const auto state = solver.getState();
    const int size = solver.getCurSubspaceDim();
    const Matrix<F> v = state.V->get(), w = state.W->get(), t = projection(solver);
    EXPECT_LT((w.adjoint() * v - Matrix<F>::identity(size)).norm(), 1e-11);
    EXPECT_LT(relationError(a, v, state.nextV->get(), fromTeuchos(state.H)), 1e-13);
    EXPECT_LT(relationError(a.adjoint(), w, state.nextW->get(), fromTeuchos(state.G)), 1e-13);
    EXPECT_LT((fromTeuchos(state.G).resized(size, size) - t.adjoint()).norm(), 1e-9 * t.norm());
  }

  static void expectSameRitzValues(const Start& one, const Start& other) {
    const Points values = Schur<F>(projection(*run(one))).values();
    for (const double error : errorsOf(values, Schur<F>(projection(*run(other))).values()))
      EXPECT_LT(error, 1e-7);
  }
};

using Fields = testing::Types<double, Complex>;
TYPED_TEST_SUITE(LanczosProcess, Fields, testing::internal::DefaultNameGenerator);

TYPED_TEST(LanczosProcess, KeepsBiorthonormalityAndBothRelationsThroughARestart) {
  for (const auto& start : this->starts()) {
    const auto solver = this->run(start);
    this->expectRelations(*solver, start.a);
    solver->restart(6);
    solver->iterate();
    this->expectRelations(*solver, start.a);
  }
}

TYPED_TEST(LanczosProcess, RefusesToKeepANegativeNumberOfVectors) {
  EXPECT_THROW(this->run(this->starts().front())->restart(-1), AbleParameterError);
}

TYPED_TEST(LanczosProcess, MakesABlockTridiagonalMatrix) {
  for (const auto& start : this->starts()) {
    const auto t = this->projection(*this->run(start));
    const auto far = Matrix<TypeParam>::generate(
        t.rows(), t.cols(), [&](int i, int j) { return std::abs(i / width - j / width) > 1 ? t(i, j) : 0; });
    EXPECT_LT(far.norm(), 1e-10 * t.norm());
  }
}

// A Z - Z Λ = V₊ C Y, where T Y = Y Λ and Z = V Y.
TYPED_TEST(LanczosProcess, MeetsTheResidualIdentity) {
  for (const auto& start : this->starts()) {
    const auto solver = this->run(start);
    const auto state = solver->getState();
    const Eigensystem system{Schur<TypeParam>(this->projection(*solver))};
    const auto residual =
        state.nextV->get() * fromTeuchos(state.H).block(steps * width, 0, width, steps * width);
    for (int j = 0; j < steps * width; ++j) {
      const Matrix<Complex> y = system.eigenvector(j), z = state.V->get().toComplex() * y;
      EXPECT_LT((start.a.toComplex() * z - system.values()[j] * z - residual.toComplex() * y).norm(), 1e-10);
    }
  }
}

TYPED_TEST(LanczosProcess, IsInvariantUnderAnOrthogonalSimilarity) {
  RandomStream random(20);
  for (const auto& start : this->starts()) {
    const auto u = qr(randomMatrix<TypeParam>(order, order, random)).q;
    this->expectSameRitzValues(
        start, {u.adjoint() * start.a * u, u.adjoint() * start.v, u.adjoint() * start.w, start.method});
  }
}

TYPED_TEST(LanczosProcess, IsInvariantUnderADiagonalSimilarity) {
  RandomStream random(21);
  for (const auto& start : this->starts()) {
    std::vector<double> scales(order);
    for (double& scale : scales) scale = std::exp(random.uniform());
    const auto d = diagonalPower<TypeParam>(scales, 1), inverse = diagonalPower<TypeParam>(scales, -1);
    this->expectSameRitzValues(start, {d * start.a * inverse, d * start.v, inverse * start.w, start.method});
  }
}

TYPED_TEST(LanczosProcess, RunsOnTheFilteredOperator) {
  const auto start = this->starts().front();
  const auto solver = stepperFor(start.a, steps);
  solver->setFilter(ChebyshevFilter{{0, 1}, 2, 2});  // (2z² - 1) / 7
  solver->iterate();
  this->expectRelations(
      *solver, TypeParam(1.0 / 7) * (TypeParam(2) * start.a * start.a - Matrix<TypeParam>::identity(order)));
}

}  // namespace
}  // namespace Anasazi::test
