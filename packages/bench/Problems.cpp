#include "Problems.hpp"

#include <filesystem>

#include "Unstructured.hpp"
#include "able/io/ReadMatrix.hpp"

namespace Anasazi::bench {
namespace {

/// What an expert would choose on the two-dimensional problems: a point just right of the spectrum.
const std::map<std::string, double> expertShifts{{"convdiff2d", 0}, {"shuffled", 0},   {"varying", 0},
                                                 {"paper3", 8},     {"torus", 1.0001}, {"mesh", 0},
                                                 {"mesh-mass", 0}};

void loadFiles(const std::string& path, Share share, Task& task) {
  task.matrix = readMatrix(path, {share});
  const std::size_t extension = path.rfind(".mtx");
  if (extension == std::string::npos) return;
  const std::string mass = std::string(path).insert(extension, "_M");
  if (!std::filesystem::exists(mass)) return;
  task.mass = readMatrix(mass, {share});
  if (task.mass->globalRows != task.matrix.globalRows) throw AbleParameterError(mass + " has another order");
}

void generate(const Run& run, Share share, Task& task) {
  if (run.problem == "mesh") {
    task.matrix = lumped(finiteElements(run.size.value_or(100000))).rows(share);
  } else if (run.problem == "mesh-mass") {
    const Pencil pencil = finiteElements(run.size.value_or(100000));
    task.matrix = pencil.a.rows(share);
    task.mass = pencil.m.rows(share);
  } else if (run.problem == "cloud") {
    task.matrix = pointCloud(run.size.value_or(150000)).rows(share);
  } else if (run.problem == "graph") {
    task.matrix = directedGraph(run.size.value_or(400000)).rows(share);
    task.which = "LM";
  } else {
    const GalleryEntry& entry = galleryEntry(run.problem);
    const KnownProblem problem = entry.make(run.size.value_or(entry.size));
    task.matrix = problem.rows(share);
    task.nev = entry.nev;
    task.spectrum = problem.spectrum;
  }
  if (const auto known = expertShifts.find(run.problem); known != expertShifts.end())
    task.shift = known->second;
}

}  // namespace

Task loadTask(const Run& run, const Teuchos::RCP<const Teuchos::Comm<int>>& comm) {
  const Share share{comm->getRank(), comm->getSize()};
  Task task;
  std::filesystem::is_regular_file(run.problem) ? loadFiles(run.problem, share, task)
                                                : generate(run, share, task);
  task.nev = run.nev.value_or(task.nev);
  task.which = run.which.value_or(task.which);
  if (run.shift) task.shift = run.shift;
  task.tolerance = run.tolerance;
  task.basis = std::max(run.basis, task.nev + 4);
  task.comm = comm;
  return task;
}

}  // namespace Anasazi::bench
