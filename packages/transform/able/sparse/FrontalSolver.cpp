#include <Teuchos_CommHelpers.hpp>
#include <array>

#include "able/sparse/Gatherer.hpp"
#include "able/sparse/SparseSolver.hpp"
#include "able/sparse/frontal/FrontalFactors.hpp"
#include "able/sparse/frontal/MinimumDegree.hpp"

namespace Anasazi::detail {
namespace {

class FrontalSolver final : public SparseSolver {
 public:
  FrontalSolver(const SparsePattern& pattern, SolverMaker makeLarge)
      : comm_(pattern.comm),
        rows_(comm_, pattern.rows()),
        entries_(comm_, pattern.columns.size()),
        makeLarge_(std::move(makeLarge)),
        whole_(gatherPattern(pattern)) {
    analyze(pattern.sum(pattern.columns.size()), pattern.order);
  }

  std::optional<Fill> roughFill() override { return fill_; }
  std::optional<Fill> fill() override { return handsOver() ? large_->fill() : fill_; }
  Factors<double> factorize(const std::vector<double>& values) override { return factorsOf(values); }
  Factors<Complex> factorize(const std::vector<Complex>& values) override { return factorsOf(values); }

 private:
  // Beside the factors stand the matrix, and about three times the largest front.
  void analyze(double nonzeros, double order) {
    std::array<double, 3> found{};
    rows_.onFirstRank([&] {
      EliminationOrder best = minimumDegree(whole_);
      found = {best.entries, best.flops, best.largestFront};
      order_ = std::move(best.unknowns);
    });
    Teuchos::broadcast(*comm_, 0, count(found), found.data());
    const auto [entries, flops, front] = found;
    fill_ = {entries, flops, 10 * entries + 24 * front * front + 16 * nonzeros};
    fill_.frontal = !repaysMessages(fill_, comm_->getSize()) && !repaysDissection(fill_, nonzeros, order);
  }

  bool handsOver() {
    if (!fill_.frontal && !large_) large_ = makeLarge_();
    fill_.frontal = !large_;
    if (large_) whole_ = {};
    return !fill_.frontal;
  }

  template <class Scalar>
  Factors<Scalar> factorsOf(const std::vector<Scalar>& values) {
    if (handsOver()) return large_->factorize(values);
    const bool alone = comm_->getSize() == 1;
    const std::vector<Scalar> gathered = alone ? std::vector<Scalar>() : entries_.gathered(values);
    std::shared_ptr<FrontalFactors<Scalar>> factors;
    rows_.onFirstRank([&] {
      if (!tree_) tree_ = std::make_shared<AssemblyTree>(whole_, order_);
      whole_ = {};
      factors = std::make_shared<FrontalFactors<Scalar>>(tree_, alone ? values : gathered);
    });
    int singular = factors && factors->singular() ? 1 : 0;
    Teuchos::broadcast(*comm_, 0, 1, &singular);
    if (singular != 0) return {};
    return [factors, rows = rows_](Matrix<Scalar>& b, bool adjoint) {
      rows.onWhole(b,
                   [&](Matrix<Scalar>& whole) { rows.onFirstRank([&] { factors->solve(whole, adjoint); }); });
    };
  }

  Teuchos::RCP<const Teuchos::Comm<int>> comm_;
  Gatherer rows_;
  Gatherer entries_;
  SolverMaker makeLarge_;
  std::unique_ptr<SparseSolver> large_;
  Fill fill_;
  SerialPattern whole_;  // until there is a tree
  std::vector<int> order_;
  std::shared_ptr<const AssemblyTree> tree_;
};

}  // namespace

std::unique_ptr<SparseSolver> frontalSolver(const PatternPtr& pattern, const SolverMaker& large) {
  const double orderingSpace = 2.4 * pattern->sum(pattern->columns.size()) + 8.0 * pattern->order;
  if (orderingSpace > std::numeric_limits<int>::max()) return nullptr;
  return std::make_unique<FrontalSolver>(*pattern, large);
}

}  // namespace Anasazi::detail
