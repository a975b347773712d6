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
Mat wrap(CompressedRows& a) {
  Mat matrix = nullptr;
  require(MatCreateSeqAIJWithArrays(PETSC_COMM_SELF, a.order, a.order, a.rowStart.data(), a.columns.data(),
                                    a.values.data(), &matrix));
  return matrix;
}

EPS krylovSchur(Mat a, Mat mass, const Task& task) {
  EPS solver = nullptr;
  require(EPSCreate(PETSC_COMM_SELF, &solver));
  require(EPSSetOperators(solver, a, mass));
  require(EPSSetProblemType(solver, mass != nullptr ? EPS_GNHEP : EPS_NHEP));
  require(EPSSetDimensions(solver, task.nev, task.basis, PETSC_DEFAULT));
  require(EPSSetTolerances(solver, task.tolerance, 1000000));
  return solver;
}

Answer solve(EPS solver, const Task& task) {
  require(EPSSolve(solver));
  PetscInt found = 0;
  require(EPSGetConverged(solver, &found));
  Answer answer{found >= task.nev, {}, 0};
  for (PetscInt j = 0; j < found; ++j) {
    double real = 0, imaginary = 0;
    require(EPSGetEigenvalue(solver, j, &real, &imaginary));
    answer.values.emplace_back(real, imaginary);
  }
  return answer;
}

Answer solveBySlepc(Task& task, PetscBool twoSided) {
  CompressedRows a(task);
  require(SlepcInitializeNoArguments());
  Counted counted{wrap(a)};
  Mat shell = nullptr;
  require(MatCreateShell(PETSC_COMM_SELF, a.order, a.order, a.order, a.order, &counted, &shell));
  require(MatShellSetOperation(shell, MATOP_MULT, reinterpret_cast<void (*)()>(Counted::multiply<MatMult>)));
  require(MatShellSetOperation(shell, MATOP_MULT_TRANSPOSE,
                               reinterpret_cast<void (*)()>(Counted::multiply<MatMultTranspose>)));
  task.start();
  EPS solver = krylovSchur(shell, nullptr, task);
  require(EPSSetWhichEigenpairs(solver, task.which == "LM" ? EPS_LARGEST_MAGNITUDE : EPS_LARGEST_REAL));
  require(EPSSetTwoSided(solver, twoSided));
  Answer answer = solve(solver, task);
  answer.applies = counted.applies;
  return answer;
}

#ifdef PETSC_HAVE_SUITESPARSE
/// The values nearest to the shift, through UMFPACK.
Answer solveByShiftInvert(Task& task) {
  if (!task.shift) throw Unsuited("needs --shift");
  CompressedRows a(std::exchange(task.matrix, {}), task);
  std::optional<CompressedRows> m;
  if (task.mass) m.emplace(*std::exchange(task.mass, {}), task);
  require(SlepcInitializeNoArguments());
  Mat matrix = wrap(a), mass = m ? wrap(*m) : nullptr;
  task.start();
  EPS solver = krylovSchur(matrix, mass, task);
  require(EPSSetTarget(solver, *task.shift));
  require(EPSSetWhichEigenpairs(solver, EPS_TARGET_MAGNITUDE));
  ST transform = nullptr;
  KSP inner = nullptr;
  PC factors = nullptr;
  require(EPSGetST(solver, &transform));
  require(STSetType(transform, STSINVERT));
  require(STGetKSP(transform, &inner));
  require(KSPSetType(inner, KSPPREONLY));
  require(KSPGetPC(inner, &factors));
  require(PCSetType(factors, PCLU));
  require(PCFactorSetMatSolverType(factors, MATSOLVERUMFPACK));
  Answer answer = solve(solver, task);
  PetscInt solves = 0;
  require(KSPGetTotalIterations(inner, &solves));
  answer.applies = solves;
  return answer;
}

const Registration slepcShiftInvert("slepc-shift-invert", solveByShiftInvert);
#endif

const Registration slepc("slepc", [](Task& task) { return solveBySlepc(task, PETSC_FALSE); });
const Registration slepcTwoSided("slepc-two-sided",
                                 [](Task& task) { return solveBySlepc(task, PETSC_TRUE); });

}  // namespace
}  // namespace Anasazi::bench
