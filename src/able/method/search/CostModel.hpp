#pragma once

#include <optional>
#include <vector>

#include "able/chebyshev/Separation.hpp"
#include "able/method/search/BasisLimit.hpp"
#include "able/space/OperatorCost.hpp"

namespace Anasazi::detail {

/// A way to run a process, and what it is predicted to take.
struct Forecast {
  Sizes sizes;
  int degree = 1;
  double steps = 0;
  double work = 0;

  double applications() const { return steps * sizes.block * degree; }
};

/// Predicts work from counts, and picks the sizes and the degree with the least. Work is summed over all
/// rows, in the unit of PassCost.
class CostModel {
 public:
  /// What a choice must keep to.
  struct Choices {
    int nev = 1;
    int leastBlock = 2;
    int mostBlock = 4;
    int leastBasis = 0;
  };

  /// Without a cost, the operator may hide anything up to a linear solve.
  CostModel(std::optional<OperatorCost> cost, double rows, BasisLimit limit);

  /// Takes note of a kernel that sweeps A and A* together.
  void fuse(const std::optional<OperatorCost>& bothSides) { fused_ = bothSides; }

  const BasisLimit& limit() const { return limit_; }

  /// Whether one application may outweigh all else that is done with a vector.
  bool mayBeCostly() const;

  /// Whether to put off passes through the basis, after that many applications. It may cost a few more.
  bool gainsFromDeferral(int degree, double applications) const;

  /// Of one block step, with its share of the restart.
  double stepWork(const Sizes& sizes, int degree) const;

  /// The same for both sides of ABLE.
  double ableStepWork(const Sizes& sizes, int degree) const;

  /// Whether ABLE is predicted to take no longer than two searches. A tie goes to ABLE.
  bool prefersAble(const Sizes& sizes, int degree) const;

  /// Of the projection of one block on the whole basis.
  double passWork(const Sizes& sizes) const;

  /// Of the Schur form and the Ritz vectors of a projection of that order.
  static double denseWork(int order);

  /// Of a projection on the whole space; infinite if the basis limit forbids that.
  double wholeSpaceWork() const;

  /// Whether the Ritz values are worth computing after every step.
  bool checksAreFree(const Sizes& sizes, int degree) const;

  /// The sizes for a first process: on A itself, or with the degree that an earlier search has ended on.
  Sizes firstSizes(const Choices& choices, std::optional<int> knownDegree = std::nullopt) const;

  /// For a process that has taken `stepsTaken`, and whose residuals must still fall by exp(logDistance).
  Forecast forecast(const Sizes& sizes, int degree, const Separation& separation, double logDistance,
                    int stepsTaken = 0) const;

  /// The cheapest new filtered process, with an odd degree in the range. `present` is for going on as before.
  std::optional<Forecast> bestFiltered(const Choices& choices, int leastDegree, int mostDegree,
                                       const Separation& separation, double logDistance,
                                       const Forecast& present) const;

 private:
  std::vector<Sizes> candidates(const Choices& choices) const;

  bool known_;
  OperatorCost cost_;
  std::optional<OperatorCost> fused_;
  double rows_;
  BasisLimit limit_;
};

}  // namespace Anasazi::detail
