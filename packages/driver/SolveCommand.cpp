#include <Teuchos_Time.hpp>
#include <filesystem>
#include <iostream>

#include "Commands.hpp"
#include "Engine.hpp"
#include "Outputs.hpp"
#include "Parameters.hpp"
#include "Partition.hpp"
#include "ProgressLine.hpp"
#include "Reading.hpp"
#include "able/io/FileError.hpp"
#include "able/io/OutputFile.hpp"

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

/// Collective.
Job readJob(const SolveRequest& request, const Teuchos::Comm<int>& comm) {
  Job job;
  together(comm, [&] {
    job.parameters = gatherParameters(request);
    job.transformed = asksForFactorization(job.parameters);
  });
  job.nev = request.nev;
  job.keepVectors = !request.vectors.empty() || !request.leftVectors.empty();
  job.matrix = readInput(request.matrix, true, std::nullopt, comm);
  if (!request.mass.empty()) job.mass = readInput(request.mass, true, job.matrix.globalRows, comm);
  if (!request.initial.empty()) job.initial = readInput(request.initial, false, job.matrix.globalRows, comm);
  return job;
}

/// Collective. A factorisation chooses its own order, so a job that has one is left as it is.
Outcome runPartitioned(Job job, const CommPtr& comm) {
  Teuchos::Time clock("partition", true);
  const auto partition = job.mass || job.transformed ? std::nullopt : Partition::of(job.matrix, comm);
  if (partition) job.matrix = partition->matrix(std::move(job.matrix));
  if (partition && job.initial) job.initial = partition->vectors(std::move(*job.initial));
  const double seconds = clock.stop();
  Outcome outcome = runJob(std::move(job), comm);
  outcome.solveSeconds += seconds;
  if (partition && outcome.right.cols() > 0) outcome.right = partition->restore(outcome.right);
  if (partition && outcome.left.cols() > 0) outcome.left = partition->restore(outcome.left);
  return outcome;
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
  Job job = readJob(request, *comm);
  const double readSeconds = readClock.stop();

  const std::int64_t order = job.matrix.globalRows;
  std::optional<ProgressLine> progress;
  if (comm->getRank() == 0 && !request.quiet)
    job.monitor = std::ref(progress.emplace(request.nev, request.verbose));
  job.interrupted = watchForSignals();
  const Outcome outcome = runPartitioned(std::move(job), comm);
  progress.reset();

  if (comm->getRank() == 0) printResult(request, outcome.report);
  writeOutputs(request, outcome, order, readSeconds, *comm);
  return outcome.report.converged ? success : unconverged;
}

}  // namespace Anasazi::detail
