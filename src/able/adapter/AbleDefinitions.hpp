#pragma once

#include "AnasaziAble.hpp"
#include "able/space/RandomBlocks.hpp"

namespace Anasazi {

/// \cond
template <class S, class MV, class OP>
struct Able<S, MV, OP>::Own {
  Own(detail::Problem<F> posed, const detail::Options& options)
      : problem(std::move(posed)),
        ledger({}, options.seed),
        costs(detail::prepareIteration(problem, options, ledger)) {}

  detail::Problem<F> problem;
  detail::Ledger ledger;
  detail::CostModel costs;
  std::optional<detail::Iteration<F>> iteration;
};
/// \endcond

template <class S, class MV, class OP>
Able<S, MV, OP>::Able(ProblemPtr problem, Teuchos::RCP<SortManager<MagnitudeType>> sorter,
                      Teuchos::RCP<OutputManager<S>> printer, TestPtr tester,
                      const Teuchos::ParameterList& parameters)
    : problem_(std::move(problem)),
      sorter_(std::move(sorter)),
      printer_(std::move(printer)),
      tester_(std::move(tester)),
      options_(detail::parseOptions(parameters)) {
  detail::requireSet(problem_);
  options_.semiBiorthogonal = options_.semiBiorthogonal.value_or(false);  // its callers read the bases
}

template <class S, class MV, class OP>
void Able<S, MV, OP>::setBlockSize(int blockSize) {
  if (blockSize < 1) throw AbleParameterError("the block size must be at least 1");
  options_.blockSize = blockSize;
  own_ = nullptr;
}

template <class S, class MV, class OP>
void Able<S, MV, OP>::setAuxVecs(const Teuchos::Array<Teuchos::RCP<const MV>>& auxVecs) {
  auxVecs_ = auxVecs;
  own_ = nullptr;
}

template <class S, class MV, class OP>
Teuchos::Array<Teuchos::RCP<const MV>> Able<S, MV, OP>::getAuxVecs() const {
  if (auxVecs_) return *auxVecs_;
  return Teuchos::Array<Teuchos::RCP<const MV>>(problem_->getAuxVecs().is_null() ? 0 : 1,
                                                problem_->getAuxVecs());
}

template <class S, class MV, class OP>
void Able<S, MV, OP>::start(const MV* right, const MV* left, const AbleState<S, MV>* saved) {
  using Block = detail::Block<F>;
  own_ = nullptr;
  if (right != nullptr) {
    options_.blockSize = MultiVecTraits<S, MV>::GetNumberVecs(*right);
    if (MultiVecTraits<S, MV>::GetNumberVecs(*left) != options_.blockSize) {
      throw AbleParameterError("the right and the left start block must have the same width");
    }
  }
  detail::Problem<F> problem = detail::poseStandard(*problem_, adjoint_, options_);
  if (!sorter_.is_null()) problem.wanted.ordering = detail::orderingOf(sorter_, detail::isReal<S>);
  const auto copy = [start = problem.start](const MV& vectors) {
    return Storage::copyBeside(start, vectors);
  };
  problem.auxiliary = {};
  for (const auto& vectors : getAuxVecs()) problem.auxiliary = join(problem.auxiliary, copy(*vectors));
  const auto own = std::make_shared<Own>(std::move(problem), options_);

  detail::ProcessSetup<F> setup = detail::processSetup(
      own->problem, std::max(getMaxSubspaceDim(), saved != nullptr ? saved->H.numCols() : 0));
  setup.filter = filter_;
  if (setup.capacity + getBlockSize() > own->problem.dimension()) {
    throw AbleParameterError("the basis and one more block must fit in the space; lower \"Num Blocks\"");
  }
  const Block& initial = own->problem.start;
  const Block v = right != nullptr
                      ? copy(*right)
                      : detail::RandomBlocks<F>(initial, own->ledger.random).mix(initial, getBlockSize());
  const Block w = !own->problem.seeksLeftVectors() ? Block() : left != nullptr ? copy(*left) : v;
  auto process = detail::startProcess<F>(setup, options_, {v, w}, own->ledger.random);
  if (saved != nullptr) {
    process->resume({join(copy(*saved->V), v), join(copy(*saved->W), w)}, detail::fromTeuchos(saved->H),
                    detail::fromTeuchos(saved->G));
  }
  own->iteration.emplace(own->problem, own->costs, own->ledger, std::move(process));
  own_ = own;
}

template <class S, class MV, class OP>
void Able<S, MV, OP>::initialize(const AbleState<S, MV>& state) {
  const auto widthOf = [](const Teuchos::RCP<const MV>& x) {
    return x.is_null() ? 0 : MultiVecTraits<S, MV>::GetNumberVecs(*x);
  };
  const int size = widthOf(state.V), block = widthOf(state.nextV);
  const auto fits = [&](const auto& h) { return h.numCols() == size && h.numRows() == size + block; };
  if (block == 0 || widthOf(state.W) != size || widthOf(state.nextW) != block || !fits(state.H) ||
      !fits(state.G))
    throw AbleParameterError("the parts of the state do not fit each other; give what getState() returned");
  start(state.nextV.get(), state.nextW.get(), size > 0 ? &state : nullptr);
}

template <class S, class MV, class OP>
void Able<S, MV, OP>::iterate() {
  if (!isInitialized()) initialize();
  detail::Iteration<F>& iteration = running();
  detail::Ranks& ranks = own_->problem.start.ranks();
  const auto passes = [&] {
    bool passed = false;
    if (!tester_.is_null()) ranks.together([&] { passed = tester_->checkStatus(this) == Passed; });
    return passed;
  };
  if (passes()) return;
  iteration.iterate([&] {
    if (!printer_.is_null() && printer_->isVerbosity(IterationDetails)) {
      currentStatus(printer_->stream(IterationDetails));
    }
    return passes();
  });
  ranks.finish();
}

template <class S, class MV, class OP>
void Able<S, MV, OP>::restart(int keep) {
  running().restart(keep);
  running().catchUp();
}

template <class S, class MV, class OP>
auto Able<S, MV, OP>::running() const -> detail::Iteration<F>& {
  if (!own_)
    throw AbleError(view_ != nullptr ? "a status test cannot steer the iteration of a solver manager"
                                     : "call initialize() first");
  return *own_->iteration;
}

template <class S, class MV, class OP>
auto Able<S, MV, OP>::state() const -> detail::MethodState<F> {
  return view_ != nullptr ? view_->state : own_ ? running().state() : detail::MethodState<F>();
}

template <class S, class MV, class OP>
auto Able<S, MV, OP>::process() const -> const detail::Process<F>* {
  return view_ != nullptr ? view_->state.process : &running().process();
}

template <class S, class MV, class OP>
auto Able<S, MV, OP>::snapshot() const -> detail::Snapshot<F> {
  return view_ != nullptr ? *view_ : own_ ? running().snapshot() : detail::Snapshot<F>();
}

template <class S, class MV, class OP>
Teuchos::RCP<const MV> Able<S, MV, OP>::ritzVectors() const {
  const detail::Snapshot<F> now = snapshot();
  return now.values.empty() ? Teuchos::null : Storage::handOver(now.vectors(detail::count(now.values)));
}

template <class S, class MV, class OP>
auto Able<S, MV, OP>::trueResiduals(int number, detail::Side side) const -> std::vector<MagnitudeType> {
  const detail::Snapshot<F> now = snapshot();
  return magnitudes(now.values.empty() ? std::vector<double>() : now.measure(number, side).residuals);
}

template <class S, class MV, class OP>
AbleState<S, MV> Able<S, MV, OP>::getState() const {
  if (process() == nullptr) {
    const Teuchos::RCP<const MV> vectors = ritzVectors();
    return {vectors, Teuchos::null, vectors, Teuchos::null, {}, {}};
  }
  const detail::KrylovBasis<F>&right = process()->right(), &left = process()->left();
  return {Storage::release(right.vectors()), Storage::release(right.next()),
          Storage::release(left.vectors()),  Storage::release(left.next()),
          detail::toTeuchos<S>(right.h()),   detail::toTeuchos<S>(left.h())};
}

template <class S, class MV, class OP>
void Able<S, MV, OP>::resetNumIters() {
  if (own_) own_->ledger.report.iterations = 0;
}

template <class S, class MV, class OP>
int Able<S, MV, OP>::getMaxSubspaceDim() const {
  if (isInitialized()) return state().capacity;
  if (options_.numBlocks) return *options_.numBlocks * getBlockSize();
  const int nev = problem_->getNEV();
  return detail::BasisLimit(options_, nev).fit({nev, getBlockSize(), 2 * nev + 20}).basis;
}

template <class S, class MV, class OP>
void Able<S, MV, OP>::currentStatus(std::ostream& os) {
  os << "Able: " << getNumIters() << " steps, block size " << getBlockSize() << ", basis "
     << getCurSubspaceDim() << " of " << getMaxSubspaceDim() << '\n';
  const detail::Snapshot<F> now = snapshot();
  for (int j = 0; j < std::min(problem_->getNEV(), detail::count(now.values)); ++j)
    os << "  " << now.values[j] << "  residual " << now.residuals[j] << '\n';
}

}  // namespace Anasazi
