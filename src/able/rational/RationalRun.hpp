#pragma once

#include "AnasaziAbleReport.hpp"
#include "able/parameters/Options.hpp"
#include "able/rational/Decomposition.hpp"
#include "able/rational/PencilResiduals.hpp"
#include "able/rational/PoleChoice.hpp"
#include "able/solver/Hooks.hpp"
#include "able/space/RandomStream.hpp"

namespace Anasazi::detail {

inline constexpr const char* rationalInterrupt =
    "the solve was interrupted; go on from the vectors that it found";

/// What the two sides of one rational Krylov solve share.
template <class F>
struct RationalRun {
  RationalRun(const PencilProblem<F>& given, const Options& chosen, const Hooks<F>& callbacks);

  /// Asks the caller, and remembers a yes.
  bool interrupted();

  /// The most vectors that a basis with this block may hold.
  int capacity(int blockSize) const;

  /// Moves to the pole that serves the demands best, and notes that in the cycle.
  void movePole(PoleSituation situation, AbleCycle& cycle);

  /// One step, with a real pole if a complex one adds nothing. False after a breakdown.
  bool step(Decomposition<F>& krylov);

  void record(AbleCycle cycle);

  const PencilProblem<F>& problem;
  const Options& options;
  const Hooks<F>& hooks;
  PencilResiduals<F> residuals;
  SpectralScale scale;
  Poles<F> poles;
  RandomStream random;
  AbleReport report;
  Complex firstPole;  ///< the one that the search began with
  bool stopped = false;
};

/// As a user would type it: 0.5, or 0.5+2i.
std::string complexText(Complex z, int digits = 3);

}  // namespace Anasazi::detail
