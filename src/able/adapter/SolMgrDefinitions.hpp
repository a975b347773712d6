#pragma once

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "able/adapter/Reformulations.hpp"
#include "able/solver/Timing.hpp"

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
      solveTimer_(Teuchos::rcp(new Teuchos::Time("Anasazi: AbleChebyshevSolMgr::solve()"))),
      restartTimer_(Teuchos::rcp(new Teuchos::Time("Anasazi: AbleChebyshevSolMgr restarting"))) {
  detail::requireSet(problem_);
  auto stream = detail::objectParameter<Teuchos::FancyOStream>(parameters, "Output Stream");
  if (stream.is_null()) {
    stream = OutputStreamTraits<OP>::getOutputStream(*problem_->getOperator(), options_.outputProcessor);
    // The default traits count the ranks of MPI_COMM_WORLD.
    const detail::Distribution vectors = detail::DistributionKernel<S, MV>::of(*problem_->getInitVec());
    if (vectors.showsSeveralRanks()) {
      stream->setProcRankAndSize(vectors.comm->getRank(), vectors.comm->getSize());
      stream->setOutputToRootOnly(stream->getOutputToRootOnly());  // which applies the new rank
    }
  }
  printer_ = Teuchos::rcp(new OutputManager<S>(options_.verbosity, stream));
}

template <class S, class MV, class OP>
ReturnType AbleChebyshevSolMgr<S, MV, OP>::solve() {
  publish({});  // in case of an exception
  {
    const detail::Timing timing(*solveTimer_);
    detail::requireSet(problem_);
    publish(findReformulatedSolution());
  }
  for (const std::string& warning : report_.warnings) printer_->stream(Warnings) << warning << '\n';
  printer_->stream(FinalSummary) << report_;
  if (printer_->isVerbosity(TimingDetails)) {
    detail::summarizeTimers(detail::DistributionKernel<S, MV>::of(*problem_->getInitVec()),
                            printer_->stream(TimingDetails));
  }
  return report_.converged ? Converged : Unconverged;
}

template <class S, class MV, class OP>
auto AbleChebyshevSolMgr<S, MV, OP>::hooks() -> detail::Hooks<F> {
  const std::shared_ptr<detail::Ranks> ranks = Storage::ranksOf(*problem_->getInitVec());
  const auto consult = [this, ranks](const TestPtr& test) {
    ranks->together([&] { test->reset(); });
    return [this, ranks, test](const std::shared_ptr<detail::Iteration<F>>& iteration) {
      iteration->ritzPairs();  // so that asking for values and residuals needs no communication
      Able<S, MV, OP> view(problem_, iteration);
      bool passed = false;
      ranks->together([&] {
        passed = test->checkStatus(&view) == Passed;
        if (printer_->isVerbosity(StatusTestDetails)) test->print(printer_->stream(StatusTestDetails));
      });
      return passed;
    };
  };
  detail::Hooks<F> result;
  result.restartTimer = restartTimer_;
  // Some ranks may have an interrupt check or a monitor, and others none.
  if (ranks->any(bool(interrupted_))) {
    result.interrupted = [this, ranks] {
      bool own = false;
      if (interrupted_) ranks->attempt([&] { own = interrupted_(); });
      return ranks->any(own);
    };
  }
  result.onCycle = [this, ranks, watched = ranks->any(bool(monitor_))](const AbleCycle& cycle) {
    printer_->stream(IterationDetails) << cycle << std::endl;
    if (monitor_) ranks->attempt([&] { monitor_(cycle); });
    if (watched) ranks->settle();
  };
  if (!debugTest_.is_null()) result.shouldStop = consult(debugTest_);
  if (!globalTest_.is_null()) {
    result.accepts = [test = globalTest_, passes = consult(globalTest_)](const auto& iteration) {
      passes(iteration);  // the status does not count: a quorum may ask for more vectors than are wanted
      return test->whichVecs();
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
  result.Espace = Storage::detach(solution.right);
  const auto left = Storage::handOver(std::exchange(solution.left, {}));
  const auto approximate = Storage::handOver(std::exchange(solution.approximate, {}));
  result.Evecs = Storage::handOver(solution.right);
  if (!solution.right.empty()) {
    detail::RandomStream random(options_.seed);
    detail::orthonormalize(solution.right, {}, random, std::numeric_limits<MagnitudeType>::epsilon());
    solution.right.ranks().finish();
  }
  leftVectors_ = left;
  approximateVectors_ = approximate;
  problem_->setSolution(result);
  report_ = solution.report;
}

}  // namespace Anasazi
