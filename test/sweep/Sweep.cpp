// Solves seeded random problems with planted spectra, and compares each answer with dense LAPACK.
//   able_sweep FIRST COUNT [--krylov-only] [--able | --values] [--verbose]
// It fails if a converged answer is wrong, if an error is over ten times its estimate, or if fewer than
// 99% converge; with --krylov-only, which leaves the interior values out of reach, 80%.
// With --able every problem is two-sided and goes to ABLE, and with --values it converges on the values too.

#include <AnasaziBasicSort.hpp>
#include <iostream>

#include "able/dense/Schur.hpp"
#include "support/Judge.hpp"
#include "support/Planting.hpp"
#include "support/Solving.hpp"
#include "sweep/RandomSpectrum.hpp"

namespace Anasazi::test {
namespace {

struct Settings {
  bool krylovOnly = false;
  bool able = false;
  bool values = false;
  bool verbose = false;
};

struct Tally {
  int problems = 0, converged = 0, wrong = 0, filtered = 0, wholeSpace = 0, byAble = 0, estimates = 0,
      covered = 0;

  void add(const AbleReport& report, const Points& planted, bool isWrong) {
    ++problems;
    converged += report.converged ? 1 : 0;
    wrong += isWrong ? 1 : 0;
    filtered += ranFilter(report) ? 1 : 0;
    wholeSpace += ranPhase(report, "whole space") ? 1 : 0;
    byAble += report.converged && report.ran.process == "ABLE" ? 1 : 0;
    const std::vector<double> errors = errorsOf(valuesOf(report), planted);
    for (int j = 0; j < count(errors) && report.eigenvalues[j].errorEstimate; ++j) {
      ++estimates;
      covered += errors[j] <= 10 * *report.eigenvalues[j].errorEstimate ? 1 : 0;
    }
  }
};

Teuchos::ParameterList randomParameters(RandomStream& random, const std::string& which) {
  Teuchos::ParameterList list;
  list.set("Which", which).set("Convergence Tolerance", below(random, 4) == 0 ? 1e-12 : 1e-8);
  if (below(random, 5) == 0) list.set("Block Size", 1);
  list.sublist("ABLE").set("Seed", below(random, 1000)).set("Two-Sided", below(random, 3) > 0);
  if (below(random, 6) > 0) list.sublist("ABLE").set("Operator Cost", 30.0);
  return list;
}

/// 1e-6 of the largest wanted value, and what rounding costs LAPACK and the solver alike.
double allowedError(const Points& found, const Points& exact, double skew) {
  double wanted = 0, radius = 0;
  for (const Complex z : found) wanted = std::max(wanted, std::abs(z));
  for (const Complex z : exact) radius = std::max(radius, std::abs(z));
  return 1e-6 * wanted + 1e4 * doubleEpsilon * radius * (1 + skew * skew);
}

/// To ten times the tolerance, or the floor of 1000 ε ‖A‖.
bool valuesMeet(double tolerance, const Points& found, const Points& exact, double norm) {
  const std::vector<double> errors = errorsOf(found, exact);
  for (int j = 0; j < count(found); ++j) {
    if (!(errors[j] <= std::max(10 * tolerance * std::abs(found[j]), 1000 * doubleEpsilon * norm)))
      return false;
  }
  return true;
}

template <class F>
void runCase(int seed, const Settings& settings, Tally& tally) {
  RandomStream random(seed);
  const std::string which =
      std::array{"LR", "LR", "LR", "LM", "LM", "SR", "SM", "LI", "SI"}[below(random, 9)];
  const RandomSpectrum spectrum = randomSpectrum(random, which, isReal<F>);
  const double skew = std::array{0.0, 0.5, 1.5, 3.0}[below(random, 4)];
  const int nev = 1 + below(random, 10);
  const Matrix<F> a = plant<F>(spectrum.values, skew, random.nextSeed());
  Teuchos::ParameterList parameters = randomParameters(random, which);
  // BasicSort's SI is signed, and so differs from "Which" for a real problem.
  if (seed % 7 == 0 && which != "SI")
    parameters.set("Sort Manager", Teuchos::RCP<SortManager<double>>(new BasicSort<double>(which)));
  if (settings.krylovOnly) parameters.sublist("ABLE").set("Maximum Basis Size", 120);
  if (settings.able) parameters.sublist("ABLE").set("Process", "able").set("Two-Sided", true);
  if (settings.values) parameters.sublist("ABLE").set("Converge On", "values");
  if (settings.verbose) parameters.set("Verbosity", IterationDetails + FinalSummary);

  // One matrix in nine is given in units that differ by up to twelve decades.
  std::vector<double> units(a.rows(), 1);
  const int octaves = seed % 9 == 4 ? 10 + below(random, 31) : 0;
  for (double& size : units) size = std::ldexp(1, octaves > 0 ? below(random, octaves) : 0);
  const AbleReport report = solve(problemOf(storedMatrix(scaled(a, units)), a.rows(), nev), parameters);
  const Points found = valuesOf(report), exact = Schur<F>(a).values();
  const bool wrong = report.converged &&
                     !(setError(found, exact, nev, which, isReal<F>) <= allowedError(found, exact, skew) &&
                       (!settings.values || valuesMeet(parameters.get<double>("Convergence Tolerance"), found,
                                                       spectrum.values, a.norm())));
  tally.add(report, spectrum.values, wrong);
  if (report.converged && !wrong && !settings.verbose) return;
  std::cout << "seed " << seed << (isReal<F> ? ", real " : ", complex ") << spectrum.description << ", skew "
            << skew << ", " << nev << ' ' << which << ": " << (wrong ? "WRONG" : report.reason) << std::endl;
}

int sweep(const std::vector<std::string>& words) {
  const auto given = [&](const char* flag) { return std::count(words.begin(), words.end(), flag) > 0; };
  const Settings settings{given("--krylov-only"), given("--able") || given("--values"), given("--values"),
                          given("--verbose")};
  const int first = std::stoi(words.at(0)), number = std::stoi(words.at(1));
  Tally tally;
  for (int seed = first; seed < first + number; ++seed) {
    seed % 8 == 7 ? runCase<Complex>(seed, settings, tally) : runCase<double>(seed, settings, tally);
  }
  std::cout << tally.problems << " problems: " << tally.converged << " converged, " << tally.wrong
            << " wrong, " << tally.filtered << " used the filter, " << tally.wholeSpace
            << " ended on the whole space, " << tally.byAble << " were finished by ABLE\n"
            << tally.covered << " of " << tally.estimates << " errors lay within ten times their estimate\n";
  return tally.wrong > 0 || tally.covered < tally.estimates ||
                 tally.converged < (settings.krylovOnly ? 0.8 : 0.99) * tally.problems
             ? 1
             : 0;
}

}  // namespace
}  // namespace Anasazi::test

int main(int argc, char** argv) {
  try {
    return Anasazi::test::sweep({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << error.what()
              << "\nusage: able_sweep FIRST COUNT [--krylov-only] [--able | --values] [--verbose]\n";
    return 2;
  }
}
