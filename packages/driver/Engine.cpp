#include "Engine.hpp"

#include <AnasaziAblePencilSolMgr.hpp>
#include <AnasaziBasicEigenproblem.hpp>
#include <Tpetra_Core.hpp>

#include "able/io/ToTpetra.hpp"

namespace Anasazi::detail {
namespace {

/// Zeros, which the solver replaces at random, unless vectors are given. A real problem takes the real and
/// the imaginary part of each.
template <class F>
Matrix<F> startVectors(int rows, const std::optional<SparseRows>& given) {
  const int columns = given ? static_cast<int>(given->globalColumns) : 0;
  const bool split = isReal<F> && given && given->complex;
  Matrix<F> vectors(rows, std::max(split ? 2 * columns : columns, 1));
  for (int i = 0; given && i < rows; ++i) {
    for (std::size_t k = given->rowStart[i]; k < given->rowStart[i + 1]; ++k) {
      const auto j = static_cast<int>(given->columns[k]);
      vectors(i, j) = narrow<F>(given->value(k));
      if (split) vectors(i, columns + j) = given->imaginary[k];
    }
  }
  return vectors;
}

template <class F>
Teuchos::RCP<Tpetra::MultiVector<F>> toVectors(const Matrix<F>& rows,
                                               const Teuchos::RCP<const Tpetra::Map<>>& map) {
  const auto entries =
      Teuchos::arrayView(rows.data(), static_cast<std::ptrdiff_t>(rows.rows()) * rows.cols());
  return Teuchos::rcp(new Tpetra::MultiVector<F>(map, entries, rows.rows(), rows.cols()));
}

template <class F>
Outcome runOnTpetra(Job& job, const CommPtr& comm) {
  using MV = Tpetra::MultiVector<F>;
  const int rows = job.matrix.rows();
  const auto problem = Teuchos::rcp(new BasicEigenproblem<F, MV, Tpetra::Operator<F>>());
  problem->setHermitian(job.matrix.hermitian && !job.mass);
  const auto matrix = toTpetra<F>(std::exchange(job.matrix, {}), comm);
  problem->setA(matrix);
  if (job.mass) problem->setM(toTpetra<F>(*std::exchange(job.mass, {}), comm));
  problem->setInitVec(toVectors(startVectors<F>(rows, job.initial), matrix->getDomainMap()));
  problem->setNEV(job.nev);
  problem->setProblem();
  comm->barrier();

  Teuchos::Time clock("solve", true);
  AbleBasicPencilSolMgr<F> manager(problem, job.parameters);
  manager.setMonitor(job.monitor);
  manager.setInterruptCheck(job.interrupted);
  manager.solve();
  const double seconds = clock.stop();
  if (!job.keepVectors) return {{manager.getReport(), {}, {}}, seconds};
  const MV none(matrix->getDomainMap(), 0);
  const auto rowsOf = [&](const Teuchos::RCP<const MV>& x) {
    return CrsLibrary<Tpetra::CrsMatrix<F>>::read(x.is_null() ? none : *x);
  };
  return {unpack<F>(manager.getReport(), rowsOf(problem->getSolution().Evecs),
                    rowsOf(manager.getApproximateVectors()), rowsOf(manager.getLeftEigenvectors())),
          seconds};
}

Outcome runComplex(Job& job, const CommPtr& comm) {
#ifdef HAVE_TPETRA_INST_COMPLEX_DOUBLE
  return runOnTpetra<Complex>(job, comm);
#else
  ArrayProblem<Complex> problem;
  problem.comm = comm;
  problem.hermitian = job.matrix.hermitian && !job.mass;
  problem.initial = startVectors<Complex>(job.matrix.rows(), job.initial);
  problem.a = toRows<Complex>(std::exchange(job.matrix, {}), *comm);
  if (job.mass) problem.m = toRows<Complex>(*std::exchange(job.mass, {}), *comm);
  problem.nev = job.nev;
  problem.parameters = job.parameters;
  problem.monitor = job.monitor;
  problem.interrupted = job.interrupted;
  problem.keepsVectors = job.keepVectors;
  comm->barrier();
  Teuchos::Time clock("solve", true);
  return {solveArrays(std::move(problem)), clock.stop()};
#endif
}

}  // namespace

Outcome runJob(Job job, const CommPtr& comm) {
  const bool complex = job.matrix.complex || (job.mass && job.mass->complex);
  return complex ? runComplex(job, comm) : runOnTpetra<double>(job, comm);
}

int withTpetra(int argc, char** argv, const std::function<int(const CommPtr&, const std::string&)>& body) {
  int programOnly = std::min(argc, 1);  // Kokkos would answer --help itself
  const Tpetra::ScopeGuard scope(&programOnly, &argv);
  using Space = Tpetra::Map<>::execution_space;
  return body(Tpetra::getDefaultComm(),
              std::string(Space::name()) + " node, concurrency " + std::to_string(Space().concurrency()));
}

}  // namespace Anasazi::detail
