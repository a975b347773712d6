#pragma once

#include <optional>
#include <string>

#include "able/search/FilterControl.hpp"
#include "able/status/Convergence.hpp"
#include "able/verification/ConditionEstimate.hpp"
#include "able/verification/ValueErrors.hpp"

namespace Anasazi::detail {

/// What a search ends with.
template <class F>
struct PartialSchur {
  RitzPairs<F> pairs;    ///< of A itself, locked ones included
  Eigenpairs<F> wanted;  ///< the first nev of them, measured with A
  Tolerance tolerance;   ///< by which they are judged
  std::string failure;   ///< why it gave up, if it did

  /// If there are any, the values are two-sided ones that have converged, whatever their residuals.
  std::vector<double> valueErrors;
  double clearance = 0;  ///< that those errors assume; see Isolation

  Points ritzValues;  ///< for the report, if there are more than those of the pairs

  bool exhaustive = false;  ///< the basis is the whole space
  bool checked = false;     ///< the search itself has shown that it missed no value

  std::vector<ConditionEstimate> conditions;  ///< for a solve without left vectors

  std::string process;
  Block<F> locked;         ///< which the filter must not see
  RitzPairs<F> leftPairs;  ///< of A*, if ABLE ran
  std::optional<FilterControl> filtering;
  std::optional<ChebyshevFilter> restartFilter;  ///< of the "restart" mode
  int basis = 0;                                 ///< the size that the search came to need
  std::optional<Sizes> sizes;                    ///< of its last process
  int cycles = 0;                                ///< of that process

  std::optional<ChebyshevFilter> filter() const { return filtering ? filtering->filter() : std::nullopt; }
  std::vector<int> converged() const {
    return valueErrors.empty() ? ConvergenceTest(tolerance).passing(wanted) : firstIndices(wanted.size());
  }
  bool holds(int nev) const { return wanted.size() >= nev && count(converged()) == wanted.size(); }
};

/// Measures the wanted ones among the pairs.
template <class F>
PartialSchur<F> partialSchurOf(Context<F>& context, RitzPairs<F> pairs, const Tolerance& tolerance);

/// The same for the pairs of a two-sided projection, which keep their values.
template <class F>
PartialSchur<F> withTwoSidedValues(Context<F>& context, const PairsOfBothSides<F>& pairs,
                                   const Tolerance& tolerance);

/// The same for a new projection of A on the span of the vectors, which it takes over.
template <class F>
PartialSchur<F> projectOn(Context<F>& context, const Block<F>& vectors, const Tolerance& tolerance);

/// Projects A on the whole space: the answer to a small problem, and the last resort for a hard one.
template <class F>
PartialSchur<F> projectWholeSpace(Context<F>& context);

}  // namespace Anasazi::detail
