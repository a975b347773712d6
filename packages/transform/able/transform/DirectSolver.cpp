#include <Amesos2.hpp>

#include "AnasaziAbleErrors.hpp"
#include "able/transform/InnerSolver.hpp"

// GCC 12 miscompiles klu_solve unless it gets -fno-ivopts, so the KLU2 in Debian's Trilinos gives wrong
// solutions on several ranks, and wrong transposed ones on one. This copy has that flag, and takes
// precedence.
#ifdef HAVE_AMESOS2_KLU2
#include <Amesos2_KLU2_def.hpp>
template class Amesos2::KLU2<Tpetra::CrsMatrix<double>, Tpetra::MultiVector<double>>;
#endif

namespace Anasazi::detail {

InnerSolver directSolver(const Teuchos::RCP<const Tpetra::CrsMatrix<double>>& k,
                         const TransformOptions& options) {
  using MV = Tpetra::MultiVector<double>;
  if (!Amesos2::query(options.directSolver)) {
    throw AbleParameterError(R"("Amesos2 Solver" must be one that this Trilinos has, such as KLU2, not )" +
                             options.directSolver);
  }
  const auto solver = Amesos2::create<Tpetra::CrsMatrix<double>, MV>(options.directSolver, k);
  const auto configure = [solver, list = options.amesos2](bool adjoint) {
    const auto settings = Teuchos::parameterList(list);
    settings->setName("Amesos2").set("Transpose", adjoint);
    settings->sublist(solver->name());  // without its sublist, a solver does not read "Transpose"
    solver->setParameters(settings);
  };
  try {
    configure(false);
  } catch (const std::exception& error) {
    throw AbleParameterError(std::string("Amesos2 refuses its sublist: ") + error.what());
  }
  try {
    solver->symbolicFactorization().numericFactorization();
  } catch (const std::runtime_error&) {
    return {};
  }
  return [solver, configure, transposed = false](const MV& b, MV& x, bool adjoint) mutable {
    if (std::exchange(transposed, adjoint) != adjoint) configure(adjoint);
    solver->solve(&x, &b);
  };
}

}  // namespace Anasazi::detail
