#pragma once

#include "AnasaziAble.hpp"

#include "able/status/Convergence.hpp"

namespace Anasazi {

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
  iteration_ = nullptr;
}

template <class S, class MV, class OP>
void Able<S, MV, OP>::setAuxVecs(const Teuchos::Array<Teuchos::RCP<const MV>>& auxVecs) {
  auxVecs_ = auxVecs;
  iteration_ = nullptr;
}

template <class S, class MV, class OP>
Teuchos::Array<Teuchos::RCP<const MV>> Able<S, MV, OP>::getAuxVecs() const {
  if (auxVecs_) return *auxVecs_;
  return Teuchos::Array<Teuchos::RCP<const MV>>(problem_->getAuxVecs().is_null() ? 0 : 1,
                                                problem_->getAuxVecs());
}

template <class S, class MV, class OP>
void Able<S, MV, OP>::start(const MV* right, const MV* left) {
  iteration_ = nullptr;
  if (right != nullptr) {
    options_.blockSize = MultiVecTraits<S, MV>::GetNumberVecs(*right);
    if (MultiVecTraits<S, MV>::GetNumberVecs(*left) != options_.blockSize) {
      throw AbleParameterError("the right and the left start block must have the same width");
    }
  }
  detail::Problem<F> problem = detail::translate(*problem_, adjoint_, options_);
  const auto copy = [&](const MV& vectors) { return Storage::copyBeside(problem.initial, vectors); };
  problem.auxiliary = {};
  for (const auto& vectors : getAuxVecs()) problem.auxiliary = join(problem.auxiliary, copy(*vectors));
  context_ = std::make_shared<detail::Context<F>>(problem, options_,
                                                  detail::orderingOf(sorter_, options_, detail::isReal<S>));
  detail::ProcessSetup<F> setup = context_->processSetup(getMaxSubspaceDim());
  setup.filter = filter_;
  if (setup.capacity + getBlockSize() > context_->dimension()) {
    throw AbleParameterError("the basis and one more block must fit in the space; lower \"Num Blocks\"");
  }
  const detail::Block<F> v = right != nullptr ? copy(*right) : context_->mix(problem.initial, getBlockSize());
  const detail::Block<F> w = !context_->twoSided() ? detail::Block<F>() : left != nullptr ? copy(*left) : v;
  iteration_ = std::make_shared<detail::Iteration<F>>(*context_, setup, v, w);
}

template <class S, class MV, class OP>
void Able<S, MV, OP>::iterate() {
  if (!isInitialized()) initialize();
  detail::Ranks& ranks = running().context().problem.initial.ranks();
  const auto passes = [&] {
    bool passed = false;
    if (!tester_.is_null()) ranks.together([&] { passed = tester_->checkStatus(this) == Passed; });
    return passed;
  };
  if (passes()) return;
  iteration_->iterate([&] {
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
  iteration_->catchUp();
}

template <class S, class MV, class OP>
double Able<S, MV, OP>::getBiorthogonalityLoss() const {
  return running().process().biorthogonalityLoss();
}

template <class S, class MV, class OP>
auto Able<S, MV, OP>::running() const -> detail::Iteration<F>& {
  if (!iteration_) throw AbleError("call initialize() first");
  return *iteration_;
}

template <class S, class MV, class OP>
auto Able<S, MV, OP>::ritzPairs() -> const detail::RitzPairs<F>& {
  static const detail::RitzPairs<F> none;
  return iteration_ ? iteration_->ritzPairs() : none;
}

template <class S, class MV, class OP>
std::vector<Value<S>> Able<S, MV, OP>::getRitzValues() {
  return detail::toValues<S>(ritzPairs().values());
}

template <class S, class MV, class OP>
std::vector<int> Able<S, MV, OP>::getRitzIndex() {
  return detail::pairIndices<S>(ritzPairs().values());
}

template <class S, class MV, class OP>
Teuchos::RCP<const MV> Able<S, MV, OP>::getRitzVectors() {
  return Storage::handOver(ritzPairs().vectors(ritzPairs().size()));
}

template <class S, class MV, class OP>
auto Able<S, MV, OP>::getResNorms() -> std::vector<MagnitudeType> {
  return {ritzPairs().residuals().begin(), ritzPairs().residuals().end()};
}

template <class S, class MV, class OP>
auto Able<S, MV, OP>::measure(int number, bool left) -> detail::Eigenpairs<F> {
  if (getCurSubspaceDim() == 0 || (left && !isTwoSided())) return {};
  return detail::measure(running().context(), left ? running().leftRitzPairs() : ritzPairs(), number, left);
}

template <class S, class MV, class OP>
auto Able<S, MV, OP>::trueResiduals(int number, bool left) -> std::vector<MagnitudeType> {
  const std::vector<double> residuals = measure(number, left).residuals;
  return {residuals.begin(), residuals.end()};
}

template <class S, class MV, class OP>
AbleState<S, MV> Able<S, MV, OP>::getState() const {
  const detail::KrylovBasis<F>&right = running().process().right(), &left = running().process().left();
  return {Storage::release(right.vectors()), Storage::release(right.next()),
          Storage::release(left.vectors()),  Storage::release(left.next()),
          detail::toTeuchos<S>(right.h()),   detail::toTeuchos<S>(left.h())};
}

template <class S, class MV, class OP>
void Able<S, MV, OP>::resetNumIters() {
  if (iteration_) iteration_->context().ledger->iterations = 0;
}

template <class S, class MV, class OP>
int Able<S, MV, OP>::getMaxSubspaceDim() const {
  if (iteration_) return iteration_->process().setup().capacity;
  if (options_.numBlocks) return *options_.numBlocks * getBlockSize();
  const int nev = problem_->getNEV();
  return detail::BasisLimit(options_, nev).fit({nev, getBlockSize(), 2 * nev + 20}).basis;
}

template <class S, class MV, class OP>
int Able<S, MV, OP>::getBlockSize() const {
  return iteration_ ? iteration_->process().right().blockSize() : options_.blockSize.value_or(2);
}

template <class S, class MV, class OP>
void Able<S, MV, OP>::currentStatus(std::ostream& os) {
  os << "Able: " << getNumIters() << " steps, block size " << getBlockSize() << ", basis "
     << getCurSubspaceDim() << " of " << getMaxSubspaceDim() << '\n';
  for (int j = 0; j < std::min(problem_->getNEV(), ritzPairs().size()); ++j) {
    os << "  " << ritzPairs().values()[j] << "  residual " << ritzPairs().residuals()[j] << '\n';
  }
}

}  // namespace Anasazi
