#pragma once

// The examples take their matrices from the gallery, so that each can check its own answer.

#include <AnasaziTypes.hpp>
#include <Tpetra_Core.hpp>
#include <cstdlib>
#include <iostream>

#include "able/io/Families.hpp"
#include "able/io/SpectrumError.hpp"
#include "able/io/ToTpetra.hpp"

namespace example {

using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;

inline Teuchos::RCP<Tpetra::CrsMatrix<double>> assemble(const Anasazi::detail::KnownProblem& known) {
  const auto comm = Tpetra::getDefaultComm();
  return Anasazi::detail::toTpetra(known.rows(Anasazi::detail::shareOf(*comm)), comm);
}

inline Teuchos::RCP<MV> randomVector(const OP& op) {
  const auto vector = Teuchos::rcp(new MV(op.getDomainMap(), 1));
  vector->randomize();
  return vector;
}

/// Prints the values, and returns the exit status: success if they are the rightmost of `exact`.
inline int compare(const Anasazi::Eigensolution<double, MV>& solution, const Anasazi::detail::Points& exact,
                   int nev, double allowed = 1e-6) {
  Anasazi::detail::Points found;
  for (const auto& value : solution.Evals) found.emplace_back(value.realpart, value.imagpart);
  const double error = Anasazi::detail::setError(found, exact, nev);
  if (Tpetra::getDefaultComm()->getRank() == 0) {
    for (const auto& value : found) std::cout << value << '\n';
    std::cout << "largest error: " << error << '\n';
  }
  return error <= allowed ? EXIT_SUCCESS : EXIT_FAILURE;
}

}  // namespace example
