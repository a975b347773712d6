#pragma once

#include "able/tpetra/blocks/BlockKernels.hpp"
#include "able/tpetra/operators/FusedCrsOperator.hpp"

namespace Anasazi::detail {

/// Collective. Whether every row lists every column, in the same order.
template <class Crs>
bool isDense(const Crs& matrix) {
  constexpr std::size_t smallest = 200;  // under that, the fused filter gains more
  const std::size_t order = matrix.getRowMap()->getGlobalNumElements();
  bool full = order >= smallest && matrix.getCrsGraph()->isSorted();
  for (int i = 0; full && i < localSize(*matrix.getRowMap()); ++i)
    full = matrix.getNumEntriesInLocalRow(i) == order;
  return onAllRanks(*matrix.getComm(), full);
}

/// A CrsMatrix with no zeros, or its adjoint, through matrix products on its own array of values.
/// That array is the transpose of the rank's rows, in column-major order.
template <class Crs>
class DenseCrsOperator final : public FusedOperator<VectorsOf<Crs>> {
 public:
  using MV = VectorsOf<Crs>;

  DenseCrsOperator(Teuchos::RCP<const Crs> matrix, bool adjoint)
      : matrix_(std::move(matrix)), adjoint_(adjoint) {}

  OperatorCost cost() const override {
    const auto order = static_cast<double>(matrix_->getRowMap()->getGlobalNumElements());
    return {{order, order / 16}, {order, order / 16}};
  }

  std::string name() const override { return "dense"; }

  void apply(const MV& x, MV& y) override {
    const auto importer = matrix_->getCrsGraph()->getImporter();
    if (importer.is_null()) return adjoint_ ? multiplyAdjoint(x, y) : multiply(x, y);
    MV whole(matrix_->getColMap(), x.getNumVectors());
    if (adjoint_) {
      multiplyAdjoint(x, whole);
      y.putScalar(0);
      y.doExport(whole, *importer, Tpetra::ADD);
    } else {
      whole.doImport(x, *importer, Tpetra::INSERT);
      multiply(whole, y);
    }
  }

 private:
  using Space = typename Crs::execution_space;

  /// The transpose of some of the rank's rows.
  Tall<const double> rows(const double* values, int first, int last) const {
    const int order = localSize(*matrix_->getColMap());
    return {values + static_cast<std::size_t>(first) * order, static_cast<std::size_t>(order), order,
            last - first};
  }

  void multiply(const MV& x, MV& y) const {
    const double* values = matrix_->getLocalMatrixHost().values.data();
    const auto in = x.getLocalViewHost(Tpetra::Access::ReadOnly);
    const auto out = y.getLocalViewHost(Tpetra::Access::ReadWrite);
    inParts(space_, "Able::dense", out.extent(0), [&](int, int first, int last) {
      Matrix<double> product(last - first, out.extent_int(1));
      addInnerProduct(rows(values, first, last), tallOf(in), product);
      for (int j = 0; j < product.cols(); ++j) {
        for (int i = first; i < last; ++i) out(i, j) = product(i - first, j);
      }
    });
  }

  void multiplyAdjoint(const MV& x, MV& y) const {
    const Tall<const double> all =
        rows(matrix_->getLocalMatrixHost().values.data(), 0, static_cast<int>(x.getLocalLength()));
    const auto in = x.getLocalViewHost(Tpetra::Access::ReadOnly);
    const auto out = y.getLocalViewHost(Tpetra::Access::ReadWrite);
    const auto factor = Matrix<double>::generate(in.extent_int(0), in.extent_int(1), in);
    inParts(space_, "Able::denseAdjoint", out.extent(0), [&](int, int first, int last) {
      multiplyTall(all.part(first, last - first), factor, 0, tallOf(out).part(first, last - first));
    });
  }

  Teuchos::RCP<const Crs> matrix_;
  bool adjoint_;
  Space space_;
};

}  // namespace Anasazi::detail
