#include <filesystem>
#include <iomanip>
#include <iostream>
#include <sstream>

#include "Commands.hpp"
#include "able/io/Gallery.hpp"
#include "able/io/OutputFile.hpp"
#include "able/io/WriteMatrix.hpp"

namespace Anasazi::detail {
namespace {

void writeSpectrum(const std::string& path, const KnownProblem& problem) {
  OutputFile file(path);
  writeArrayHeader(file.stream(), count(problem.spectrum), 1, true);
  writeArrayEntries(file.stream(), problem.rightmost(count(problem.spectrum)), true);
  file.commit();
}

/// Beside NAME.mtx goes NAME_M.mtx. Returns that path.
std::string writeMass(const std::filesystem::path& matrix, const KnownProblem& problem,
                      const std::string& name) {
  std::string path = matrix.parent_path() / (matrix.stem().string() + "_M" + matrix.extension().string());
  OutputFile file(path);
  writeCoordinate(file.stream(), problem.mass().rows(), "the mass matrix of " + name);
  file.commit();
  return path;
}

void generate(const GenerateRequest& request) {
  const GalleryEntry& entry = galleryEntry(request.name);
  const std::string path = request.matrix.empty() ? entry.name + ".mtx" : request.matrix;
  OutputFile file(path);
  if (!request.spectrum.empty()) OutputFile::requireWritable(request.spectrum);
  const KnownProblem problem = entry.make(request.size.value_or(entry.size));
  writeCoordinate(file.stream(), problem.rows(), entry.name + ": " + entry.description);
  file.commit();
  const std::string massPath = problem.massRow ? writeMass(path, problem, entry.name) : "";
  if (!request.spectrum.empty()) writeSpectrum(request.spectrum, problem);
  std::cerr << "Wrote " << path << (massPath.empty() ? "" : " and ") << massPath << ", of order "
            << problem.order << ". Its rightmost eigenvalues are:\n"
            << std::scientific << std::setprecision(12);
  for (const Complex z : problem.rightmost(entry.nev)) {
    std::cerr << std::setw(26) << z.real() << std::setw(22) << z.imag() << '\n';
  }
}

}  // namespace

ExitStatus runGenerate(const GenerateRequest& request, const CommPtr& comm) {
  onFirstRank(*comm, [&] { generate(request); });
  return success;
}

std::string galleryListing() {
  std::ostringstream text;
  text << "name         size  problem\n";
  for (const GalleryEntry& entry : gallery()) {
    text << std::left << std::setw(12) << entry.name << std::right << std::setw(5) << entry.size << "  "
         << entry.description << '\n';
  }
  return text.str();
}

}  // namespace Anasazi::detail
