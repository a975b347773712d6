#include <Spectra/GenEigsSolver.h>

#include "peers/CompressedRows.hpp"

namespace Anasazi::bench {
namespace {

struct Product {
  using Scalar = double;

  Eigen::Index rows() const { return matrix.order; }
  Eigen::Index cols() const { return matrix.order; }
  // NOLINTNEXTLINE(readability-identifier-naming): Spectra's name
  void perform_op(const double* x, double* y) const {
    matrix.multiply(x, y);
  }  // NOLINT(readability-identifier-naming)

  CompressedRows matrix;
};

Answer solveBySpectra(Task& task) {
  Product product{CompressedRows(task)};
  task.start();
  Spectra::GenEigsSolver<Product> solver(product, task.nev, task.basis);
  solver.init();
  solver.compute(task.which == "LM" ? Spectra::SortRule::LargestMagn : Spectra::SortRule::LargestReal,
                 1000000, task.tolerance);
  solver.eigenvectors();  // as the others compute them
  const Eigen::VectorXcd values = solver.eigenvalues();
  return {
      solver.info() == Spectra::CompInfo::Successful, {values.begin(), values.end()}, product.matrix.applies};
}

const Registration spectra("spectra", solveBySpectra);

}  // namespace
}  // namespace Anasazi::bench
