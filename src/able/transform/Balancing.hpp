#pragma once

#include "able/problem/Candidates.hpp"

namespace Anasazi::detail {

/// D⁻¹ A D and D⁻¹ M D, for a diagonal D.
template <class F>
class Balancing final : public Transform<F> {
 public:
  /// The balanced problem is solved this much tighter. D stretches a residual and its vector differently,
  /// and it suits the largest values: a slow mode of a stiff oscillator gets the condition ω_max / 2ω.
  static constexpr double margin = 1000;

  /// Collective. Null if there are no entries, or if balancing would gain too little and is not demanded.
  static std::unique_ptr<Transform<F>> of(const Pencil<F>& pencil, bool always) {
    auto d = pencil.entries && !pencil.hermitian ? pencil.entries->balancingScales(always) : std::nullopt;
    return d ? std::make_unique<Balancing>(*pencil.entries, std::move(*d)) : nullptr;
  }

  Balancing(const Entries<F>& entries, std::vector<double> d) : d_(std::move(d)) {
    std::vector<double> inverse = d_;
    for (double& scale : inverse) scale = 1 / scale;
    balanced_ = entries.scaled(inverse, d_);
  }

  Problem<F> forward(Problem<F> problem) const override {
    problem.pencil = balanced_;
    problem.start = problem.start.copy();
    balanced_.entries->scaleRows(problem.start, d_, -1);
    problem.tolerance = problem.tolerance.withNorms(0, 0);
    problem.tolerance.tol /= margin;
    return problem;
  }

  Eigenpairs<F> back(const Eigenpairs<F>& pairs, Side side) const override {
    balanced_.entries->scaleRows(pairs.vectors, d_, side == Side::right ? 1 : -1);
    return {pairs.values, pairs.vectors};
  }

 private:
  std::vector<double> d_;
  Pencil<F> balanced_;
};

}  // namespace Anasazi::detail
