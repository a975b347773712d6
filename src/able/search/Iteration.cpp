#include "able/search/Iteration.hpp"

#include <utility>

#include "AnasaziAbleErrors.hpp"
#include "able/report/Phase.hpp"
#include "able/search/Thresholds.hpp"
#include "able/solver/Timing.hpp"

namespace Anasazi::detail {

template <class F>
Iteration<F>::Iteration(Context<F>& context, ProcessSetup<F> setup, const Block<F>& rightStart,
                        const Block<F>& leftStart, std::optional<double> targetFloor)
    : context_(context),
      process_(std::move(setup), rightStart, leftStart, context.random.nextSeed()),
      targetFloor_(targetFloor.value_or(context.tolerance().targetFloor)) {}

template <class F>
void Iteration<F>::iterate(const std::function<bool()>& passes) {
  while (canStep()) {
    step();
    if (context_.ledger->interrupted || (passes && passes())) break;
  }
  catchUp();
}

template <class F>
void Iteration<F>::defer(double target) {
  using namespace thresholds;
  // The caller's status tests may read the basis on some ranks only, and forming it is collective.
  const Hooks<F>& hooks = context_.ledger->hooks;
  const bool pays =
      context_.costs.gainsFromDeferral(degree(), static_cast<double>(context_.ledger->applies()));
  const bool allowed = pays && !hooks.accepts && !hooks.shouldStop;
  if (!std::isfinite(target)) target = tolerance().target(context_.ledger->norm);
  const double most = std::pow(context_.problem.epsilon, overlapExponent);
  process_.defer(allowed ? std::min(most, target / tolerance().rounding() / overlapMargin) : 0);
}

template <class F>
void Iteration<F>::step() {
  right_ = left_ = std::nullopt;
  process_.step();
  ++steps_;
  Ledger<F>& ledger = *context_.ledger;
  ledger.work += stepWork();
  ++ledger.iterations;
  if (ledger.hooks.interrupted && ledger.hooks.interrupted()) ledger.interrupted = true;
}

template <class F>
Sizes Iteration<F>::sizes() const {
  const int capacity = process_.setup().capacity;
  return {std::min(context_.problem.nev, capacity / 2), process_.right().blockSize(), capacity};
}

template <class F>
double Iteration<F>::stepWork() const {
  return (process_.twoSided() ? 2 : 1) * context_.costs.stepWork(sizes(), degree());
}

template <class F>
double Iteration<F>::relativeLookCost() const {
  const double pass = process_.isBehind() ? context_.costs.passWork(sizes()) : 0;
  const bool free = context_.costs.looksAreFree(sizes(), degree());
  return (pass + (free ? 0 : CostModel::denseWork(process_.right().size()))) / stepWork();
}

template <class F>
Points Iteration<F>::imagesOf(Points values) const {
  for (Complex& z : values) z = filter() ? (*filter())(z) : z;
  return values;
}

// An error that is spread over the spectrum gives a residual with A of about ‖A‖ / 2|θ| times that with p(A).
template <class F>
double Iteration<F>::estimatedLogDistance(int number, double smallestTarget) const {
  const Tolerance aim = tolerance();
  const auto distanceOf = [&](const KrylovBasis<F>& side, const Schur<F>& form, bool left) {
    const Eigensystem system(form);
    Points values = system.values();
    for (Complex& z : values) z = left && !isReal<F> ? std::conj(z) : z;
    const bool known = count(context_.knownValues) == number;
    const Matrix<Complex> c = side.c().toComplex();
    double largest = std::numeric_limits<double>::min();
    for (const int i :
         known ? nearestTo(values, imagesOf(context_.knownValues)) : mostWanted(values, number)) {
      const double target =
          filter() ? smallestTarget * 2 * std::abs(values[i]) / aim.norm : aim.target(values[i]);
      largest = std::max(largest, (c * system.eigenvector(i)).norm() / target);
    }
    return std::log(largest);
  };
  const double right = distanceOf(process_.right(), process_.schur(), false);
  if (!process_.twoSided()) return right;
  return std::max(right, distanceOf(process_.left(), Schur<F>(process_.left().t()), true));
}

template <class F>
std::vector<int> Iteration<F>::mostWanted(const Points& values, int number) const {
  return (filter() ? Ordering("LM", isReal<F>) : context_.ordering).best(values, number);
}

template <class F>
Points Iteration<F>::restart(int keep) {
  if (keep < 0) throw AbleParameterError("a restart cannot keep " + std::to_string(keep) + " vectors");
  const Phase phase("Able::restart");
  right_ = left_ = std::nullopt;
  std::optional<Timing> timing;
  if (const auto& timer = context_.ledger->hooks.restartTimer; !timer.is_null()) timing.emplace(*timer);
  return process_.restart([&](const Points& values) { return mostWanted(values, keep); });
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
  const Phase phase("Able::Ritz pairs");
  if (side.size() == 0) return {};  // NOLINT(readability-container-size-empty): empty() means no storage
  if (projectsForFree()) {
    for (const Complex value : process_.schur().values())
      context_.ledger->norm = std::max(context_.ledger->norm, std::abs(value));
    RitzPairs<F> pairs(side.combination(), process_.schur(), context_.ordering, tolerance(), side.size());
    pairs.setResidualsFromRelation(side.h());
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
  return context_.rayleighRitz(basis, image, side.size(), tolerance(), left);
}

template <class F>
double Iteration<F>::relationResidual(int number) const {
  Schur<F> form = process_.schur();
  const int width = form.moveToFront(mostWanted(form.values(), number));
  const double scale = filter() ? form.t().norm() : context_.ledger->norm;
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

template <class F>
std::string Iteration<F>::name() const {
  if (!process_.twoSided()) return context_.problem.hermitian ? "block Lanczos" : "block Arnoldi";
  return process_.setup().normalization == Normalization::svd ? "ABLE" : "block Lanczos";
}

template class Iteration<double>;
template class Iteration<Complex>;

}  // namespace Anasazi::detail
