#include <cstdlib>
#include <iostream>

#include "AnasaziAbleErrors.hpp"
#include "Commands.hpp"
#include "Engine.hpp"
#include "able/tpetra/host/Libraries.hpp"

namespace Anasazi::detail {
namespace {

int dispatch(int argc, char** argv, const CommPtr& comm, const std::string& node) {
  const std::string version =
      "able " ABLE_VERSION " with Trilinos " ABLE_TRILINOS_VERSION ": " + node + ", real and complex";
  try {
    const Request request = parseCommandLine(argc, argv, version);
    if (request.solve) return runSolve(*request.solve, comm);
    if (request.generate) return runGenerate(*request.generate, comm);
    if (comm->getRank() == 0) std::cout << request.text << std::flush;
    return success;
  } catch (const AbleError& error) {
    if (comm->getRank() == 0) std::cerr << "able: " << error.what() << std::endl;
    return badInput;
  } catch (const std::exception& error) {
    // Other ranks may be waiting for this one. Leaving without finalising makes MPI end them.
    std::cerr << "able: " << error.what() << std::endl;
    std::_Exit(badInput);
  }
}

}  // namespace
}  // namespace Anasazi::detail

int main(int argc, char** argv) {
  using namespace Anasazi::detail;
  prepareEnvironment();
  return withTpetra(argc, argv, [&](const CommPtr& comm, const std::string& node) {
    giveBlasTheThreadsOfKokkos();
    return dispatch(argc, argv, comm, node);
  });
}
