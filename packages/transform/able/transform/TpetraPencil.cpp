#include "able/transform/TpetraPencil.hpp"

#include <Tpetra_Vector.hpp>
#include <array>

#include "AnasaziAbleErrors.hpp"
#include "able/adapter/Adapters.hpp"
#include "able/adapter/MultiVecStorage.hpp"
#include "able/ritz/Packing.hpp"
#include "able/tpetra/operators/RowNorms.hpp"
#include "able/transform/LocalRows.hpp"

namespace Anasazi::detail {
namespace {

using StoredMatrix = Tpetra::CrsMatrix<double>;
using MatrixPtr = Teuchos::RCP<const StoredMatrix>;
using TpetraStorage = MultiVecStorage<double, Tpetra::MultiVector<double>>;

/// Tpetra's own product. Beside the solves there are too few to repay the set-up of a tuned kernel.
class PlainProduct final : public LinearMap<double> {
 public:
  PlainProduct(MatrixPtr matrix, Teuchos::ETransp mode) : matrix_(std::move(matrix)), mode_(mode) {}

  std::optional<OperatorCost> cost() const override { return std::nullopt; }
  std::string kernel() const override { return "generic"; }
  double typicalRowNorm() const override { return medianRowNorm(*matrix_); }

 private:
  void multiply(const Block<double>& x, const Block<double>& y) override {
    matrix_->apply(TpetraStorage::unwrap(x.storage()), TpetraStorage::unwrap(y.storage()), mode_);
  }

  MatrixPtr matrix_;
  Teuchos::ETransp mode_;
};

Matrix<double> readBlock(const Block<double>& block) {
  const Tpetra::MultiVector<double>& x = TpetraStorage::unwrap(block.storage());
  Matrix<double> rows(static_cast<int>(x.getLocalLength()), block.width());
  readLocalRows(x, rows.data());
  return rows;
}

void writeBlock(const Matrix<double>& rows, const Block<double>& block) {
  writeLocalRows(rows.data(), TpetraStorage::unwrap(block.storage()));
}

void requireSameSpace(const StoredMatrix& matrix, const Tpetra::Map<>& space) {
  if (!matrix.isFillComplete() || !matrix.getDomainMap()->isSameAs(space) ||
      !matrix.getRangeMap()->isSameAs(space)) {
    throw AbleParameterError("A and M must be square and fill-complete, with the same size and distribution");
  }
}

/// The same matrix, with each row where the vectors have it.
MatrixPtr alignedRows(const MatrixPtr& matrix) {
  if (matrix.is_null() || matrix->getRowMap()->isSameAs(*matrix->getRangeMap())) return matrix;
  const Tpetra::Export<> toOwners(matrix->getRowMap(), matrix->getRangeMap());
  return Tpetra::exportAndFillCompleteCrsMatrix<StoredMatrix>(matrix, toOwners, matrix->getDomainMap(),
                                                              matrix->getRangeMap());
}

/// From this rank's rows of vectors, their rows for each column that the matrix has on this rank.
Matrix<double> atColumns(const StoredMatrix& matrix, const Matrix<double>& rows) {
  const auto importer = matrix.getCrsGraph()->getImporter();
  if (importer.is_null()) return rows;
  Tpetra::MultiVector<double> own(matrix.getDomainMap(), rows.cols()), seen(matrix.getColMap(), rows.cols());
  writeLocalRows(rows.data(), own);
  seen.doImport(own, *importer, Tpetra::INSERT);
  Matrix<double> result(static_cast<int>(seen.getLocalLength()), rows.cols());
  readLocalRows(seen, result.data());
  return result;
}

PencilEntries<double> entriesOf(const MatrixPtr& a, const MatrixPtr& m) {
  const int rows = localSize(*a->getDomainMap());
  const auto pattern = std::make_shared<SparsePattern>();
  pattern->comm = a->getComm();
  pattern->order = static_cast<std::int64_t>(a->getDomainMap()->getGlobalNumElements());
  double upToHere = 0;
  Teuchos::scan(*pattern->comm, Teuchos::REDUCE_SUM, static_cast<double>(rows), Teuchos::outArg(upToHere));
  pattern->firstRow = static_cast<std::int64_t>(upToHere) - rows;
  const auto numbers = Matrix<double>::generate(rows, 1, [&](int i, int) { return pattern->firstRow + i; });
  const StoredMatrix& second = m.is_null() ? *a : *m;
  const Matrix<double> aColumns = atColumns(*a, numbers), mColumns = atColumns(second, numbers);
  const auto aLocal = a->getLocalMatrixHost(), mLocal = second.getLocalMatrixHost();

  PencilEntries<double> entries{pattern, {}, {}, !m.is_null()};
  std::vector<std::tuple<std::int64_t, double, double>> row;
  for (int i = 0; i < rows; ++i) {
    row.assign(1, {pattern->firstRow + i, 0, m.is_null() ? 1 : 0});
    for (auto k = aLocal.graph.row_map(i); k < aLocal.graph.row_map(i + 1); ++k) {
      row.emplace_back(aColumns(aLocal.graph.entries(k), 0), aLocal.values(k), 0);
    }
    for (auto k = mLocal.graph.row_map(i); k < mLocal.graph.row_map(i + 1) && !m.is_null(); ++k) {
      row.emplace_back(mColumns(mLocal.graph.entries(k), 0), 0, mLocal.values(k));
    }
    std::sort(row.begin(), row.end(),
              [](const auto& x, const auto& y) { return std::get<0>(x) < std::get<0>(y); });
    for (const auto& [column, aValue, mValue] : row) {
      if (pattern->columns.size() == pattern->rowStart.back() || pattern->columns.back() != column) {
        pattern->columns.push_back(column);
        entries.a.push_back(0);
        entries.m.push_back(0);
      }
      entries.a.back() += aValue;
      entries.m.back() += mValue;
    }
    pattern->rowStart.push_back(pattern->columns.size());
  }
  return entries;
}

Matrix<double> moduli(const Block<double>& packed, const Points& values) {
  const Matrix<double> x = readBlock(packed);
  return Matrix<double>::generate(x.rows(), x.cols(), [&](int i, int j) {
    const int side = pairIndex<double>(values[j]);
    return side == 0 ? std::abs(x(i, j)) : std::sqrt(x(i, j) * x(i, j) + x(i, j + side) * x(i, j + side));
  });
}

/// |A| x, where a null matrix is the identity.
Matrix<double> absoluteProduct(const MatrixPtr& matrix, const Matrix<double>& x) {
  if (matrix.is_null()) return x;
  const Matrix<double> seen = atColumns(*matrix, x);
  const auto local = matrix->getLocalMatrixHost();
  return Matrix<double>::generate(x.rows(), x.cols(), [&](int i, int j) {
    double sum = 0;
    for (auto k = local.graph.row_map(i); k < local.graph.row_map(i + 1); ++k)
      sum += std::abs(local.values(k)) * seen(local.graph.entries(k), j);
    return sum;
  });
}

std::vector<double> perturbationOf(const MatrixPtr& a, const MatrixPtr& m, const Block<double>& left,
                                   const Block<double>& defects, const Block<double>& right,
                                   const Points& values) {
  const Matrix<double> y = moduli(left, values), r = moduli(defects, values), x = moduli(right, values);
  const Matrix<double> ax = absoluteProduct(a, x), mx = absoluteProduct(m, x);
  std::vector<double> own(values.size()), sums(values.size());
  for (int j = 0; j < count(values); ++j) {
    const double modulus = std::abs(values[j]);
    for (int i = 0; i < y.rows(); ++i)
      own[j] += y(i, j) * (r(i, j) + doubleEpsilon * (ax(i, j) + modulus * mx(i, j)));
  }
  Teuchos::reduceAll(*a->getComm(), Teuchos::REDUCE_SUM, count(own), own.data(), sums.data());
  return sums;
}

}  // namespace

double diagonalSpread(const StoredMatrix& a, const StoredMatrix* m) {
  Tpetra::Vector<double> diagonal(a.getRowMap()), mass(a.getRowMap());
  a.getLocalDiagCopy(diagonal);
  mass.putScalar(1);
  if (m != nullptr && m->getRowMap()->isSameAs(*a.getRowMap())) m->getLocalDiagCopy(mass);
  const auto top = diagonal.getLocalViewHost(Tpetra::Access::ReadOnly);
  const auto bottom = mass.getLocalViewHost(Tpetra::Access::ReadOnly);
  std::array<double, 2> own{}, sums{};  // of the logarithms, and their number
  double ownLargest = -infinity, largest = 0;
  for (std::size_t i = 0; i < top.extent(0); ++i) {
    const double size = std::log(std::abs(top(i, 0) / bottom(i, 0)));
    if (!std::isfinite(size)) continue;
    own = {own[0] + size, own[1] + 1};
    ownLargest = std::max(ownLargest, size);
  }
  Teuchos::reduceAll(*a.getComm(), Teuchos::REDUCE_SUM, 2, own.data(), sums.data());
  Teuchos::reduceAll(*a.getComm(), Teuchos::REDUCE_MAX, ownLargest, Teuchos::outArg(largest));
  // A discretised operator has a full diagonal. The few loops of a graph say nothing of stiffness.
  const bool full = 2 * sums[1] > static_cast<double>(a.getRowMap()->getGlobalNumElements());
  return full ? std::exp(largest - sums[0] / sums[1]) : 1;
}

std::shared_ptr<StoredPencil<double>> tpetraPencil(const MatrixPtr& a, const MatrixPtr& m,
                                                   const Tpetra::MultiVector<double>& initial, int nev,
                                                   const TransformOptions& options) {
  requireSameSpace(*a, *a->getDomainMap());
  if (!m.is_null()) requireSameSpace(*m, *a->getDomainMap());
  const MatrixPtr aRows = alignedRows(a), mRows = alignedRows(m);
  PencilProblem<double> products;
  products.a = std::make_shared<PlainProduct>(aRows, Teuchos::NO_TRANS);
  products.aAdjoint = std::make_shared<PlainProduct>(aRows, Teuchos::TRANS);
  if (!m.is_null()) {
    products.m = std::make_shared<PlainProduct>(mRows, Teuchos::NO_TRANS);
    products.mAdjoint = std::make_shared<PlainProduct>(mRows, Teuchos::TRANS);
  }
  products.perturbationByEntries = [aRows, mRows](const auto& y, const auto& r, const auto& x,
                                                  const Points& values) {
    return perturbationOf(aRows, mRows, y, r, x, values);
  };
  products.initial = TpetraStorage::copyOf(initial);
  products.nev = nev;
  products.broadcast = BlockKernels<double, Tpetra::MultiVector<double>>::broadcastFor(initial);
  double nonzeros = 0;
  Teuchos::reduceAll(*a->getComm(), Teuchos::REDUCE_SUM,
                     static_cast<double>(aRows->getLocalMatrixDevice().nnz()), Teuchos::outArg(nonzeros));
  return std::make_shared<StoredPencil<double>>(
      products, [aRows, mRows] { return entriesOf(aRows, mRows); }, RowAccess<double>{readBlock, writeBlock},
      nonzeros, options);
}

}  // namespace Anasazi::detail
