#pragma once

// Orthogonal projections of a standard problem. Every function is collective.

#include "AnasaziChebyshevFilter.hpp"
#include "able/method/krylov/ConditionEstimate.hpp"
#include "able/method/projection/ValueErrors.hpp"
#include "able/problem/Candidates.hpp"

namespace Anasazi::detail {

/// Ritz vectors beyond the wanted ones that a last projection keeps, for the report and the estimates.
inline constexpr int spareRitzVectors = 6;

/// What a search ends with.
template <class F>
struct PartialSchur {
  Stop stop = Stop::finished;
  RitzPairs<F> pairs = {};    ///< of A itself, locked ones included
  Eigenpairs<F> wanted = {};  ///< the first nev of them, measured with A
  Tolerance tolerance = {};   ///< that they were to meet

  /// If there are any, the values are two-sided ones that have converged, whatever their residuals.
  std::vector<double> valueErrors = {};
  double clearance = 0;  ///< that those errors assume; see Isolation

  Points ritzValues = {};  ///< for the report, if there are more than those of the pairs
  bool checked = false;    ///< no value ranks ahead of the last one by more than the margin
  double margin = 0;
  std::vector<ConditionEstimate> conditions = {};  ///< for a solve without left vectors

  std::string process = {};
  std::optional<ChebyshevFilter> filter = {};
  RitzPairs<F> leftPairs = {};  ///< of A*, if ABLE ran

  std::vector<int> settled() const {
    return valueErrors.empty() ? wanted.passing(tolerance) : firstIndices(wanted.size());
  }
  bool holds(int nev) const { return wanted.size() >= nev && count(settled()) == wanted.size(); }
};

/// The best `number` Ritz pairs of one side, on an orthonormal basis S K and in the complement of `locked`.
template <class F>
RitzPairs<F> rayleighRitz(const Problem<F>& problem, const Combination<F>& basis, int number,
                          const Tolerance& tolerance, Side side = Side::right, const Block<F>& locked = {});

/// The best `number` Ritz pairs, or one more to complete a pair, with residuals from new applications. On the
/// left side the values are those of A*.
template <class F>
Eigenpairs<F> measureBest(const Problem<F>& problem, const RitzPairs<F>& pairs, int number,
                          Side side = Side::right);

/// Measures the wanted ones among the pairs.
template <class F>
PartialSchur<F> partialSchurOf(const Problem<F>& problem, RitzPairs<F> pairs, const Tolerance& tolerance);

/// The same for the pairs of a two-sided projection, which keep their values.
template <class F>
PartialSchur<F> withTwoSidedValues(const Pencil<F>& pencil, const PairsOfBothSides<F>& pairs,
                                   const Tolerance& tolerance);

/// The same for a new projection of A on the span of the vectors, which it takes over.
template <class F>
PartialSchur<F> projectOn(const Problem<F>& problem, const Block<F>& vectors, const Tolerance& tolerance,
                          RandomStream& random);

}  // namespace Anasazi::detail
