#pragma once

// Where a rational Krylov search begins, how far it looks, and from where it takes its Ritz values.

#include "able/method/rational/Goal.hpp"
#include "able/method/rational/HarmonicRitz.hpp"
#include "able/problem/LinearSolver.hpp"

namespace Anasazi::detail {

double defaultRadius(const SpectralScale& scale, const Goal& goal, bool exactSolves);

/// It clears the far end of the boundary, and shows where the wanted values lie. The enclosure may be empty.
Complex firstPoleFor(const Goal& goal, const SpectralScale& scale, double radius, const Enclosure& enclosure);

/// A better first pole, if the Ritz values show this one to lie inside the spectrum, or so near to an
/// eigenvalue that the solves lose the others in rounding.
std::optional<Complex> saferPole(Complex pole, const std::vector<RationalRitzValue>& ritz,
                                 const SearchRegion& region, const SpectralScale& scale);

/// The τ of the next Krylov form. It stands off the wanted values by as much as they are spread, far enough
/// to resolve large values, and clear of all Ritz values. There is none without a credible wanted value.
std::optional<double> harmonicTarget(const Points& wanted, const Points& ritzValues, const Goal& goal,
                                     const SpectralScale& scale);

}  // namespace Anasazi::detail
