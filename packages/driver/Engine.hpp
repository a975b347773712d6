#pragma once

// The border between the command and Tpetra, which is slow to compile.

#include <optional>

#include "AnasaziAbleReport.hpp"
#include "Ranks.hpp"
#include "Request.hpp"
#include "able/dense/Matrix.hpp"
#include "able/io/SparseRows.hpp"

namespace Anasazi::detail {

struct Job {
  SparseRows matrix;
  std::optional<SparseRows> mass;
  std::optional<SparseRows> initial;
  int nev = 1;
  Teuchos::ParameterList parameters;
  bool transformed = false;  ///< the parameters ask for a factorisation
  bool keepVectors = false;
  std::function<void(const AbleCycle&)> monitor;
  std::function<bool()> interrupted;
};

/// The vectors are this rank's rows, with a column for each eigenvalue. Those of the report's
/// approximations follow in `right`.
struct Outcome {
  AbleReport report;
  Matrix<Complex> right;
  Matrix<Complex> left;
  double solveSeconds = 0;
};

/// Collective.
Outcome runJob(Job job, const CommPtr& comm);

/// Whether this Trilinos has complex double.
bool hasComplexScalars();

/// Runs `body` between the start and the end of MPI and Kokkos. It gets a description of the node too.
int withTpetra(int argc, char** argv, const std::function<int(const CommPtr&, const std::string&)>& body);

}  // namespace Anasazi::detail
