#include <Teuchos_Time.hpp>
#include <filesystem>
#include <iostream>

#include "Commands.hpp"
#include "Engine.hpp"
#include "Outputs.hpp"
#include "Parameters.hpp"
#include "ProgressLine.hpp"
#include "able/io/FileError.hpp"
#include "able/io/OutputFile.hpp"
#include "able/io/ReadMatrix.hpp"

namespace Anasazi::detail {
namespace {

bool sameFile(const std::string& a, const std::string& b) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (a.empty() || b.empty() || fs::is_other(a, ignored)) return false;
  return fs::equivalent(a, b, ignored) ||
         fs::weakly_canonical(fs::absolute(a), ignored) == fs::weakly_canonical(fs::absolute(b), ignored);
}

/// Only --vectors may replace an input, that of --initial.
void checkOutputPaths(const SolveRequest& request) {
  std::vector<std::string> taken{request.matrix, request.mass, request.parameterFile};
  for (const std::string* path : {&request.vectors, &request.leftVectors, &request.json, &request.plot}) {
    for (const std::string& other : taken) {
      if (sameFile(*path, other))
        throw FileError(*path, "is an input or another output too, and would be overwritten");
    }
    if (!path->empty()) OutputFile::requireWritable(*path);
    taken.insert(taken.end(), {*path, request.initial});
  }
}

SparseRows readInput(const std::string& path, const ReadRequest& how, std::optional<std::int64_t> order) {
  std::error_code ignored;
  if (how.share.ranks > 1 && std::filesystem::is_other(path, ignored)) {
    throw FileError(path, "is a pipe or a device, which several ranks cannot each read");
  }
  SparseRows rows = readMatrix(path, how);
  if (order && rows.globalRows != *order) {
    throw FileError(path, "its size does not match: it has " + std::to_string(rows.globalRows) +
                              " rows, and the matrix has " + std::to_string(*order));
  }
  if (rows.complex && how.square && !hasComplexScalars()) {
    throw FileError(path,
                    "the matrix is complex, but this Trilinos was built for real scalars only; build against "
                    "one with Trilinos_ENABLE_COMPLEX, as ./dev build --openmp does");
  }
  if (rows.globalColumns > std::max<std::int64_t>(rows.globalRows, 1000))
    throw FileError(path, "it has more columns than rows");
  return rows;
}

Job readJob(const SolveRequest& request, Share share) {
  Job job;
  job.parameters = gatherParameters(request);
  job.transformed = asksForShift(job.parameters);
  job.nev = request.nev;
  job.keepVectors = !request.vectors.empty() || !request.leftVectors.empty();
  job.matrix = readInput(request.matrix, {share}, std::nullopt);
  if (!request.mass.empty()) job.mass = readInput(request.mass, {share}, job.matrix.globalRows);
  if (!request.initial.empty())
    job.initial = readInput(request.initial, {share, false}, job.matrix.globalRows);
  return job;
}

void printResult(const SolveRequest& request, const AbleReport& report) {
  if (!request.quiet) std::cout << report << std::flush;
  for (const std::string& warning : report.warnings) std::cerr << "able: warning: " << warning << '\n';
  if (request.quiet && !report.converged) std::cerr << "able: not converged: " << report.reason << '\n';
}

}  // namespace

ExitStatus runSolve(const SolveRequest& request, const CommPtr& comm) {
  onFirstRank(*comm, [&] { checkOutputPaths(request); });
  Teuchos::Time readClock("read", true);
  Job job;
  together(*comm, [&] { job = readJob(request, {comm->getRank(), comm->getSize()}); });
  const double readSeconds = readClock.stop();

  const std::int64_t order = job.matrix.globalRows;
  std::optional<ProgressLine> progress;
  if (comm->getRank() == 0 && !request.quiet)
    job.monitor = std::ref(progress.emplace(request.nev, request.verbose));
  job.interrupted = watchForSignals(comm);
  const Outcome outcome = runJob(std::move(job), comm);
  progress.reset();

  if (comm->getRank() == 0) printResult(request, outcome.report);
  writeOutputs(request, outcome, order, readSeconds, *comm);
  return outcome.report.converged ? success : unconverged;
}

}  // namespace Anasazi::detail
