#include "able/transform/TpetraPencil.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/adapter/Adapters.hpp"
#include "able/adapter/MultiVecStorage.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
using MatrixPtr = Teuchos::RCP<const Tpetra::CrsMatrix<F>>;

template <class F>
using TpetraStorage = MultiVecStorage<F, Tpetra::MultiVector<F>>;

/// Tpetra's own product. Beside the solves there are too few to repay the set-up of a tuned kernel.
template <class F>
class PlainProduct final : public LinearMap<F> {
 public:
  PlainProduct(MatrixPtr<F> matrix, Teuchos::ETransp mode) : matrix_(std::move(matrix)), mode_(mode) {}

  std::optional<OperatorCost> cost() const override { return std::nullopt; }
  std::string kernel() const override { return "generic"; }
  double typicalRowNorm() const override { return medianRowNorm(*matrix_); }

 private:
  void multiply(const Block<F>& x, const Block<F>& y) override {
    matrix_->apply(TpetraStorage<F>::unwrap(x.storage()), TpetraStorage<F>::unwrap(y.storage()), mode_);
  }

  MatrixPtr<F> matrix_;
  Teuchos::ETransp mode_;
};

/// The same matrix, with each row where the vectors have it.
template <class F>
MatrixPtr<F> alignedRows(const MatrixPtr<F>& matrix, const Tpetra::Map<>& space) {
  if (matrix.is_null()) return matrix;
  if (!matrix->isFillComplete() || !matrix->getDomainMap()->isSameAs(space) ||
      !matrix->getRangeMap()->isSameAs(space)) {
    throw AbleParameterError("A and M must be square and fill-complete, with the same size and distribution");
  }
  if (matrix->getRowMap()->isSameAs(space)) return matrix;
  const Tpetra::Export<> toOwners(matrix->getRowMap(), matrix->getRangeMap());
  return Tpetra::exportAndFillCompleteCrsMatrix<Tpetra::CrsMatrix<F>>(
      matrix, toOwners, matrix->getDomainMap(), matrix->getRangeMap());
}

}  // namespace

template <class F>
RowsPencil<F> tpetraPencil(const MatrixPtr<F>& a, const MatrixPtr<F>& m,
                           const Tpetra::MultiVector<F>& initial, int nev) {
  const MatrixPtr<F> aRows = alignedRows<F>(a, *a->getDomainMap()),
                     mRows = alignedRows<F>(m, *a->getDomainMap());
  RowsPencil<F> pencil;
  PencilProblem<F>& products = pencil.products;
  products.a = std::make_shared<PlainProduct<F>>(aRows, Teuchos::NO_TRANS);
  products.aAdjoint = std::make_shared<PlainProduct<F>>(aRows, Teuchos::CONJ_TRANS);
  if (!m.is_null()) {
    products.m = std::make_shared<PlainProduct<F>>(mRows, Teuchos::NO_TRANS);
    products.mAdjoint = std::make_shared<PlainProduct<F>>(mRows, Teuchos::CONJ_TRANS);
  }
  products.initial = TpetraStorage<F>::copyOf(initial);
  products.nev = nev;
  pencil.rows = [aRows, mRows] {
    return StoredRows<F>{aRows->getComm(), extractRows(*aRows),
                         mRows.is_null() ? std::nullopt : std::optional(extractRows(*mRows))};
  };
  pencil.access = rowAccess<CrsLibrary<Tpetra::CrsMatrix<F>>, TpetraStorage<F>>();
  pencil.nonzeros = sumOverRanks(*a->getComm(), static_cast<double>(aRows->getLocalMatrixDevice().nnz()));
  return pencil;
}

template RowsPencil<double> tpetraPencil(const MatrixPtr<double>&, const MatrixPtr<double>&,
                                         const Tpetra::MultiVector<double>&, int);
#ifdef HAVE_TPETRA_INST_COMPLEX_DOUBLE
template RowsPencil<Complex> tpetraPencil(const MatrixPtr<Complex>&, const MatrixPtr<Complex>&,
                                          const Tpetra::MultiVector<Complex>&, int);
#endif

}  // namespace Anasazi::detail
