// ABLE's corrections, beside the same process with none.

#include "able/method/able/AbleProcess.hpp"
#include "support/CoreTest.hpp"

namespace Anasazi::test::semi {
namespace {

constexpr int order = 400;
const double rootOfEpsilon = std::sqrt(doubleEpsilon);

template <class F>
class SemiBiorthogonality : public testing::Test {
 protected:
  /// The leading values converge early, and it is towards their vectors that biorthogonality is lost.
  static Teuchos::RCP<Action<F>> operatorFor(int seed) {
    return actionOf(plant<F>(concatenate({2, 1.6, 1.3}, evenlySpaced(-1, 1, order - 3)), 0.3, seed));
  }

  static std::unique_ptr<AbleProcess<F>> run(const Teuchos::RCP<Action<F>>& op, int capacity,
                                             double tolerableLoss,
                                             const std::optional<ChebyshevFilter>& filter = {}) {
    using Map = OperatorMap<F, Columns<F>, Action<F>>;
    ProcessSetup<F> setup;
    setup.op = std::make_shared<Map>(op, false);
    setup.adjoint = std::make_shared<Map>(op, true);
    setup.capacity = capacity;
    setup.filter = filter;
    RandomStream random(capacity);
    const Block<F> start =
        MultiVecStorage<F, Columns<F>>::copyOf(Columns<F>(randomMatrix<F>(order, 2, random)));
    auto process = std::make_unique<AbleProcess<F>>(setup, AbleSettings{Normalization::svd, tolerableLoss},
                                                    Sides<F>{start, start}, 1);
    while (!process->full() && process->step() == Health::sound) continue;
    return process;
  }

  /// How many Ritz values stand for that eigenvalue.
  static int copiesOf(Complex value, const Process<F>& process) {
    const Points& values = process.schur().values();
    return static_cast<int>(std::count_if(values.begin(), values.end(), [&](Complex z) {
      return std::abs(z - value) < 1e-5 * std::abs(value);
    }));
  }
};

using Fields = testing::Types<double, Complex>;
TYPED_TEST_SUITE(SemiBiorthogonality, Fields, testing::internal::DefaultNameGenerator);

TYPED_TEST(SemiBiorthogonality, HoldsWithFewCorrectionsAndIsLostWithNone) {
  const ChebyshevFilter cubic{{0, 1}, 1.3, 3};
  for (const auto& filter : {std::optional<ChebyshevFilter>(), std::optional(cubic)}) {
    for (int seed = 1; seed <= 6; ++seed) {
      const int steps = filter ? 30 : 60;
      const auto corrected = this->run(this->operatorFor(seed), 2 * steps, rootOfEpsilon, filter);
      ASSERT_EQ(corrected->health(), Health::sound);
      EXPECT_LT(corrected->biorthogonalityLoss(), 100 * rootOfEpsilon) << seed;
      EXPECT_LE(corrected->corrections(), steps / 2) << seed;
      EXPECT_EQ(this->copiesOf(filter ? cubic(2) : 2.0, *corrected), 1) << seed;
      EXPECT_GT(this->run(this->operatorFor(seed), 2 * steps, infinity, filter)->biorthogonalityLoss(), 1e-2)
          << seed;
    }
  }
}

// An inner solve leaves errors far above ε, which the estimate must see.
TYPED_TEST(SemiBiorthogonality, HoldsForAnInexactOperator) {
  const auto op = this->operatorFor(1);
  op->forward = [exact = op->forward, random = RandomStream(1)](const Matrix<TypeParam>& x) mutable {
    return exact(x) + TypeParam(1e-12 * x.norm()) * randomMatrix<TypeParam>(x.rows(), x.cols(), random);
  };
  EXPECT_LT(this->run(op, 120, rootOfEpsilon)->biorthogonalityLoss(), 100 * rootOfEpsilon);
}

TYPED_TEST(SemiBiorthogonality, LastsThroughAWideBasis) {
  for (int seed = 1; seed <= 2; ++seed) {
    const auto process = this->run(this->operatorFor(seed), 300, rootOfEpsilon);
    EXPECT_EQ(process->health(), Health::sound);
    EXPECT_GT(process->right().size(), 290);
    EXPECT_LT(process->biorthogonalityLoss(), 1e-5);
    for (const double value : {2.0, 1.6, 1.3}) EXPECT_EQ(this->copiesOf(value, *process), 1);
  }
}

}  // namespace
}  // namespace Anasazi::test::semi
