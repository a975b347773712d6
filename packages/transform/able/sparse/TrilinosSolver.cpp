#if __has_include(<Amesos2_config.h>)
#include <Amesos2_config.h>
#endif

#include <Tpetra_CrsMatrix.hpp>

#include "able/inner/InnerSolver.hpp"
#include "able/inner/VectorRows.hpp"
#include "able/sparse/SparseSolver.hpp"

namespace Anasazi::detail {
namespace {

/// Amesos2 or Belos, on a real Tpetra matrix. A complex system becomes a real one of twice the order, in
/// which the two parts of each unknown stand side by side.
class TrilinosSolver final : public SparseSolver {
 public:
  TrilinosSolver(PatternPtr pattern, SolverOptions options)
      : pattern_(std::move(pattern)), options_(std::move(options)) {}

  std::optional<Fill> fill() override { return std::nullopt; }
  Factors<double> factorize(const std::vector<double>& values) override { return factorsOf(values); }
  Factors<Complex> factorize(const std::vector<Complex>& values) override { return factorsOf(values); }

 private:
  using Crs = Tpetra::CrsMatrix<double>;
  using MV = Tpetra::MultiVector<double>;

  template <class Scalar>
  Teuchos::RCP<const Crs> assemble(const std::vector<Scalar>& values) const {
    constexpr int parts = isReal<Scalar> ? 1 : 2;
    const SparsePattern& pattern = *pattern_;
    const auto map =
        Teuchos::rcp(new Tpetra::Map<>(parts * pattern.order, parts * pattern.rows(), 0, pattern.comm));
    Teuchos::Array<std::size_t> lengths;
    for (int i = 0; i < parts * pattern.rows(); ++i)
      lengths.push_back(parts * (pattern.rowStart[i / parts + 1] - pattern.rowStart[i / parts]));
    const auto k = Teuchos::rcp(new Crs(map, lengths().getConst()));
    for (int i = 0; i < parts * pattern.rows(); ++i) {
      Teuchos::Array<Crs::global_ordinal_type> columns;
      Teuchos::Array<double> entries;
      for (std::size_t at = pattern.rowStart[i / parts]; at < pattern.rowStart[i / parts + 1]; ++at) {
        for (int part = 0; part < parts; ++part) {
          const Complex image = values[at] * (part == 0 ? Complex(1) : Complex(0, 1));
          columns.push_back(parts * pattern.columns[at] + part);
          entries.push_back(i % parts == 0 ? image.real() : image.imag());
        }
      }
      k->insertGlobalValues(parts * pattern.firstRow + i, columns, entries);
    }
    k->fillComplete();
    return k;
  }

  template <class Scalar>
  Factors<Scalar> factorsOf(const std::vector<Scalar>& values) const {
    const Teuchos::RCP<const Crs> k = assemble(values);
    InnerSolver solver = options_.direct ? directSolver(k, options_) : iterativeSolver(k, options_);
    if (!solver) return {};
    return [solver, map = k->getRowMap()](Matrix<Scalar>& b, bool adjoint) {
      MV given(map, b.cols()), x(map, b.cols());
      writeLocalRows(reinterpret_cast<const double*>(b.data()), given);
      solver(given, x, adjoint);
      readLocalRows(x, reinterpret_cast<double*>(b.data()));
    };
  }

  PatternPtr pattern_;
  SolverOptions options_;
};

#if defined(HAVE_AMESOS2_MUMPS) || defined(HAVE_AMESOS2_SUPERLUDIST)
constexpr bool amesos2IsParallel = true;
#else
constexpr bool amesos2IsParallel = false;
#endif

}  // namespace

std::unique_ptr<SparseSolver> sparseSolver(const PatternPtr& pattern, const SolverOptions& options) {
  const SolverMaker parallel = [pattern, options] {
    std::unique_ptr<SparseSolver> solver = mumpsSolver(pattern);
    if (!solver && amesos2IsParallel) solver = std::make_unique<TrilinosSolver>(pattern, options);
    return solver;
  };
  const bool automatic = options.direct && options.directSolver == "auto";
  std::unique_ptr<SparseSolver> solver;
  if (automatic) solver = frontalSolver(pattern, parallel);
  if (!solver && (automatic || (options.direct && options.directSolver == "MUMPS"))) solver = parallel();
  if (!solver) solver = std::make_unique<TrilinosSolver>(pattern, options);
  return solver;
}

}  // namespace Anasazi::detail
