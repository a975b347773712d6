#include "able/search/Iteration.hpp"

#include <Teuchos_TimeMonitor.hpp>
#include <utility>

namespace Anasazi::detail {

template <class F>
Iteration<F>::Iteration(Context<F>& context, ProcessSetup<F> setup, const Block<F>& rightStart,
                        const Block<F>& leftStart)
    : context_(context), process_(std::move(setup), rightStart, leftStart, context.random.nextSeed()) {}

template <class F>
void Iteration<F>::step() {
  right_ = left_ = std::nullopt;
  process_.step();
  const double columns = process_.right().blockSize() * (process_.twoSided() ? 2.0 : 1.0);
  const double perRow =
      (filter() ? filter()->degree : 1) * context_.operatorCost() + 8.0 * process_.right().size();
  context_.ledger->flops += columns * perRow * static_cast<double>(context_.dimension());
  ++context_.ledger->iterations;
  if (const auto& asked = context_.ledger->hooks.interrupted; asked && asked())
    context_.ledger->interrupted = true;
}

template <class F>
void Iteration<F>::fill(int leastSize, const std::function<bool()>& enough) {
  while (canStep()) {
    step();
    if (context_.ledger->interrupted) return;
    if (enough && canStep() && process_.right().size() >= leastSize && worthALook() && enough()) return;
  }
}

template <class F>
bool Iteration<F>::worthALook() const {
  const double stepCost = static_cast<double>(context_.dimension()) * context_.operatorCost() *
                          (filter() ? filter()->degree : 1) * (context_.costIsKnown() ? 1 : 1000);
  return stepCost > 1e6 + 500 * std::pow(process_.right().size(), 3);
}

// An error that is spread over the spectrum gives a residual with A of about ‖A‖ / 2|θ| times that with p(A).
template <class F>
bool Iteration<F>::looksConverged(int number, double aim) const {
  const auto sideConverged = [&](const KrylovBasis<F>& side) {
    Schur<F> form(side.t());
    const int width = form.moveToFront(mostWanted(form.values(), number));
    Matrix<F> residual = side.c() * form.z().columns(0, width);
    if (filter())
      residual =
          residual * (F(context_.tolerance.norm / 2) * pseudoInverse(form.t().block(0, 0, width, width)));
    return residual.norm() <= aim;
  };
  return sideConverged(process_.right()) && (!process_.twoSided() || sideConverged(process_.left()));
}

template <class F>
std::vector<int> Iteration<F>::mostWanted(const Points& values, int number) const {
  return (filter() ? Ordering("LM", isReal<F>) : context_.ordering).best(values, number);
}

template <class F>
Points Iteration<F>::restart(int keep) {
  return restart([&](const Points& values) { return mostWanted(values, keep); });
}

template <class F>
Points Iteration<F>::restart(const typename Process<F>::Selection& select) {
  right_ = left_ = std::nullopt;
  context_.ledger->flops += 50 * std::pow(process_.right().size(), 3);
  std::optional<Teuchos::TimeMonitor> timing;
  if (const auto& timer = context_.ledger->hooks.restartTimer; !timer.is_null()) timing.emplace(*timer);
  return process_.restart(select);
}

template <class F>
const RitzPairs<F>& Iteration<F>::ritzPairs() {
  if (!right_) right_ = project(process_.right(), false);
  return *right_;
}

template <class F>
const RitzPairs<F>& Iteration<F>::leftRitzPairs() {
  if (!left_) left_ = project(process_.left(), true);
  return *left_;
}

template <class F>
RitzPairs<F> Iteration<F>::project(const KrylovBasis<F>& side, bool left) {
  if (side.size() == 0) return {};  // NOLINT(readability-container-size-empty): empty() means no storage
  if (!filter() && !process_.twoSided()) {
    RitzPairs<F> pairs(side.vectors(), process_.schur(), context_.ordering, context_.tolerance, side.size());
    pairs.setResidualsFromRelation(side.h());
    for (const Complex value : pairs.values()) {
      context_.tolerance.norm = std::max(context_.tolerance.norm, std::abs(value));
    }
    return pairs;
  }
  Block<F> basis = side.vectors(), image;
  if (process_.twoSided()) {
    basis = basis.copy();
    const Matrix<F> factor = orthonormalize(basis, {}, context_.random, context_.problem.epsilon).r;
    if (!filter()) image = side.image().transform(pseudoInverse(factor));
  }
  if (filter()) {
    image = (*(left ? context_.problem.adjoint : context_.problem.op))(basis);
    image.projectOut(process_.setup().locked);
  }
  return context_.rayleighRitz(basis, image, side.size(), left);
}

template <class F>
double Iteration<F>::relationResidual(int number) const {
  Schur<F> form = process_.schur();
  const int width = form.moveToFront(mostWanted(form.values(), number));
  const double scale = filter() ? form.t().norm() : context_.tolerance.norm;
  return (process_.right().c() * form.z().columns(0, width)).norm() / scale;
}

template <class F>
AbleCycle Iteration<F>::describe() const {
  AbleCycle cycle;
  cycle.blockSize = process_.right().blockSize();
  cycle.basisSize = process_.setup().capacity;
  cycle.twoSided = process_.twoSided();
  cycle.filter = filter();
  return cycle;
}

template class Iteration<double>;
template class Iteration<Complex>;

}  // namespace Anasazi::detail
