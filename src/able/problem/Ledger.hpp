#pragma once

#include <Teuchos_RCP.hpp>
#include <Teuchos_Time.hpp>
#include <functional>

#include "AnasaziAbleReport.hpp"
#include "able/space/RandomStream.hpp"

namespace Anasazi::detail {

/// How the caller watches a solve. Each may be empty.
struct Hooks {
  std::function<void(const AbleCycle&)> onCycle;
  std::function<bool()> interrupted;  ///< collective; every rank gets the same answer
  Teuchos::RCP<Teuchos::Time> restartTimer;
};

/// What the attempts of one solve add to.
struct Ledger {
  Ledger(Hooks callbacks, int seed) : hooks(std::move(callbacks)), random(seed) {}

  /// Collective. Asks the caller, and remembers a yes.
  bool pollInterrupt() { return interrupted = interrupted || (hooks.interrupted && hooks.interrupted()); }

  /// Collective. Adds an entry to the history.
  void record(AbleCycle cycle, const std::string& action, const std::string& why) {
    cycle.action = action;
    cycle.why = why;
    cycle.applies = report.applies + report.adjointApplies;
    report.history.push_back(cycle);
    if (hooks.onCycle) hooks.onCycle(cycle);
  }

  Hooks hooks;
  RandomStream random;
  AbleReport report;  ///< the methods fill in the counts, the history, the warnings and what ran
  bool interrupted = false;
  double work = 0;  ///< of the present attempt, by the cost model, and so the same on every rank
  /// Asked after each cycle of a filter, with the work that one side is predicted to need yet, in the unit
  /// of PassCost. It may be empty.
  std::function<bool(double work)> isTooCostly;
};

}  // namespace Anasazi::detail
