#pragma once

// Families of matrices whose eigenvalues have a closed form. n counts the grid points on a side.

#include "able/io/Gallery.hpp"

namespace Anasazi::detail {

/// Q D Q⁻¹ of order n, for a Gaussian Q and D evenly spaced from 10 down to 1.
KnownProblem denseWithEvenSpectrum(int n);

/// The stencil (4, -1).
KnownProblem laplacian(int n);

/// Central differences for Δu - velocity·∇u on the unit square or cube.
KnownProblem convectionDiffusion(int n, const std::vector<double>& velocity);

/// The Jacobian of the Brusselator on a square, at its steady state.
KnownProblem brusselator(int n);

/// On n × 3n/4 points.
KnownProblem torusWalk(int n);

/// Navier-Stokes on 2n × n cells of a periodic channel, linearised about a wake. It is a pencil with a
/// singular M, and its eigenvalues come from a small dense problem for each wave number.
KnownProblem wake(int n);

/// P A P* for a random permutation.
KnownProblem shuffled(KnownProblem problem);

/// D A D⁻¹ for a random diagonal between 1 and 2.
KnownProblem rescaled(KnownProblem problem);

}  // namespace Anasazi::detail
