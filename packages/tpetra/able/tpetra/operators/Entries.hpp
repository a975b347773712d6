#pragma once

// The operators whose entries are known. Their types must match exactly: a user's subclass may override
// apply(), and then its entries are not the operator.

#include <Tpetra_BlockCrsMatrix.hpp>
#include <Tpetra_BlockCrsMatrix_Helpers.hpp>
#include <Tpetra_CrsMatrix.hpp>
#include <Tpetra_FECrsMatrix.hpp>
#include <typeinfo>

namespace Anasazi::detail {

template <class Scalar, class LO, class GO, class Node>
bool isBlockCrs(const Tpetra::Operator<Scalar, LO, GO, Node>& op) {
  return typeid(op) == typeid(Tpetra::BlockCrsMatrix<Scalar, LO, GO, Node>);
}

/// Collective. The operator itself, a copy of a BlockCrsMatrix in point form, or null.
template <class Scalar, class LO, class GO, class Node>
Teuchos::RCP<const Tpetra::CrsMatrix<Scalar, LO, GO, Node>> entriesOf(
    const Tpetra::Operator<Scalar, LO, GO, Node>& op) {
  using Crs = Tpetra::CrsMatrix<Scalar, LO, GO, Node>;
  if (typeid(op) == typeid(Crs) || typeid(op) == typeid(Tpetra::FECrsMatrix<Scalar, LO, GO, Node>))
    return Teuchos::rcpFromRef(dynamic_cast<const Crs&>(op));
  if (!isBlockCrs(op)) return Teuchos::null;
  return Tpetra::convertToCrsMatrix(dynamic_cast<const Tpetra::BlockCrsMatrix<Scalar, LO, GO, Node>&>(op));
}

}  // namespace Anasazi::detail
