#pragma once

#include <AnasaziBasicEigenproblem.hpp>
#include <Tpetra_Core.hpp>

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "able/io/Families.hpp"
#include "support/Expectations.hpp"

namespace Anasazi::test {

using Map = Tpetra::Map<>;
using Crs = Tpetra::CrsMatrix<double>;
using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;
using TpetraProblem = BasicEigenproblem<double, MV, OP>;

enum class Layout { even, cyclicFromOne, unevenWithAnEmptyRank };
inline constexpr std::array layouts{Layout::even, Layout::cyclicFromOne, Layout::unevenWithAnEmptyRank};

Teuchos::RCP<const Map> mapFor(std::int64_t order, Layout layout);

/// Each entry is multiplied by `factor`.
template <class Scalar = double>
Teuchos::RCP<Tpetra::CrsMatrix<Scalar>> distribute(const KnownProblem& problem, Layout layout = Layout::even,
                                                   Scalar factor = 1) {
  const auto map = mapFor(problem.order, layout);
  const SparseRows rows = problem.rows();
  std::size_t longest = 0;
  for (int i = 0; i < rows.rows(); ++i) longest = std::max(longest, rows.rowStart[i + 1] - rows.rowStart[i]);
  const auto matrix = Teuchos::rcp(new Tpetra::CrsMatrix<Scalar>(map, longest));
  for (int local = 0; local < localSize(*map); ++local) {
    const Map::global_ordinal_type row = map->getGlobalElement(local), base = map->getIndexBase();
    for (std::size_t k = rows.rowStart[row - base]; k < rows.rowStart[row - base + 1]; ++k) {
      const Map::global_ordinal_type column = rows.columns[k] + base;
      const Scalar value = factor * narrow<Scalar>(rows.real[k]);
      matrix->insertGlobalValues(row, 1, &value, &column);
    }
  }
  matrix->fillComplete();
  return matrix;
}

Teuchos::RCP<TpetraProblem> problemOf(const Teuchos::RCP<const OP>& op, int nev);

/// "LR" to 1e-9, by the Krylov path alone.
Teuchos::ParameterList rightmost();

AbleReport solve(const Teuchos::RCP<const OP>& op, int nev,
                 const Teuchos::ParameterList& parameters = rightmost());

/// Hides a matrix behind the interface of an operator, and calls `after` on each product.
class Wrapped : public OP {
 public:
  explicit Wrapped(
      Teuchos::RCP<const OP> op, std::function<void(MV&)> after = [](MV&) {})
      : op_(std::move(op)), after_(std::move(after)) {}

  Teuchos::RCP<const Map> getDomainMap() const override { return op_->getDomainMap(); }
  Teuchos::RCP<const Map> getRangeMap() const override { return op_->getRangeMap(); }
  bool hasTransposeApply() const override { return true; }

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const override {
    op_->apply(x, y, mode, alpha, beta);
    after_(y);
  }

 private:
  Teuchos::RCP<const OP> op_;
  std::function<void(MV&)> after_;
};

}  // namespace Anasazi::test
