#include <slepceps.h>

#include "peers/CompressedRows.hpp"

namespace Anasazi::bench {
namespace {

void require(PetscErrorCode code) {
  if (code != 0) throw AbleError("SLEPc failed with code " + std::to_string(code));
}

/// A shell round the matrix, which counts its products.
struct Counted {
  Mat matrix = nullptr;
  std::int64_t applies = 0;

  template <PetscErrorCode (*Product)(Mat, Vec, Vec)>
  static PetscErrorCode multiply(Mat shell, Vec x, Vec y) {
    Counted* self = nullptr;
    MatShellGetContext(shell, &self);
    ++self->applies;
    return Product(self->matrix, x, y);
  }
};

// The process ends after one solve, and that frees PETSc's objects.
Answer solveBySlepc(Task& task, PetscBool twoSided) {
  CompressedRows a(task);
  require(SlepcInitializeNoArguments());
  Counted counted;
  Mat shell = nullptr;
  require(MatCreateSeqAIJWithArrays(PETSC_COMM_SELF, a.order, a.order, a.rowStart.data(), a.columns.data(),
                                    a.values.data(), &counted.matrix));
  require(MatCreateShell(PETSC_COMM_SELF, a.order, a.order, a.order, a.order, &counted, &shell));
  require(MatShellSetOperation(shell, MATOP_MULT, reinterpret_cast<void (*)()>(Counted::multiply<MatMult>)));
  require(MatShellSetOperation(shell, MATOP_MULT_TRANSPOSE,
                               reinterpret_cast<void (*)()>(Counted::multiply<MatMultTranspose>)));
  task.start();
  EPS solver = nullptr;
  require(EPSCreate(PETSC_COMM_SELF, &solver));
  require(EPSSetOperators(solver, shell, nullptr));
  require(EPSSetProblemType(solver, EPS_NHEP));
  require(EPSSetWhichEigenpairs(solver, task.which == "LM" ? EPS_LARGEST_MAGNITUDE : EPS_LARGEST_REAL));
  require(EPSSetDimensions(solver, task.nev, task.basis, PETSC_DEFAULT));
  require(EPSSetTolerances(solver, task.tolerance, 1000000));
  require(EPSSetTwoSided(solver, twoSided));
  require(EPSSolve(solver));
  PetscInt found = 0;
  require(EPSGetConverged(solver, &found));
  Answer answer{found >= task.nev, {}, counted.applies};
  for (PetscInt j = 0; j < found; ++j) {
    double real = 0, imaginary = 0;
    require(EPSGetEigenvalue(solver, j, &real, &imaginary));
    answer.values.emplace_back(real, imaginary);
  }
  return answer;
}

const Registration slepc("slepc", [](Task& task) { return solveBySlepc(task, PETSC_FALSE); });
const Registration slepcTwoSided("slepc-two-sided",
                                 [](Task& task) { return solveBySlepc(task, PETSC_TRUE); });

}  // namespace
}  // namespace Anasazi::bench
