#include "able/search/Iteration.hpp"

#include <utility>

#include "AnasaziAbleErrors.hpp"
#include "able/method/able/AbleProcess.hpp"
#include "able/method/arnoldi/Arnoldi.hpp"
#include "able/report/Phase.hpp"
#include "able/search/Thresholds.hpp"
#include "able/solver/Timing.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
std::unique_ptr<Process<F>> startProcess(ProcessSetup<F> setup, const Options& options, const Sides<F>& start,
                                         std::uint64_t seed) {
  if (start.left.empty()) return std::make_unique<Arnoldi<F>>(std::move(setup), start.right, seed);
  const AbleSettings settings{options.normalization(),
                              options.semiBiorthogonal.value_or(true) ? std::sqrt(setup.epsilon) : 0};
  return std::make_unique<AbleProcess<F>>(std::move(setup), settings, start, seed);
}

template <class F>
void raiseNorm(Ledger<F>& ledger, const Points& ritzValues) {
  for (const Complex value : ritzValues) ledger.norm = std::max(ledger.norm, std::abs(value));
}

}  // namespace

template <class F>
Iteration<F>::Iteration(Context<F>& context, ProcessSetup<F> setup, const Block<F>& rightStart,
                        const Block<F>& leftStart, std::optional<double> targetFloor)
    : context_(context),
      process_(startProcess(std::move(setup), context.options, {rightStart, leftStart},
                            context.random.nextSeed())),
      targetFloor_(targetFloor.value_or(context.tolerance().targetFloor)) {}

template <class F>
void Iteration<F>::iterate(const std::function<bool()>& passes) {
  while (canStep()) {
    step();
    if (context_.ledger->interrupted || (passes && passes())) break;
  }
  catchUp();
}

// The caller's status tests may read the bases on some ranks only, and catching up is collective.
template <class F>
bool Iteration<F>::isWatched() const {
  return context_.ledger->hooks.accepts || context_.ledger->hooks.shouldStop;
}

template <class F>
void Iteration<F>::defer(double target) {
  using namespace thresholds;
  const bool pays =
      context_.costs.gainsFromDeferral(degree(), static_cast<double>(context_.ledger->applies()));
  const bool allowed = pays && !isWatched();
  if (!std::isfinite(target)) target = tolerance().target(context_.ledger->norm);
  const double most = std::pow(context_.problem.epsilon, overlapExponent);
  process_->defer(allowed ? std::min(most, target / tolerance().rounding() / overlapMargin) : 0);
}

template <class F>
void Iteration<F>::step() {
  right_ = left_ = std::nullopt;
  process_->step();
  ++steps_;
  Ledger<F>& ledger = *context_.ledger;
  ledger.work += stepWork();
  ++ledger.iterations;
  if (ledger.hooks.interrupted && ledger.hooks.interrupted()) ledger.interrupted = true;
}

template <class F>
Sizes Iteration<F>::sizes() const {
  const int capacity = process_->setup().capacity;
  return {std::min(context_.problem.nev, capacity / 2), process_->right().blockSize(), capacity};
}

template <class F>
double Iteration<F>::stepWork() const {
  return process_->twoSided() ? context_.costs.ableStepWork(sizes(), degree())
                              : context_.costs.stepWork(sizes(), degree());
}

template <class F>
double Iteration<F>::relativeLookCost() const {
  const double pass = process_->isBehind() ? context_.costs.passWork(sizes()) : 0;
  const bool free = context_.costs.looksAreFree(sizes(), degree());
  return (pass + (free ? 0 : CostModel::denseWork(process_->right().size()))) / stepWork();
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
  const Points& values = process_->schur().values();
  const bool known = count(context_.knownValues) == number;
  const int spurious = process_->isOrthonormal() ? 0 : thresholds::spuriousValues;
  std::vector<double> distances;
  for (const Candidate& pair : process_->candidates(known ? nearestTo(values, imagesOf(context_.knownValues))
                                                          : ranking().best(values, number + spurious))) {
    const double target =
        filter() ? smallestTarget * 2 * std::abs(pair.value) / aim.norm : aim.target(pair.value);
    distances.push_back(std::max(pair.residual, pair.leftResidual / thresholds::leftAllowance) / target);
  }
  std::sort(distances.begin(), distances.end());
  if (spurious > 0) distances = leading(distances, number);
  return std::log(std::max(distances.empty() ? 0 : distances.back(), std::numeric_limits<double>::min()));
}

template <class F>
Ordering Iteration<F>::ranking() const {
  return filter() ? Ordering("LM", isReal<F>) : context_.ordering;
}

template <class F>
Points Iteration<F>::restart(int keep) {
  if (keep < 0) throw AbleParameterError("a restart cannot keep " + std::to_string(keep) + " vectors");
  const Phase phase("Able::restart");
  right_ = left_ = std::nullopt;
  std::optional<Timing> timing;
  if (const auto& timer = context_.ledger->hooks.restartTimer; !timer.is_null()) timing.emplace(*timer);
  Points dropped = process_->restart(ranking(), keep);
  // ABLE's Ritz values bound the norm only here, where it has judged the accuracy of its relation.
  if (process_->twoSided() && !filter() && process_->health() == Health::sound)
    raiseNorm(*context_.ledger, concatenate(dropped, process_->schur().values()));
  if (isWatched()) catchUp();
  return dropped;
}

template <class F>
void Iteration<F>::dropLeftSide() {
  right_ = left_ = std::nullopt;
  process_ = std::make_unique<Arnoldi<F>>(*process_, context_.random.nextSeed());
}

template <class F>
const RitzPairs<F>& Iteration<F>::ritzPairs() {
  if (!right_) right_ = project(false);
  return *right_;
}

template <class F>
const RitzPairs<F>& Iteration<F>::leftRitzPairs() {
  if (!left_) left_ = project(true);
  return *left_;
}

template <class F>
RitzPairs<F> Iteration<F>::project(bool left) {
  const KrylovBasis<F>& side = left ? process_->left() : process_->right();
  const Phase phase("Able::Ritz pairs");
  if (side.size() == 0) return {};
  if (filter()) {
    const Combination<F> basis =
        process_->twoSided() ? orthonormalSpan(side.vectors(), context_.random, context_.problem.epsilon)
                             : Combination<F>(side.vectors());
    const Block<F> image = (*(left ? context_.problem.adjoint : context_.problem.op))(basis.stored());
    image.projectOut(process_->setup().locked);
    return context_.rayleighRitz(basis, image, side.size(), tolerance(), left);
  }
  if (process_->isOrthonormal()) {
    return pairsOfRelation(side.combination(), side.h(),
                           left ? side.ranks().agreed(Schur<F>(side.t())) : process_->schur(), left);
  }
  // With [V V₊] = U R, the same relation in the orthonormal U has the matrix R H R⁻¹.
  const int size = side.size();
  const Cholesky<F> factor = triangularFactor(side.stored(), context_.random, context_.problem.epsilon);
  const Matrix<F> inverse = factor.inverse.resized(size, size), h = factor.r * side.h() * inverse;
  if (!std::isfinite(h.norm())) return {};
  return pairsOfRelation({side.vectors(), inverse}, h, side.ranks().agreed(Schur<F>(h.resized(size, size))),
                         left);
}

template <class F>
RitzPairs<F> Iteration<F>::pairsOfRelation(const Combination<F>& basis, const Matrix<F>& h,
                                           const Schur<F>& form, bool left) {
  if (!process_->twoSided()) raiseNorm(*context_.ledger, form.values());
  RitzPairs<F> pairs(basis, form, left ? context_.ordering.conjugated() : context_.ordering, tolerance(),
                     h.cols());
  pairs.setResidualsFromRelation(h);
  return pairs;
}

template <class F>
double Iteration<F>::relationResidual(int number) const {
  const Schur<F> form = process_->schurWithInFront(ranking().best(process_->schur().values(), number));
  const double scale = filter() ? form.t().norm() : context_.ledger->norm;
  return (process_->right().c() * form.z().columns(0, form.front())).norm() / scale;
}

template <class F>
AbleCycle Iteration<F>::describe() const {
  AbleCycle cycle;
  cycle.blockSize = process_->right().blockSize();
  cycle.basisSize = process_->setup().capacity;
  cycle.twoSided = process_->twoSided();
  cycle.filter = filter();
  return cycle;
}

template class Iteration<double>;
template class Iteration<Complex>;

}  // namespace Anasazi::detail
