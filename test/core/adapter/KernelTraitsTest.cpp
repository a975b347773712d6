// A user's specialisations of the public kernel traits.

#include "support/CoreTest.hpp"

namespace Anasazi::test {

struct CountedAction : Action<double> {
  mutable int fusedProducts = 0;
};

}  // namespace Anasazi::test

template <>
class Anasazi::OperatorTraits<double, Anasazi::test::Columns<double>, Anasazi::test::CountedAction>
    : public OperatorTraits<double, test::Columns<double>, test::Action<double>> {};

template <>
struct Anasazi::AbleOperatorKernels<double, Anasazi::test::Columns<double>, Anasazi::test::CountedAction> {
  using MV = test::Columns<double>;

  struct Fused : AbleFusedOperator<MV> {
    explicit Fused(const test::CountedAction& given) : op(given) {}
    void apply(const MV& x, MV& y) override {
      op.fusedProducts += x.cols();
      y.set(op.forward(x.get()));
    }
    AbleOperatorCost cost() const override { return AbleOperatorCost::ofFlops(1e6); }
    std::string name() const override { return "mine"; }

    const test::CountedAction& op;
  };

  static std::unique_ptr<AbleFusedOperator<MV>> fuse(const test::CountedAction& op, bool /*adjoint*/) {
    return std::make_unique<Fused>(op);
  }
};

namespace Anasazi::test {

TEST(KernelTraits, AUsersOwnKernelMakesEveryProduct) {
  const Points spectrum = withBulk({1, 0.5});
  const auto op = Teuchos::rcp(new CountedAction{*actionOf(plant(spectrum))});
  const auto problem = Teuchos::rcp(new BasicEigenproblem<double, Columns<double>, CountedAction>(
      op, columnsOf(Matrix<double>(count(spectrum), 1))));
  problem->setNEV(2);
  problem->setProblem();
  AbleChebyshevSolMgr<double, Columns<double>, CountedAction> manager(problem, krylovOnly());
  manager.solve();
  EXPECT_TRUE(foundTheBest(manager.getReport(), spectrum, 2));
  EXPECT_EQ(manager.getReport().ran.kernel, "mine");
  EXPECT_EQ(manager.getReport().applies, op->fusedProducts);
}

}  // namespace Anasazi::test
