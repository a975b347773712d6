#pragma once

#include <optional>

#include "able/chebyshev/FilterPlanner.hpp"
#include "able/method/search/CostModel.hpp"
#include "able/method/search/Policy.hpp"

namespace Anasazi::detail {

/// The filter of a search, and the candidate to replace it. The planner fits the ellipse and bounds the
/// degree; the cost model picks the degree and the sizes.
class FilterControl {
 public:
  /// The state of a process at the end of a cycle.
  struct View {
    Points values;  ///< best first
    std::vector<double> residuals;
    int wanted = 0;
    Sizes sizes;
    int steps = 0;              ///< since the process was started
    double logDistance = 0;     ///< of the residuals from their target
    double newLogDistance = 0;  ///< the same for a new process, whose start holds noise
    bool hurried = false;       ///< cycles count, and not work
    std::optional<double> cyclesAhead = std::nullopt;  ///< at the rate of the last cycle
  };

  FilterControl(const Options& options, const Ordering& ordering, bool realProblem, double dimension);

  /// The same knowledge, of the adjoint.
  FilterControl adjoint() const;

  bool allowed() const { return allowed_; }
  bool demanded() const { return demanded_; }
  std::optional<ChebyshevFilter> filter() const;

  /// Takes in the Ritz values, and returns whether the filter has amplified unwanted ones most.
  bool observe(const Points& values, int wanted);

  /// Plans a candidate, and adds what it promises to the signs.
  void plan(const View& view, const CostModel& costs, const CostModel::Choices& choices, FilterSigns& signs);

  /// The candidate becomes the filter; there may be none. Returns the sizes that suit it.
  Sizes adopt();

  /// No filter for now, and none of what was seen of the spectrum.
  void forget();

  /// No filter from now on.
  void drop();

 private:
  std::optional<FilterPlan> boldestPlan(const View& view, bool unsafe) const;

  FilterPlanner planner_;
  double dimension_;
  bool allowed_;
  bool demanded_;
  std::optional<FilterPlan> plan_;
  std::optional<FilterPlan> candidate_;
  Sizes candidateSizes_;
  bool fittedBefore_ = false;
};

}  // namespace Anasazi::detail
