#pragma once

#include <Teuchos_RCP.hpp>
#include <Teuchos_Time.hpp>
#include <functional>
#include <memory>
#include <vector>

#include "AnasaziAbleReport.hpp"

namespace Anasazi::detail {

template <class F>
class Iteration;

/// How the caller watches and steers a solve. Each may be empty.
template <class F>
struct Hooks {
  std::function<void(const AbleCycle&)> onCycle;
  std::function<bool(const std::shared_ptr<Iteration<F>>&)> shouldStop;

  /// Asked after every step. Every rank gets the same answer.
  std::function<bool()> interrupted;

  /// A criterion in place of the tolerance. It returns the indices of the Ritz pairs that meet it.
  std::function<std::vector<int>(const std::shared_ptr<Iteration<F>>&)> accepts;

  /// Asked after every cycle, with the work that one side is predicted to need yet, in the unit of PassCost
  /// and for all rows. If it says false, the search ends unconverged.
  std::function<bool(double work)> affordable;

  Teuchos::RCP<Teuchos::Time> restartTimer;
};

}  // namespace Anasazi::detail
