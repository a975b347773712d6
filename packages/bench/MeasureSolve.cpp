#include <malloc.h>
#include <sys/time.h>

#include <Teuchos_Time.hpp>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>

#include "Measure.hpp"
#include "able/io/Gallery.hpp"
#include "able/io/ReadMatrix.hpp"
#include "able/io/SpectrumError.hpp"

namespace Anasazi::bench {
namespace {

/// A field of Linux's account of this process.
double megabytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  double kilobytes = 0;
  for (std::string word; status >> word && !(word == field && status >> kilobytes);) {
  }
  return kilobytes / 1000;
}

/// Returns the memory in use, from which the peak now counts.
double resetPeakMemory() {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";
  return megabytes("VmRSS:");
}

void endProcessAfter(double seconds) {
  itimerval timer{};
  timer.it_value = {static_cast<time_t>(seconds),
                    static_cast<suseconds_t>(1e6 * (seconds - std::floor(seconds)))};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

/// Returns the exact spectrum, which a file does not have.
Points load(const Run& run, Task& task) {
  const Share share{task.comm->getRank(), task.comm->getSize()};
  if (std::filesystem::is_regular_file(run.problem)) {
    task.matrix = readMatrix(run.problem, {share});
    task.nev = run.nev.value_or(6);
    return {};
  }
  const GalleryEntry& entry = galleryEntry(run.problem);
  const KnownProblem problem = entry.make(run.size.value_or(entry.size));
  task.matrix = problem.rows(share);
  task.nev = run.nev.value_or(entry.nev);
  return problem.spectrum;
}

std::string verdictOn(Answer answer, const Points& exact, const Task& task) {
  if (!answer.converged) return "unconverged";
  if (exact.empty()) return "converged";
  std::stable_sort(answer.values.begin(), answer.values.end(), [&](Complex a, Complex b) {
    return rankOf(a, task.which, true) < rankOf(b, task.which, true);
  });
  answer.values.resize(std::min(count(answer.values), task.nev));
  double scale = 0;
  for (const Complex z : answer.values) scale = std::max(scale, std::abs(z));
  return setError(answer.values, exact, task.nev, task.which) <= 1e-6 * scale ? "right" : "wrong";
}

}  // namespace

void measureSolve(const Run& run, const Teuchos::RCP<const Teuchos::Comm<int>>& comm) {
  Task task{{}, 0, run.which, run.tolerance, run.basis, comm, {}};
  const Points exact = load(run, task);
  task.basis = std::max(run.basis, task.nev + 4);
  Teuchos::Time clock("solve");
  double baseline = 0;
  task.start = [&] {
    baseline = resetPeakMemory();
    comm->barrier();
    traffic() = {};
    endProcessAfter(run.timeLimit);
    clock.start();
  };
  const Answer answer = solvers().at(run.solver)(task);
  const double seconds = clock.stop(), memory = megabytes("VmHWM:") - baseline;
  endProcessAfter(0);
  const nlohmann::json result{{"verdict", verdictOn(answer, exact, task)},
                              {"seconds", seconds},
                              {"applies", answer.applies},
                              {"megabytes", memory},
                              {"reductions", traffic().reductions},
                              {"messages", traffic().messages}};
  if (comm->getRank() == 0) std::cout << result << std::endl;
}

}  // namespace Anasazi::bench
