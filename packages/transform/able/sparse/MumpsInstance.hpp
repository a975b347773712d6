#pragma once

#include <dmumps_c.h>
#include <mpi.h>
#include <zmumps_c.h>

#include <vector>

#include "able/dense/Matrix.hpp"
#include "able/tpetra/host/HugePages.hpp"

namespace Anasazi::detail {

/// The coordinates of the entries, counted from 1. Only the first rank holds them.
struct MumpsCoordinates {
  MUMPS_INT order = 0;
  std::vector<MUMPS_INT> rows;
  std::vector<MUMPS_INT> columns;
};

/// Values of ICNTL(7).
enum class MumpsOrdering { given = 1, minimumFill = 2, nestedDissection = 4, quasiDense = 6 };

/// One MUMPS instance, whose first rank holds the matrix and the right-hand sides. The numbers of controls
/// and results are those of the MUMPS manual. A step returns INFOG(1), which is negative if it failed.
template <class Scalar>
class MumpsInstance {
 public:
  explicit MumpsInstance(MPI_Comm comm) {
    data_.par = 1;
    data_.comm_fortran = static_cast<MUMPS_INT>(MPI_Comm_c2f(comm));
    run(-1);
    control(1) = control(2) = control(3) = -1;  // no printing
    control(6) = 0;                             // an analysis that holds for any values
    control(8) = 7;                             // equilibrate at each factorisation
    control(14) = firstRoom;                    // percent of room for delayed pivots
    control(15) = 0;                            // no search for blocks
    // KEEP(1) merges fronts with fewer pivots. The solves take a fixed time for each front, which for small
    // ones far exceeds that of the added zeros.
    data_.keep[0] = 14;
  }

  MumpsInstance(const MumpsInstance&) = delete;
  MumpsInstance& operator=(const MumpsInstance&) = delete;

  ~MumpsInstance() {
    int finalized = 0;
    MPI_Finalized(&finalized);
    if (finalized == 0) run(-2);
  }

  /// The coordinates must outlive the instance.
  int analyze(MumpsCoordinates& places, MumpsOrdering ordering, MUMPS_INT* permutation = nullptr) {
    data_.n = places.order;
    data_.nnz = static_cast<MUMPS_INT8>(places.rows.size());
    data_.irn = places.rows.data();
    data_.jcn = places.columns.data();
    data_.perm_in = permutation;
    control(7) = static_cast<MUMPS_INT>(ordering);
    return run(1);
  }

  /// Pivoting can exceed the room that the analysis planned. It then tries again with more.
  int factorize(std::vector<Scalar> values) {
    values_ = std::move(values);
    return factorizeAgain();
  }

  /// If the solve lacks room, MUMPS's guide asks for a new factorisation with more.
  int solve(Matrix<Scalar>& b, bool transposed) {
    const Matrix<Scalar> given = b;
    control(9) = transposed ? 0 : 1;
    for (;; b = given) {
      data_.rhs = reinterpret_cast<Entry*>(b.data());
      data_.nrhs = b.cols();
      data_.lrhs = data_.n;
      if (const int status = run(3); (status != -11 && status != -14) || control(14) >= mostRoom)
        return status;
      control(14) *= 3;
      if (factorizeAgain() < 0) return result(1);
    }
  }

  int result(int number) const { return data_.infog[number - 1]; }
  double flops() const { return data_.rinfog[0]; }
  std::vector<MUMPS_INT> permutation() const { return {data_.sym_perm, data_.sym_perm + data_.n}; }

 private:
  using Entry = std::conditional_t<isReal<Scalar>, double, mumps_double_complex>;

  static constexpr int firstRoom = 40, mostRoom = 20000;  // per cent more than the analysis planned
  static constexpr double largestWorkspace =
      1e8;  // entries; MUMPS allocates a larger one, and reports a failure

  static bool lacksRoom(int status) { return status == -8 || status == -9 || status == -17 || status == -20; }
  MUMPS_INT& control(int number) { return data_.icntl[number - 1]; }

  int factorizeAgain() {
    data_.a = reinterpret_cast<Entry*>(values_.data());
    for (provideWorkspace(); lacksRoom(run(2)) && control(14) < mostRoom; provideWorkspace())
      control(14) *= 3;
    return result(1);
  }

  /// On huge pages, which saves a third of the time of a small factorisation. INFO(8) has the room that the
  /// analysis planned, and a negative count is in millions.
  void provideWorkspace() {
    const double planned = data_.info[7] < 0 ? -1e6 * data_.info[7] : data_.info[7];
    planned_ = planned_ > 0 ? planned_ : planned;
    const double size = planned_ * (100 + control(14)) / (100 + firstRoom) + 1000;
    data_.lwk_user = 0;
    if (size > workspace_.size()) workspace_ = HugeVector<Entry>();
    if (size > largestWorkspace) return;
    workspace_.resize(static_cast<std::size_t>(size));
    data_.wk_user = workspace_.data();
    data_.lwk_user = static_cast<MUMPS_INT>(size);
  }

  int run(int job) {
    data_.job = job;
    if constexpr (isReal<Scalar>) {
      dmumps_c(&data_);
    } else {
      zmumps_c(&data_);
    }
    return result(1);
  }

  std::conditional_t<isReal<Scalar>, DMUMPS_STRUC_C, ZMUMPS_STRUC_C> data_{};
  std::vector<Scalar> values_;
  HugeVector<Entry> workspace_;
  double planned_ = 0;
};

}  // namespace Anasazi::detail
