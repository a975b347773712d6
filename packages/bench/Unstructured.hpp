#pragma once

// Matrices as applications give them, numbered at random. Their spectra have no closed form.

#include "able/io/Gallery.hpp"

namespace Anasazi::bench {

struct Pencil {
  detail::KnownProblem a;
  detail::KnownProblem m;
};

/// Linear finite elements for Δu - w·∇u with a rotating wind, on an irregular triangulation of a rectangle.
Pencil finiteElements(int unknowns);

/// M⁻¹ A, with each row of M summed into its diagonal.
detail::KnownProblem lumped(const Pencil& pencil);

/// The generator of a drifting walk between near points of a box, which its walls absorb.
detail::KnownProblem pointCloud(int points);

/// A damped walk on a directed graph with communities and hubs.
detail::KnownProblem directedGraph(int vertices);

}  // namespace Anasazi::bench
