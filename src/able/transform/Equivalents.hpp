#pragma once

#include "able/problem/Candidates.hpp"

namespace Anasazi::detail {

/// Transforms that keep the values, one after the other.
template <class F>
class Equivalents final : public Transform<F> {
 public:
  bool empty() const { return steps_.empty(); }
  /// Collective. Appends a transform of `problem`, unless it is null, and applies it.
  void add(std::shared_ptr<const Transform<F>> step, Problem<F>& problem) {
    if (step) problem = steps_.emplace_back(std::move(step))->forward(problem);
  }

  Problem<F> forward(Problem<F> problem) const override {
    for (const auto& step : steps_) problem = step->forward(problem);
    return problem;
  }

  Eigenpairs<F> back(const Eigenpairs<F>& pairs, Side side) const override {
    Eigenpairs<F> result = pairs;
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) result = (*step)->back(result, side);
    return result;
  }

 private:
  std::vector<std::shared_ptr<const Transform<F>>> steps_;
};

}  // namespace Anasazi::detail
