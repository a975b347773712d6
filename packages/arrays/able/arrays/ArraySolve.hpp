#pragma once

// The whole solver on plain arrays, real or complex, whatever scalars Tpetra was built for.

#include <Teuchos_ParameterList.hpp>
#include <functional>
#include <optional>

#include "AnasaziAbleReport.hpp"
#include "able/tpetra/blocks/TallProducts.hpp"
#include "able/tpetra/halo/DistributedRows.hpp"

namespace Anasazi::detail {

/// y = A x, on this rank's rows. What it throws reaches the caller of the solve.
template <class F>
using ArrayProduct = std::function<void(const Tall<const F>& x, const Tall<F>& y)>;

/// A x = λ M x. A and M are given by their rows, or else by their products.
template <class F>
struct ArrayProblem {
  Teuchos::RCP<const Teuchos::Comm<int>> comm;
  std::optional<DistributedRows<F>> a;
  std::optional<DistributedRows<F>> m;
  ArrayProduct<F> product;
  ArrayProduct<F> adjointProduct;  ///< without it the solve is one-sided
  ArrayProduct<F> massProduct;
  /// With M, or with A - σ M. It takes the place of the entries. The tolerance and "Which" then speak of the
  /// operator with that inverse. In a real problem with a complex σ, it gives one part of the solution.
  ArrayProduct<F> inverse;
  double productEpsilon = doubleEpsilon;  ///< the precision of those products
  Matrix<F> initial;  ///< this rank's rows of at least one vector; zeros are replaced at random
  int nev = 1;
  bool hermitian = false;
  bool keepsVectors = true;
  Teuchos::ParameterList parameters;  ///< those of AblePencilSolMgr
  std::function<void(const AbleCycle&)> monitor;
  std::function<bool()> interrupted;
};

/// The vectors are this rank's rows, with a column for each eigenvalue. Those of the report's approximations
/// follow in `right`.
struct ArraySolution {
  AbleReport report;
  Matrix<Complex> right;
  Matrix<Complex> left;
};

/// Collective. F is double or Complex. Kokkos must be initialised, and MPI too for a factorisation.
template <class F>
ArraySolution solveArrays(ArrayProblem<F> problem);

/// From packed vectors. Where there are none, the block has no columns.
template <class F>
ArraySolution unpack(const AbleReport& report, const Tall<const F>& right, const Tall<const F>& approximate,
                     const Tall<const F>& left);

}  // namespace Anasazi::detail
