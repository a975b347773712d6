#include "Outputs.hpp"

#include <Teuchos_CommHelpers.hpp>
#include <filesystem>

#include "AnasaziAbleErrors.hpp"
#include "able/io/OutputFile.hpp"
#include "able/io/WriteMatrix.hpp"
#include "able/render/JsonReport.hpp"
#include "able/render/Plot.hpp"

namespace Anasazi::detail {
namespace {

bool anyComplex(const Matrix<Complex>& vectors, const Teuchos::Comm<int>& comm) {
  const Complex* end = vectors.data() + static_cast<std::size_t>(vectors.rows()) * vectors.cols();
  const bool here = std::any_of(vectors.data(), end, [](Complex z) { return z.imag() != 0; });
  int anywhere = 0;
  Teuchos::reduceAll(comm, Teuchos::REDUCE_MAX, here ? 1 : 0, Teuchos::outArg(anywhere));
  return anywhere != 0;
}

/// Rank 0 holds one rank's part of one column at a time.
void writeVectors(const std::string& path, const Matrix<Complex>& vectors, std::int64_t order,
                  const Teuchos::Comm<int>& comm) {
  const bool complex = anyComplex(vectors, comm);
  std::optional<OutputFile> file;
  onFirstRank(comm, [&] { writeArrayHeader(file.emplace(path).stream(), order, vectors.cols(), complex); });
  for (int j = 0; j < vectors.cols(); ++j) {
    const Complex* column = vectors.data() + static_cast<std::size_t>(j) * vectors.rows();
    Points part(column, column + vectors.rows());
    if (!file && !part.empty())
      Teuchos::send(comm, 2 * count(part), reinterpret_cast<const double*>(part.data()), 0);
    for (int rank = 0; file && rank < comm.getSize(); ++rank) {
      part.resize(Share{rank, comm.getSize()}.size(order));
      if (rank > 0 && !part.empty())
        Teuchos::receive(comm, rank, 2 * count(part), reinterpret_cast<double*>(part.data()));
      writeArrayEntries(file->stream(), part, complex);
    }
  }
  onFirstRank(comm, [&] { file->commit(); });
}

}  // namespace

void writeOutputs(const SolveRequest& request, const Outcome& outcome, std::int64_t order, double readSeconds,
                  const Teuchos::Comm<int>& comm) {
  std::exception_ptr failure;
  const auto attempt = [&](const std::string& path, const std::function<void()>& write) {
    try {
      if (!path.empty()) write();
    } catch (const AbleError&) {
      if (!failure) failure = std::current_exception();
    }
  };
  const auto attemptText = [&](const std::string& path, const std::function<std::string()>& text) {
    attempt(path, [&] {
      onFirstRank(comm, [&] {
        OutputFile file(path);
        file.stream() << text();
        file.commit();
      });
    });
  };
  attemptText(request.json, [&] { return jsonReport(outcome.report, readSeconds, outcome.solveSeconds); });
  attempt(request.vectors, [&] { writeVectors(request.vectors, outcome.right, order, comm); });
  attempt(request.leftVectors, [&] { writeVectors(request.leftVectors, outcome.left, order, comm); });
  attemptText(request.plot,
              [&] { return svgPlot(outcome.report, std::filesystem::path(request.matrix).filename()); });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace Anasazi::detail
