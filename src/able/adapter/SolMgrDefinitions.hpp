#pragma once

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "able/adapter/Reformulations.hpp"

namespace Anasazi {
namespace detail {

/// Null if the key is absent.
template <class Object>
Teuchos::RCP<Object> objectParameter(const Teuchos::ParameterList& list, const std::string& key) {
  if (!list.isParameter(key)) return Teuchos::null;
  if (!list.isType<Teuchos::RCP<Object>>(key) || list.get<Teuchos::RCP<Object>>(key).is_null()) {
    throw AbleParameterError('"' + key + "\" must be a non-null " +
                             Teuchos::TypeNameTraits<Teuchos::RCP<Object>>::name());
  }
  return list.get<Teuchos::RCP<Object>>(key);
}

}  // namespace detail

template <class S, class MV, class OP>
AbleChebyshevSolMgr<S, MV, OP>::AbleChebyshevSolMgr(const ProblemPtr& problem,
                                                    const Teuchos::ParameterList& parameters)
    : problem_(problem),
      options_(detail::parseOptions(parameters)),
      sorter_(detail::objectParameter<SortManager<MagnitudeType>>(parameters, "Sort Manager")),
      solveTimer_(Teuchos::TimeMonitor::getNewTimer("Anasazi: AbleChebyshevSolMgr::solve()")),
      restartTimer_(Teuchos::TimeMonitor::getNewTimer("Anasazi: AbleChebyshevSolMgr restarting")) {
  detail::requireSet(problem_);
  auto stream = detail::objectParameter<Teuchos::FancyOStream>(parameters, "Output Stream");
  if (stream.is_null()) {
    stream = OutputStreamTraits<OP>::getOutputStream(*problem_->getOperator(), options_.outputProcessor);
  }
  printer_ = Teuchos::rcp(new OutputManager<S>(options_.verbosity, stream));
}

template <class S, class MV, class OP>
ReturnType AbleChebyshevSolMgr<S, MV, OP>::solve() {
  publish({});  // in case of an exception
  {
    const Teuchos::TimeMonitor timing(*solveTimer_);
    detail::requireSet(problem_);
    publish(findReformulatedSolution());
  }
  for (const std::string& warning : report_.warnings) printer_->stream(Warnings) << warning << '\n';
  printer_->stream(FinalSummary) << report_;
  if (printer_->isVerbosity(TimingDetails)) Teuchos::TimeMonitor::summarize(printer_->stream(TimingDetails));
  return report_.converged ? Converged : Unconverged;
}

template <class S, class MV, class OP>
auto AbleChebyshevSolMgr<S, MV, OP>::hooks() -> detail::Hooks<F> {
  const auto consult = [this](const TestPtr& test) {
    test->reset();
    return [this, test](const std::shared_ptr<detail::Iteration<F>>& iteration) {
      Able<S, MV, OP> view(problem_, iteration);
      const bool passed = test->checkStatus(&view) == Passed;
      if (printer_->isVerbosity(StatusTestDetails)) test->print(printer_->stream(StatusTestDetails));
      return passed;
    };
  };
  detail::Hooks<F> result;
  result.restartTimer = restartTimer_;
  result.interrupted = interrupted_;
  result.onCycle = [this](const AbleCycle& cycle) {
    printer_->stream(IterationDetails) << cycle << std::endl;
    if (monitor_) monitor_(cycle);
  };
  if (!debugTest_.is_null()) result.shouldStop = consult(debugTest_);
  if (!globalTest_.is_null()) {
    result.accepts = [test = globalTest_, passes = consult(globalTest_)](const auto& iteration) {
      return passes(iteration) ? test->whichVecs() : std::vector<int>();
    };
  }
  return result;
}

template <class S, class MV, class OP>
void AbleChebyshevSolMgr<S, MV, OP>::publish(detail::Solution<F> solution) {
  detail::Points values;
  for (const AbleEigenvalue& entry : solution.report.eigenvalues) values.push_back(entry.value);
  Eigensolution<S, MV> result;
  result.numVecs = detail::count(values);
  result.Evals = detail::toValues<S>(values);
  result.index = detail::pairIndices<S>(values);
  // Each block is let go or reused once it is copied, which lowers the peak of memory.
  solution.right = Storage::detach(solution.right);
  leftVectors_ = Storage::release(std::exchange(solution.left, {}));
  approximateVectors_ = Storage::release(std::exchange(solution.approximate, {}));
  result.Evecs = Storage::release(solution.right);
  detail::RandomStream random(options_.seed);
  detail::orthonormalize(solution.right, {}, random, std::numeric_limits<MagnitudeType>::epsilon());
  result.Espace = Storage::release(solution.right);
  problem_->setSolution(result);
  report_ = solution.report;
}

}  // namespace Anasazi
