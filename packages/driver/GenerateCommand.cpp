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
  writeArrayHeader(file.stream(), problem.order, 1, true);
  writeArrayEntries(file.stream(), problem.rightmost(count(problem.spectrum)), true);
  file.commit();
}

void generate(const GenerateRequest& request) {
  const GalleryEntry& entry = galleryEntry(request.name);
  const std::string path = request.matrix.empty() ? entry.name + ".mtx" : request.matrix;
  OutputFile file(path);
  if (!request.spectrum.empty()) OutputFile::requireWritable(request.spectrum);
  const KnownProblem problem = entry.make(request.size.value_or(entry.size));
  writeCoordinate(file.stream(), problem.rows(), entry.name + ": " + entry.description);
  file.commit();
  if (!request.spectrum.empty()) writeSpectrum(request.spectrum, problem);
  std::cerr << "Wrote " << path << ", of order " << problem.order << ". Its rightmost eigenvalues are:\n"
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
