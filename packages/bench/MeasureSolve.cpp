#include <malloc.h>
#include <sys/time.h>

#include <Teuchos_Time.hpp>
#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>

#include "Problems.hpp"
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

/// The wanted ones, best first.
Points bestValues(Points values, const Task& task) {
  std::stable_sort(values.begin(), values.end(), [&](Complex a, Complex b) {
    return rankOf(a, task.which, true) < rankOf(b, task.which, true);
  });
  values.resize(std::min(count(values), task.nev));
  return values;
}

std::string verdictOn(const Answer& answer, const Task& task) {
  if (!answer.converged) return "unconverged";
  if (task.spectrum.empty()) return "converged";
  const Points values = bestValues(answer.values, task);
  double scale = 0;
  for (const Complex z : values) scale = std::max(scale, std::abs(z));
  return setError(values, task.spectrum, task.nev, task.which) <= 1e-6 * scale ? "right" : "wrong";
}

}  // namespace

void measureSolve(const Run& run, const Teuchos::RCP<const Teuchos::Comm<int>>& comm) {
  Task task = loadTask(run, comm);
  Teuchos::Time clock("solve");
  double baseline = 0;
  task.start = [&] {
    baseline = resetPeakMemory();
    comm->barrier();
    traffic() = {};
    endProcessAfter(run.timeLimit);
    clock.start();
  };
  Answer answer;
  try {
    answer = solvers().at(run.solver)(task);
  } catch (const Unsuited& reason) {
    if (comm->getRank() != 0) return;
    std::cerr << run.solver << ' ' << reason.what() << '\n';
    std::cout << nlohmann::json{{"verdict", "unsuited"}} << std::endl;
    return;
  }
  const double seconds = clock.stop(), memory = megabytes("VmHWM:") - baseline;
  endProcessAfter(0);
  std::vector<std::array<double, 2>> values;
  for (const Complex z : bestValues(answer.values, task)) values.push_back({z.real(), z.imag()});
  const nlohmann::json result{
      {"verdict", verdictOn(answer, task)}, {"values", values},    {"seconds", seconds},
      {"applies", answer.applies},          {"megabytes", memory}, {"reductions", traffic().reductions},
      {"messages", traffic().messages}};
  if (comm->getRank() == 0) std::cout << result << std::endl;
}

}  // namespace Anasazi::bench
