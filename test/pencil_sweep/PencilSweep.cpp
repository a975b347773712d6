// Finds the rightmost values of seeded random pencils by rational Krylov, and compares them with those
// planted.
//   able_pencil_sweep FIRST COUNT [--verbose]
// It fails if a converged answer is wrong, if an error is over ten times its estimate, or if fewer than 98%
// converge.

#include <array>
#include <iostream>

#include "support/Judge.hpp"
#include "support/Pencils.hpp"

namespace Anasazi::test {
namespace {

int pickBelow(RandomStream& random, int bound) { return static_cast<int>(random.nextSeed() % bound); }
double between(RandomStream& random, double low, double high) {
  return low + (high - low) * (random.uniform() + 1) / 2;
}
double decades(RandomStream& random, double low, double high) {
  return std::pow(10, between(random, low, high));
}

/// One member of each pair, and what was planted.
struct Spectrum {
  Points values;
  std::string description;
};

Spectrum stableBulk(RandomStream& random) {
  const int shape = pickBelow(random, 4), size = 60 + pickBelow(random, 70);
  const double span = between(random, 1, 5);
  Spectrum bulk{{}, std::array{"diffusion", "a parabola", "a box", "lightly damped pairs"}[shape]};
  for (int i = 0; i < size; ++i) {
    const double depth = decades(random, -1, span), height = random.uniform();
    if (shape == 0) bulk.values.insert(bulk.values.end(), {-depth, -decades(random, -1, span)});
    if (shape == 1) bulk.values.emplace_back(-depth, 3 * std::sqrt(depth) * height);
    if (shape == 2) bulk.values.emplace_back(-between(random, 0.1, 10), 10 * height);
    if (shape == 3)
      bulk.values.emplace_back(i % 2 == 0 ? -depth : -between(random, 0.05, 0.5),
                               i % 2 == 0 ? 0 : 10 + 5 * height);
  }
  return bulk;
}

Spectrum stabilitySpectrum(RandomStream& random) {
  Spectrum spectrum = stableBulk(random);
  const auto add = [&](const char* what, Complex z, int copies) {
    spectrum.values.insert(spectrum.values.end(), copies, z);
    spectrum.description += std::string(", ") + what;
  };
  if (pickBelow(random, 4) > 0) add("an unstable pair", {decades(random, -3, 0), decades(random, -2, 4)}, 1);
  if (pickBelow(random, 5) == 0) add("zero", 0, 1 + pickBelow(random, 2));
  if (pickBelow(random, 8) == 0) add("a far real value", decades(random, 1, 4), 1);
  if (pickBelow(random, 3) == 0) {
    const Complex z(between(random, -0.1, 0.3), pickBelow(random, 2) * decades(random, -1, 2));
    add("copies", z, 2 + pickBelow(random, 4));
    if (pickBelow(random, 3) == 0) add("a near copy", z + decades(random, -6, -3), 1);
  }
  return spectrum;
}

struct Tally {
  int problems = 0, converged = 0, wrong = 0, restarted = 0, wholeSpace = 0, factorizations = 0,
      estimates = 0, covered = 0;
};

template <class F>
void runPencil(int seed, bool verbose, Tally& tally) {
  RandomStream random(seed);
  const Spectrum spectrum = stabilitySpectrum(random);
  const bool leftmost = pickBelow(random, 6) == 0;
  const double unit = (leftmost ? -1 : 1) * (pickBelow(random, 3) == 0 ? decades(random, -2, 2) : 1);
  Points exact = isReal<F> ? withConjugates(spectrum.values) : spectrum.values;
  for (Complex& z : exact)
    z *= isReal<F> || pickBelow(random, 2) == 0 ? unit : unit * (z == 0.0 ? 1 : std::conj(z) / z);
  const Constraints constraints{pickBelow(random, 3), 10 + pickBelow(random, 40), pickBelow(random, 3) == 0};
  const double skew = std::array{0.0, 0.5, 1.5}[pickBelow(random, 3)];
  const DensePencil<F> pencil = plantPencil<F>(exact, constraints, skew, random.nextSeed());

  const int nev = 1 + pickBelow(random, 8);
  const std::string which = leftmost ? "SR" : "LR";
  Teuchos::ParameterList list;
  list.set("Which", which).set("Convergence Tolerance", pickBelow(random, 4) == 0 ? 1e-11 : 1e-8);
  list.sublist("ABLE").set("Seed", pickBelow(random, 1000)).set("Two-Sided", pickBelow(random, 2) == 0);
  // These problems are so small that the basis could hold the whole space, which a large one forbids.
  if (pickBelow(random, 3) > 0)
    list.sublist("ABLE").set("Maximum Basis Size", std::min(pencil.a.rows() - 10, 160));
  RationalManager<F> manager = rationalManager(pencil, nev, list);
  if (verbose)
    manager.setMonitor([](const AbleCycle& cycle) {
      std::cout << cycle << "; " << cycle.action << ": " << cycle.why << '\n';
    });
  AbleReport report;
  try {
    manager.solve();
    report = manager.getReport();
  } catch (const AbleError& error) {
    report.reason = error.what();
  }

  const Points found = valuesOf(report);
  double wanted = 0, radius = 0;
  for (const Complex z : found) wanted = std::max(wanted, std::abs(z));
  for (const Complex z : exact) radius = std::max(radius, std::abs(z));
  const double allowed = 1e-6 * wanted + 1e4 * doubleEpsilon * radius * (1 + skew * skew);
  const bool wrong = report.converged && !(setError(found, exact, nev, which, isReal<F>) <= allowed);
  const std::vector<double> errors = errorsOf(found, exact);
  for (int j = 0; j < count(errors) && report.eigenvalues[j].errorEstimate; ++j) {
    ++tally.estimates;
    tally.covered += errors[j] <= 10 * *report.eigenvalues[j].errorEstimate ? 1 : 0;
  }
  ++tally.problems;
  tally.converged += report.converged ? 1 : 0;
  tally.wrong += wrong ? 1 : 0;
  tally.restarted += report.restarts > 0 ? 1 : 0;
  tally.wholeSpace += ranPhase(report, "whole space") ? 1 : 0;
  tally.factorizations += report.ran.factorizations;
  if (verbose) std::cout << report;
  for (const AbleEigenvalue& entry : verbose ? report.approximations : std::vector<AbleEigenvalue>()) {
    std::cout << "unconverged: " << entry.value << ", residuals " << entry.residual << ' '
              << entry.leftResidual.value_or(0) << '\n';
  }
  if (report.converged && !wrong && !verbose) return;
  std::cout << "seed " << seed << (isReal<F> ? ", real, " : ", complex, ") << spectrum.description
            << ", index " << constraints.index << (constraints.hidden ? " hidden, " : ", ") << nev << ' '
            << which << ": " << (wrong ? "WRONG" : report.reason) << std::endl;
}

int sweepPencils(const std::vector<std::string>& words) {
  const bool verbose = words.size() > 2 && words[2] == "--verbose";
  const int first = std::stoi(words.at(0)), number = std::stoi(words.at(1));
  Tally tally;
  for (int seed = first; seed < first + number; ++seed) {
    seed % 6 == 5 ? runPencil<Complex>(seed, verbose, tally) : runPencil<double>(seed, verbose, tally);
  }
  std::cout << tally.problems << " pencils: " << tally.converged << " converged, " << tally.wrong
            << " wrong, " << tally.restarted << " restarted, " << tally.wholeSpace
            << " ended on the whole space, " << tally.factorizations << " factorisations\n"
            << tally.covered << " of " << tally.estimates << " errors lay within ten times their estimate\n";
  return tally.wrong > 0 || tally.covered < tally.estimates || tally.converged < 0.98 * tally.problems ? 1
                                                                                                       : 0;
}

}  // namespace
}  // namespace Anasazi::test

int main(int argc, char** argv) {
  try {
    return Anasazi::test::sweepPencils({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << error.what() << "\nusage: able_pencil_sweep FIRST COUNT [--verbose]\n";
    return 2;
  }
}
