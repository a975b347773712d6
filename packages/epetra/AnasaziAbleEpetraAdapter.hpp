#pragma once

// The adjoint for Epetra. The solver's headers include this one themselves.

#include <string>

#include "AnasaziAdjointOperatorTraits.hpp"

// Only declared, since Trilinos 16 warns wherever Epetra is included, and this reaches every user.
class Epetra_MultiVector;  // NOLINT(readability-identifier-naming)
class Epetra_Operator;     // NOLINT(readability-identifier-naming)

namespace Anasazi {
namespace detail {

/// Epetra keeps the choice of the transpose in the operator. This flips it for a while.
template <class OP>
class EpetraTransposition {
 public:
  explicit EpetraTransposition(const OP& op)
      : op_(const_cast<OP&>(op)),
        before_(op.UseTranspose()),
        // Many operators accept the request and ignore it.
        worked_(op_.SetUseTranspose(!before_) == 0 && op.UseTranspose() != before_) {}

  ~EpetraTransposition() {
    if (op_.UseTranspose() != before_) op_.SetUseTranspose(before_);
  }

  EpetraTransposition(const EpetraTransposition&) = delete;
  EpetraTransposition& operator=(const EpetraTransposition&) = delete;

  bool worked() const { return worked_; }

 private:
  OP& op_;
  bool before_;
  bool worked_;
};

}  // namespace detail

/// The adjoint of an Epetra operator, by SetUseTranspose(). The operator's own setting is put back each time.
template <>
struct AdjointOperatorTraits<double, Epetra_MultiVector, Epetra_Operator> {
  /// Tries to transpose the operator.
  /// \param op The operator.
  /// \return Whether SetUseTranspose() succeeds, and UseTranspose() shows the change.
  /// \tparam OP Epetra_Operator, or a subclass.
  template <class OP>
  static bool HasAdjoint(const OP& op) {
    try {
      return detail::EpetraTransposition<OP>(op).worked();
    } catch (...) {  // some refuse by throwing, an int if need be
      return false;
    }
  }

  /// Applies the transpose.
  /// \param op The operator.
  /// \param x The vectors to multiply.
  /// \param[out] y op* x
  /// \throws AbleOperatorError if Apply() returns an error code.
  /// \collective
  /// \tparam OP Epetra_Operator, or a subclass.
  template <class OP>
  static void ApplyAdjoint(const OP& op, const Epetra_MultiVector& x, Epetra_MultiVector& y) {
    const detail::EpetraTransposition<OP> transposed(op);
    if (const int code = op.Apply(x, y); code != 0) {
      throw AbleOperatorError("the transposed Epetra operator failed with code " + std::to_string(code));
    }
  }
};

}  // namespace Anasazi
