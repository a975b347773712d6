#include "able/io/Gallery.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/io/Families.hpp"
#include "able/io/RowCollector.hpp"

namespace Anasazi::detail {

SparseRows KnownProblem::rows(Share share) const {
  RowCollector collector({order, order}, {share}, infinity);
  for (std::int64_t i = share.first(order); i < share.first(order) + share.size(order); ++i) {
    row(i, [&](std::int64_t j, double value) { collector.add(i + 1, j + 1, value); });
  }
  return collector.finish();
}

Points KnownProblem::rightmost(int number) const {
  Points best(std::min<std::size_t>(number, spectrum.size()));
  std::partial_sort_copy(
      spectrum.begin(), spectrum.end(), best.begin(), best.end(),
      [](Complex a, Complex b) { return std::pair(a.real(), a.imag()) > std::pair(b.real(), b.imag()); });
  return best;
}

const std::vector<GalleryEntry>& gallery() {
  static const std::vector<GalleryEntry> entries{
      {"paper1", "the paper's Example 1: dense, eigenvalues evenly spaced from 10 to 1", 2000, 5,
       denseWithEvenSpectrum},
      {"paper2", "the paper's Example 2: the same, larger", 5000, 5, denseWithEvenSpectrum},
      {"paper3", "the paper's Example 3: the five-point Laplacian, with double eigenvalues", 50, 4,
       laplacian},
      {"convdiff2d", "convection and diffusion on a square", 400, 8,
       [](int n) {
         return convectionDiffusion(n, {10, 5});
       }},
      {"convdiff3d", "convection and diffusion on a cube", 64, 10,
       [](int n) {
         return convectionDiffusion(n, {6, 4, 2});
       }},
      {"brusselator", "a reaction near its Hopf point: complex values, some double", 200, 6, brusselator},
      {"torus", "a drifting random walk on a torus: a Markov chain", 160, 5, torusWalk},
      {"shuffled", "convection and diffusion, with the unknowns in random order", 300, 20,
       [](int n) {
         return shuffled(convectionDiffusion(n, {8, 3}));
       }},
      {"varying", "convdiff2d after a random diagonal similarity: no two rows are alike", 400, 8,
       [](int n) {
         return rescaled(convectionDiffusion(n, {10, 5}));
       }},
      {"wake", "Navier-Stokes about an unstable wake: a pencil with a singular mass matrix", 64, 4, wake},
  };
  return entries;
}

const GalleryEntry& galleryEntry(const std::string& name) {
  std::string names;
  for (const GalleryEntry& entry : gallery()) {
    if (entry.name == name) return entry;
    names += (names.empty() ? "" : ", ") + entry.name;
  }
  throw AbleParameterError("the gallery has no problem \"" + name + "\"; it has " + names);
}

}  // namespace Anasazi::detail
