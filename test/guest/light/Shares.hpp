#pragma once

// The light multivector, with its rows shared among the ranks of an MPI communicator.

#include <mpi.h>

#include <AnasaziBasicEigenproblem.hpp>

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "support/Columns.hpp"
#include "support/Expectations.hpp"

namespace Anasazi::test {

/// Calls to it come from the application's own code, and may throw.
using Tripwire = std::function<void()>;

struct Sharing {
  MPI_Comm comm = MPI_COMM_WORLD;
  bool shown = true;  ///< whether the solver may see `comm`
  bool lastRankEmpty = false;
  std::optional<double> deviceMemory = std::nullopt;
  Tripwire onAllocation = [] {};
  int order = 240;

  int rank() const;
  int ranks() const;
  bool isLastRank() const { return rank() == ranks() - 1; }
  int firstRow(int ofRank) const;
  int ownRows() const { return firstRow(rank() + 1) - firstRow(rank()); }
  detail::Distribution distribution() const;
};

struct Shares {
  const Sharing* sharing;
  Columns<double> own;

  void set(const Matrix<double>& entries) {
    if (own.rows() > 0) own.set(entries);
  }
};

/// A diagonal matrix, which needs no communication.
struct Diagonal {
  std::function<double(int row)> entry;
  Tripwire onProduct = [] {};

  void apply(const Shares& x, Shares& y) const;
};

/// x* y
Matrix<double> innerProduct(const Shares& x, const Shares& y);

/// Of the tests' matrix: `top`, twice top - 1/2, and a bulk between -4 and -1.
double plantedValue(int row, double top = 1);
Points plantedValues(const Sharing& sharing, double top = 1);

}  // namespace Anasazi::test

namespace Anasazi {

template <>
class MultiVecTraits<double, test::Shares> {
  using MV = test::Shares;
  using Own = MultiVecTraits<double, test::Columns<double>>;
  using Small = Teuchos::SerialDenseMatrix<int, double>;
  using Indices = const std::vector<int>&;

 public:
  static Teuchos::RCP<MV> Clone(const MV& x, int width);
  static Teuchos::RCP<MV> CloneCopy(const MV& x);
  static Teuchos::RCP<MV> CloneViewNonConst(MV& x, Indices chosen);
  static std::ptrdiff_t GetGlobalLength(const MV& x) { return x.sharing->order; }
  static int GetNumberVecs(const MV& x) { return x.own.cols(); }
  static void SetBlock(const MV& source, Indices chosen, MV& x);
  static void MvTimesMatAddMv(double alpha, const MV& a, const Small& m, double beta, MV& x);
  static void MvTransMv(double alpha, const MV& a, const MV& b, Small& product);
  static void MvNorm(const MV& x, std::vector<double>& norms);
  static void MvInit(MV& x, double value);
  static void MvRandom(MV& x);
};

template <>
class OperatorTraits<double, test::Shares, test::Diagonal> {
 public:
  static void Apply(const test::Diagonal& op, const test::Shares& x, test::Shares& y) { op.apply(x, y); }
};

template <>
struct AdjointOperatorTraits<double, test::Shares, test::Diagonal> {
  static bool HasAdjoint(const test::Diagonal& /*op*/) { return true; }
  static void ApplyAdjoint(const test::Diagonal& op, const test::Shares& x, test::Shares& y) {
    op.apply(x, y);
  }
};

template <>
struct detail::DistributionKernel<double, test::Shares> {
  static Distribution of(const test::Shares& x);
};

namespace test {

using SharesManager = AbleChebyshevSolMgr<double, Shares, Diagonal>;
using SharesProblem = Teuchos::RCP<BasicEigenproblem<double, Shares, Diagonal>>;

/// For three values. `sharing` must outlive it.
SharesProblem sharedProblem(
    const Sharing& sharing, double top = 1, Tripwire onProduct = [] {});

/// "LR" to 1e-9, by the Krylov path alone, with a cost hint that lets the filter start at once.
Teuchos::ParameterList sharedList();

}  // namespace test
}  // namespace Anasazi
