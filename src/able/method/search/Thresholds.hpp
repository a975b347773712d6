#pragma once

// Every number that steers the search, with its reason. A stagnation test counts cycles, and its factor is
// of the geometric mean of the wanted residuals.

#include "able/method/projection/Probe.hpp"
#include "able/method/search/Stagnation.hpp"

namespace Anasazi::detail::thresholds {

// Filters

/// A new filter must promise to leave at most this share of the work, since forecasts are rough.
inline constexpr double filterPayoff = 0.8;

/// Until A itself has shown its rate, the first filter must promise more: waiting costs little.
inline constexpr double earlyFilterPayoff = 0.7;

/// A smaller rise in the useful degree does not repay the Krylov space that a new filter voids.
inline constexpr double degreeGrowth = 1.5;

/// A new process takes about this many cycles, so one that is nearer to its end is left alone.
inline constexpr double cyclesOfANewProcess = 2;

/// Locking voids the Krylov space for the sake of a filter, which a costly operator needs only in a long run.
/// In such a run, too, the rate so far says more of a new filter than its forecast does.
inline constexpr double cyclesOfALongRun = 15;

/// With fewer restarts left, a new filter is taken only if the present process would not end in time.
inline constexpr int ampleRestarts = 12;

/// A ladder of degrees up to 1000 has six rungs. Far more fits mean that no ellipse suits the spectrum.
inline constexpr int maxFits = 20;

/// A filter that gains so little is stalled. It is dropped the third time.
inline constexpr StagnationTest filterStall{8, 1.5};
inline constexpr int maxFilterStalls = 2;

/// Each locked vector adds to every step of the filter.
inline constexpr int maxLocked = 64;

// Slow progress

/// Under a digit in eight cycles, a wider basis costs less than it gains.
inline constexpr StagnationTest slow{8, 10};

/// The search gives up. A basis that may not widen is given longer.
inline constexpr StagnationTest hopeless{60, 1.2};
inline constexpr StagnationTest hopelessInAFixedBasis{300, 1.2};

/// What was about to finish has stopped moving: the left side, or the last digits.
inline constexpr StagnationTest pause{2, 2};

/// Early forecasts can be far too high. Another method is offered at most this many times the work done so
/// far.
inline constexpr double forecastHorizon = 4;

// Two sides

/// At the basis limit ABLE gets fewer cycles than one side, since it may be its rounding that holds it up.
inline constexpr StagnationTest ableStall{20, 3};

/// The left residuals may be this many times the right ones.
inline constexpr double leftAllowance = leftSafetyFactor / rightSafetyFactor;

/// Where ABLE's final pairs have failed, it goes on for at least this logarithm.
inline constexpr double leastLogDistance = 0.3;

/// Ritz vectors beyond the wanted ones that a new start or a new projection takes in.
inline constexpr int guardVectors = 4;

/// The oblique projection may put this many values that mean nothing among the wanted ones.
inline constexpr int spuriousValues = 3;

/// ‖W* V - I‖ may reach this power of ε. Semi-biorthogonality allows the square of that.
inline constexpr double lossExponent = 0.25;

/// A second breakdown is unlikely to be chance, so one side goes on.
inline constexpr int maxAbleBreakdowns = 1;

/// One side breaks down only if its inner product is not one.
inline constexpr int maxArnoldiBreakdowns = 5;

// Rounding

/// A deferred step with the overlap ω has an error of ω ε ‖A‖, which must be this many times under the
/// target.
inline constexpr double overlapMargin = 200;

/// The basis is orthonormal to ω² ε. So ω is at most this power of ε: 90 in double precision, and 7 in
/// single.
inline constexpr double overlapExponent = -0.125;

/// Under this many ε, the process takes its pairs for exact, and further cycles cannot improve them.
inline constexpr double exactRelation = 100;

/// The first refinement removes most rounding errors. Later ones do without the filter, which adds its own.
inline constexpr int maxRefinements = 6;
inline constexpr int maxFilteredRefinements = 2;

/// The least target, in ε ‖A‖, for the first refinement and for later ones. The promise is 1000.
inline constexpr double refinedFloor = 300;
inline constexpr double lastFloor = 800;

// The check for missed values

/// The length of that part of ABLE's left noise which is independent of the right one. The rest is shared, so
/// that the two start blocks are far from orthogonal.
inline constexpr double ownLeftNoise = 0.7;

/// A check of its own must gain about exp(15) on one column. A search that lacks less than half goes on.
inline constexpr double affordableExclusionGap = 7;

/// By this share of its steps, going on has cost as much as that check.
inline constexpr double largestShareAfterConvergence = 0.3;

/// Values within this many targets of the last wanted one tie with it.
inline constexpr double tieMargin = 4;

}  // namespace Anasazi::detail::thresholds
