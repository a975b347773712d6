// A user's own subclasses of Anasazi::MultiVec and Anasazi::Operator. Each rank holds all the rows.

#include <AnasaziMultiVec.hpp>
#include <AnasaziOperator.hpp>

#include "dropin/BothSolvers.hpp"
#include "support/Columns.hpp"

namespace Anasazi::test {
namespace {

// NOLINTBEGIN(readability-identifier-naming)
class OwnVectors : public MultiVec<double> {
  using Base = MultiVec<double>;
  using Traits = MultiVecTraits<double, Columns<double>>;
  using Indices = const std::vector<int>&;
  using Small = Teuchos::SerialDenseMatrix<int, double>;

 public:
  explicit OwnVectors(Columns<double> given) : columns(std::move(given)) {}
  static const Columns<double>& of(const Base& x) { return dynamic_cast<const OwnVectors&>(x).columns; }

  Base* Clone(int width) const override { return new OwnVectors(*Traits::Clone(columns, width)); }
  Base* CloneCopy() const override { return new OwnVectors(*Traits::CloneCopy(columns)); }
  Base* CloneCopy(Indices chosen) const override {
    return new OwnVectors(*Traits::CloneCopy(columns.view(chosen)));
  }
  Base* CloneViewNonConst(Indices chosen) override { return new OwnVectors(columns.view(chosen)); }
  const Base* CloneView(Indices chosen) const override { return new OwnVectors(columns.view(chosen)); }
  std::ptrdiff_t GetGlobalLength() const override { return columns.rows(); }
  int GetNumberVecs() const override { return columns.cols(); }
  void MvTimesMatAddMv(double alpha, const Base& a, const Small& m, double beta) override {
    Traits::MvTimesMatAddMv(alpha, of(a), m, beta, columns);
  }
  void MvAddMv(double alpha, const Base& a, double beta, const Base& b) override {
    columns.set(alpha * of(a).get() + beta * of(b).get());
  }
  void MvTransMv(double alpha, const Base& a, Small& product) const override {
    Traits::MvTransMv(alpha, of(a), columns, product);
  }
  void MvNorm(std::vector<double>& norms) const override { Traits::MvNorm(columns, norms); }
  void SetBlock(const Base& a, Indices chosen) override { Traits::SetBlock(of(a), chosen, columns); }
  void MvScale(double alpha) override { columns.set(alpha * columns.get()); }
  void MvScale(const std::vector<double>& alphas) override {
    columns.set(columns.get() * diagonalPower<double>(leading(alphas, columns.cols()), 1));
  }
  void MvRandom() override { Traits::MvRandom(columns); }
  void MvInit(double value) override { Traits::MvInit(columns, value); }
  void MvPrint(std::ostream& os) const override { os << columns.cols() << " vectors\n"; }

  void MvDot(const Base& a, std::vector<double>& dots) const override {
    const Matrix<double> product = of(a).get().adjoint() * columns.get();
    for (int j = 0; j < columns.cols(); ++j) dots[j] = product(j, j);
  }

  Columns<double> columns;
};

class OwnOperator : public Operator<double> {
 public:
  void Apply(const MultiVec<double>& x, MultiVec<double>& y) const override {
    const Matrix<double> in = OwnVectors::of(x).get();
    Matrix<double> out(in.rows(), in.cols());
    for (int i = 0; i < in.rows(); ++i) {
      problem_.row(i, [&](std::int64_t k, double value) {
        for (int j = 0; j < in.cols(); ++j) out(i, j) += value * in(static_cast<int>(k), j);
      });
    }
    dynamic_cast<OwnVectors&>(y).columns.set(out);
  }

 private:
  KnownProblem problem_ = sharedProblem();
};
// NOLINTEND(readability-identifier-naming)

TEST(DropIn, OwnSubclasses) {
  const OwnVectors like(Columns<double>(Matrix<double>(static_cast<int>(sharedProblem().order), 1)));
  expectBothSolversAgree<MultiVec<double>, Operator<double>>(Teuchos::rcp(new OwnOperator), like, false);
}

}  // namespace
}  // namespace Anasazi::test
