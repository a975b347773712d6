#pragma once

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "able/space/Timing.hpp"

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
    const detail::Distribution vectors = AbleMultiVecKernels<S, MV>::distribution(*problem_->getInitVec());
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
    publish(findSolution());
  }
  for (const std::string& warning : report_.warnings) printer_->stream(Warnings) << warning << '\n';
  printer_->stream(FinalSummary) << report_;
  if (printer_->isVerbosity(TimingDetails)) {
    detail::summarizeTimers(AbleMultiVecKernels<S, MV>::distribution(*problem_->getInitVec()),
                            printer_->stream(TimingDetails));
  }
  return report_.converged ? Converged : Unconverged;
}

template <class S, class MV, class OP>
auto AbleChebyshevSolMgr<S, MV, OP>::findSolution() -> detail::Solution<F> {
  detail::Problem<F> problem = pose();
  if (!sorter_.is_null()) problem.wanted.ordering = detail::orderingOf(sorter_, detail::isReal<F>);
  const std::shared_ptr<detail::Ranks> ranks = Storage::ranksOf(*problem_->getInitVec());
  const auto consult = [&](const TestPtr& test) {
    ranks->together([&] { test->reset(); });
    return [this, ranks, test](const detail::Snapshot<F>& snapshot) {
      Able<S, MV, OP> view(problem_, snapshot);
      bool passed = false;
      ranks->together([&] {
        passed = test->checkStatus(&view) == Passed;
        if (printer_->isVerbosity(StatusTestDetails)) test->print(printer_->stream(StatusTestDetails));
      });
      return passed;
    };
  };
  if (!debugTest_.is_null()) problem.debugTest = consult(debugTest_);
  if (!globalTest_.is_null()) {
    problem.globalTest = [test = globalTest_, passes = consult(globalTest_)](const auto& snapshot) {
      passes(snapshot);  // the status does not count: a quorum may ask for more vectors than are wanted
      return test->whichVecs();
    };
  }
  return detail::solve(std::move(problem), options_, hooksFor(*ranks));
}

// Some ranks may have an interrupt check or a monitor, and others none.
template <class S, class MV, class OP>
detail::Hooks AbleChebyshevSolMgr<S, MV, OP>::hooksFor(detail::Ranks& ranks) const {
  detail::Hooks hooks{{}, {}, restartTimer_};
  if (ranks.any(bool(interrupted_))) {
    hooks.interrupted = [this, &ranks] {
      bool own = false;
      if (interrupted_) ranks.attempt([&] { own = interrupted_(); });
      return ranks.any(own);
    };
  }
  hooks.onCycle = [this, &ranks, watched = ranks.any(bool(monitor_))](const AbleCycle& cycle) {
    printer_->stream(IterationDetails) << cycle << std::endl;
    if (monitor_) ranks.attempt([&] { monitor_(cycle); });
    if (watched) ranks.settle();
  };
  return hooks;
}

template <class S, class MV, class OP>
void AbleChebyshevSolMgr<S, MV, OP>::publish(detail::Solution<F> solution) {
  const detail::Points& values = solution.right.values;
  detail::Block<F>& right = solution.right.vectors;
  Eigensolution<S, MV> result;
  result.numVecs = detail::count(values);
  result.Evals = detail::toValues<S>(values);
  result.index = detail::pairIndices<S>(values);
  // Each block is let go or reused once it is copied, which lowers the peak of memory.
  result.Espace = Storage::detach(right);
  const auto left = Storage::handOver(std::exchange(solution.left.vectors, {}));
  const auto approximate = Storage::handOver(std::exchange(solution.approximate.vectors, {}));
  result.Evecs = Storage::handOver(right);
  if (!right.empty()) {
    detail::RandomStream random(options_.seed);
    detail::orthonormalize(right, {}, random, std::numeric_limits<MagnitudeType>::epsilon());
    right.ranks().finish();
  }
  leftVectors_ = left;
  approximateVectors_ = approximate;
  problem_->setSolution(result);
  report_ = solution.report;
}

}  // namespace Anasazi
