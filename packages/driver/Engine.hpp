#pragma once

// The border between the command and Tpetra, which is slow to compile.

#include <optional>

#include "AnasaziAbleReport.hpp"
#include "Request.hpp"
#include "Together.hpp"
#include "able/arrays/ArraySolve.hpp"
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

struct Outcome : ArraySolution {
  double solveSeconds = 0;
};

/// Collective.
Outcome runJob(Job job, const CommPtr& comm);

/// Runs `body` between the start and the end of MPI and Kokkos. It gets a description of the node too.
int withTpetra(int argc, char** argv, const std::function<int(const CommPtr&, const std::string&)>& body);

}  // namespace Anasazi::detail
