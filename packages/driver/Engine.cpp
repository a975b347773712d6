#include "Engine.hpp"

#include <AnasaziAbleChebyshevSolMgr.hpp>
#include <AnasaziBasicEigenproblem.hpp>
#include <Tpetra_Core.hpp>

#include "able/io/ToTpetra.hpp"

#ifdef ABLE_HAS_TRANSFORM
#include <AnasaziAblePencilSolMgr.hpp>
#endif

namespace Anasazi::detail {
namespace {

/// Zeros, which the solver replaces at random, unless vectors are given. A real problem takes the real and
/// the imaginary part of each.
template <class Scalar>
Teuchos::RCP<Tpetra::MultiVector<Scalar>> startVectors(const Teuchos::RCP<const Tpetra::Map<>>& map,
                                                       const std::optional<SparseRows>& given) {
  const std::int64_t columns = given ? given->globalColumns : 0;
  const bool split = isReal<Scalar> && given && given->complex;
  const auto vectors = Teuchos::rcp(
      new Tpetra::MultiVector<Scalar>(map, std::max<std::int64_t>(split ? 2 * columns : columns, 1)));
  const auto entries = vectors->getLocalViewHost(Tpetra::Access::ReadWrite);
  for (int i = 0; given && i < given->rows(); ++i) {
    for (std::size_t k = given->rowStart[i]; k < given->rowStart[i + 1]; ++k) {
      entries(i, given->columns[k]) = narrow<Scalar>(given->value(k));
      if (split) entries(i, columns + given->columns[k]) = given->imaginary[k];
    }
  }
  return vectors;
}

template <class Scalar>
Matrix<Complex> unpacked(const Teuchos::RCP<const Tpetra::MultiVector<Scalar>>& vectors,
                         const std::vector<AbleEigenvalue>& eigenvalues, int rows) {
  if (vectors.is_null()) return {rows, 0};
  const auto entries = vectors->getLocalViewHost(Tpetra::Access::ReadOnly);
  return Matrix<Complex>::generate(rows, count(eigenvalues), [&](int i, int j) {
    const int side = pairIndex<FieldOf<Scalar>>(eigenvalues[j].value), first = side < 0 ? j - 1 : j;
    const Complex entry = Scalar(entries(i, first));
    return side == 0 ? entry : entry + Complex(0, side) * Complex(Scalar(entries(i, first + 1)));
  });
}

template <class Scalar, class MV, class OP>
Outcome solveWith(AbleChebyshevSolMgr<Scalar, MV, OP>& manager, const Job& job, Teuchos::Time& clock,
                  int rows) {
  manager.setMonitor(job.monitor);
  manager.setInterruptCheck(job.interrupted);
  manager.solve();
  Outcome outcome{manager.getReport(), {}, {}, clock.stop()};
  if (!job.keepVectors) return outcome;
  const AbleReport& report = outcome.report;
  const Matrix<Complex> rest = unpacked(manager.getApproximateVectors(), report.approximations, rows);
  outcome.right = unpacked(manager.getProblem().getSolution().Evecs.getConst(), report.eigenvalues, rows)
                      .resized(rows, count(report.eigenvalues) + rest.cols());
  outcome.right.setBlock(0, count(report.eigenvalues), rest);
  outcome.left = unpacked(manager.getLeftEigenvectors(), report.eigenvalues, rows);
  return outcome;
}

template <class Scalar>
Outcome runIn(Job& job, const CommPtr& comm) {
  using MV = Tpetra::MultiVector<Scalar>;
  using OP = Tpetra::Operator<Scalar>;
  const int rows = job.matrix.rows();
  const auto problem = Teuchos::rcp(new BasicEigenproblem<Scalar, MV, OP>());
  problem->setHermitian(job.matrix.hermitian && !job.mass);
  const auto matrix = toTpetra<Scalar>(std::exchange(job.matrix, {}), comm);
  problem->setA(matrix);
  if (job.mass) problem->setM(toTpetra<Scalar>(*std::exchange(job.mass, {}), comm));
  problem->setInitVec(startVectors<Scalar>(matrix->getDomainMap(), job.initial));
  problem->setNEV(job.nev);
  problem->setProblem();
  comm->barrier();
  Teuchos::Time clock("solve", true);
#ifdef ABLE_HAS_TRANSFORM
  if constexpr (isReal<Scalar>) {
    AblePencilSolMgr manager(problem, job.parameters);
    return solveWith(manager, job, clock, rows);
  }
#endif
  if (!problem->getM().is_null() || job.transformed) {
    throw AbleParameterError(
        "--mass, --shift and --transform need real matrices, and a Trilinos with Amesos2, Belos and Ifpack2");
  }
  AbleChebyshevSolMgr<Scalar, MV, OP> manager(problem, job.parameters);
  return solveWith(manager, job, clock, rows);
}

}  // namespace

#ifdef HAVE_TPETRA_INST_COMPLEX_DOUBLE
bool hasComplexScalars() { return true; }

Outcome runJob(Job job, const CommPtr& comm) {
  const bool complex = job.matrix.complex || (job.mass && job.mass->complex);
  return complex ? runIn<Complex>(job, comm) : runIn<double>(job, comm);
}
#else
bool hasComplexScalars() { return false; }

Outcome runJob(Job job, const CommPtr& comm) { return runIn<double>(job, comm); }
#endif

int withTpetra(int argc, char** argv, const std::function<int(const CommPtr&, const std::string&)>& body) {
  int programOnly = std::min(argc, 1);  // Kokkos would answer --help itself
  const Tpetra::ScopeGuard scope(&programOnly, &argv);
  using Space = Tpetra::Map<>::execution_space;
  return body(Tpetra::getDefaultComm(),
              std::string(Space::name()) + " node, concurrency " + std::to_string(Space().concurrency()));
}

}  // namespace Anasazi::detail
