#pragma once

// The adjoint and the fast kernels for Tpetra. The solver's headers include this one themselves.

#include <AnasaziTpetraAdapter.hpp>

#include "AnasaziAdjointOperatorTraits.hpp"
#include "able/tpetra/Profiling.hpp"
#include "able/tpetra/blocks/BlockKernels.hpp"
#include "able/tpetra/operators/CrsLibrary.hpp"
#include "able/tpetra/operators/DenseCrsOperator.hpp"
#include "able/tpetra/operators/Entries.hpp"
#include "able/tpetra/operators/FusedCrsOperator.hpp"

namespace Anasazi {

/// The adjoint of a Tpetra operator.
template <class Scalar, class LO, class GO, class Node>
struct AdjointOperatorTraits<Scalar, Tpetra::MultiVector<Scalar, LO, GO, Node>,
                             Tpetra::Operator<Scalar, LO, GO, Node>> {
  /// The multivector.
  using MV = Tpetra::MultiVector<Scalar, LO, GO, Node>;

  /// The operator.
  using OP = Tpetra::Operator<Scalar, LO, GO, Node>;

  /// Asks the operator for its adjoint.
  /// \param op The operator.
  /// \return Whether it says hasTransposeApply(), or is a BlockCrsMatrix.
  static bool HasAdjoint(const OP& op) { return op.hasTransposeApply() || detail::isBlockCrs(op); }

  /// Applies the conjugate transpose.
  /// A BlockCrsMatrix has no transposed product of its own, so each call copies it to a CrsMatrix.
  /// \param op The operator.
  /// \param x The vectors to multiply.
  /// \param[out] y op* x
  /// \collective
  static void ApplyAdjoint(const OP& op, const MV& x, MV& y) {
    if (detail::isBlockCrs(op)) return detail::entriesOf(op)->apply(x, y, Teuchos::CONJ_TRANS);
    op.apply(x, y, Teuchos::CONJ_TRANS);
  }
};

namespace detail {

template <class Scalar, class LO, class GO, class Node>
struct OperatorKernels<Scalar, Tpetra::MultiVector<Scalar, LO, GO, Node>,
                       Tpetra::Operator<Scalar, LO, GO, Node>> {
  using Crs = Tpetra::CrsMatrix<Scalar, LO, GO, Node>;

  static std::unique_ptr<FusedOperator<Tpetra::MultiVector<Scalar, LO, GO, Node>>> fuse(
      const Tpetra::Operator<Scalar, LO, GO, Node>& op, bool adjoint) {
    Teuchos::RCP<const Crs> matrix = entriesOf(op);
    if (matrix.is_null() || !isFusable(*matrix)) return nullptr;
    if constexpr (BlockKernels<Scalar, VectorsOf<Crs>>::usesTallProducts) {
      if (isDense(*matrix)) return std::make_unique<DenseCrsOperator<Crs>>(matrix, adjoint);
    }
    return std::make_unique<FusedCrsOperator<Crs>>(std::move(matrix), adjoint);
  }
};

template <class Scalar, class LO, class GO, class Node>
struct EntryKernels<Scalar, Tpetra::MultiVector<Scalar, LO, GO, Node>, Tpetra::Operator<Scalar, LO, GO, Node>>
    : StoredEntries<CrsLibrary<Tpetra::CrsMatrix<Scalar, LO, GO, Node>>> {};

extern template class FusedCrsOperator<Tpetra::CrsMatrix<>>;
extern template class StoredEntries<CrsLibrary<Tpetra::CrsMatrix<>>>;

}  // namespace detail
}  // namespace Anasazi
