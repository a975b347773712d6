#include "able/sparse/ShiftedSystems.hpp"

#include "able/space/Phase.hpp"

#include <Teuchos_CommHelpers.hpp>

namespace Anasazi::detail {
namespace {

/// Of a solve, row by row. Beyond the first, the matrix may be singular; beyond the second, it is, to
/// rounding.
constexpr double soundResidual = 1e-5;
constexpr double usableResidual = 1e-3;

constexpr int maxNullVectors = 200;  // each takes two factorisations

template <class F>
double largestEntry(const Matrix<F>& x, const SparsePattern& pattern) {
  double largest = 0;
  for (int i = 0; i < x.rows(); ++i)
    largest = std::isfinite(std::abs(x(i, 0))) ? std::max(largest, std::abs(x(i, 0))) : infinity;
  return pattern.max(largest);
}

}  // namespace

template <class F>
ShiftedSystems<F>::ShiftedSystems(std::shared_ptr<const PencilEntries<F>> entries, Pencil<F> pencil,
                                  Block<F> like, const SolverOptions& options)
    : entries_(std::move(entries)),
      pencil_(std::move(pencil)),
      like_(std::move(like)),
      options_(options),
      pins_(entries_->pattern->rows()),
      regular_(!entries_->hasMass || !options.direct) {}

template <class F>
SparseSolver& ShiftedSystems<F>::solver() {
  if (!solver_) solver_ = sparseSolver(entries_->pattern, options_);
  return *solver_;
}

template <class F>
std::vector<double> ShiftedSystems<F>::rowScales(const Combination& k) const {
  std::vector<double> scales = entries_->rowNorms(entries_->a);
  const std::vector<double> mass = entries_->rowNorms(entries_->m);
  for (int i = 0; i < count(scales); ++i) {
    scales[i] = k.alpha * scales[i] + std::abs(k.beta) * mass[i];
    if (scales[i] == 0) scales[i] = 1;
  }
  return scales;
}

template <class F>
template <class Scalar>
std::vector<Scalar> ShiftedSystems<F>::valuesOf(const Combination& k) const {
  std::vector<Scalar> values(entries_->a.size());
  const Scalar beta = narrow<Scalar>(k.beta);
  for (std::size_t at = 0; at < values.size(); ++at)
    values[at] = k.alpha * entries_->a[at] + beta * entries_->m[at];
  if (pinned_ == 0 && k.damping == 0) return values;
  const std::vector<double> scales = rowScales(k);
  for (int i = 0; i < count(pins_); ++i)
    values[entries_->pattern->diagonal(i)] += k.alpha * pins_[i] + k.damping * scales[i];
  return values;
}

template <class F>
ShiftedSolve<F> ShiftedSystems<F>::factorize(const Combination& k) {
  const Phase phase("Able::factorize");
  if (!isReal<F> || k.beta.imag() == 0) {
    const Factors<F> factors = solver().factorize(valuesOf<F>(k));
    if (!factors) return {};
    return [factors, access = pencil_.entries](const Block<F>& b, const Block<F>& x, Side side) {
      Matrix<F> rows = access->read(b);
      factors(rows, side == Side::left);
      access->write(rows, x);
    };
  }
  const Factors<Complex> factors = solver().factorize(valuesOf<Complex>(k));
  if (!factors) return {};
  return [factors, access = pencil_.entries](const Block<F>& b, const Block<F>& x, Side side) {
    const Matrix<F> parts = access->read(b);
    const int width = parts.cols() / 2;
    auto rows = Matrix<Complex>::generate(parts.rows(), width, [&](int i, int j) {
      return Complex(std::real(parts(i, j)), std::real(parts(i, width + j)));
    });
    factors(rows, side == Side::left);
    access->write(Matrix<F>::generate(parts.rows(), 2 * width,
                                      [&](int i, int j) {
                                        return j < width ? rows(i, j).real() : rows(i, j - width).imag();
                                      }),
                  x);
  };
}

template <class F>
Block<F> ShiftedSystems<F>::scaled(const Block<F>& x, const std::vector<double>& scales) const {
  Matrix<F> rows = pencil_.entries->read(x);
  for (int i = 0; i < rows.rows(); ++i) rows(i, 0) *= scales[i];
  Block<F> result = x.zeros(1);
  pencil_.entries->write(rows, result);
  return result;
}

template <class F>
Block<F> ShiftedSystems<F>::randomVector() const {
  Block<F> x = like_.zeros(1);
  x.randomize(1 + pinned_);
  return x;
}

// Rounding can give a singular matrix nonzero pivots. The residual of a solve then stays large. Each row is
// judged on its own scale, so that units and penalties do not count.
template <class F>
double ShiftedSystems<F>::solveResidual(const Combination& k, const ShiftedSolve<F>& solve) const {
  if (!solve || !options_.direct) return solve ? 0 : infinity;
  const std::vector<double> scales = rowScales(k);
  const Block<F> b = scaled(randomVector(), scales), x = b.zeros(1);
  solve(b, x, Side::right);
  if (k.alpha != 0) b.update(-k.alpha, (*pencil_.a)(x), 1);
  if (k.alpha != 0 && pinned_ > 0) b.update(-k.alpha, scaled(x, pins_), 1);
  b.update(-narrow<F>(k.beta), pencil_.weighted(x), 1);
  b.ranks().settle();  // NaN from a product that threw would pass for a singular matrix
  Matrix<F> residual = pencil_.entries->read(b);
  for (int i = 0; i < residual.rows(); ++i) residual(i, 0) /= scales[i];
  return largestEntry(residual, *entries_->pattern);
}

// Unknowns that no equation uses, and that have no equation.
template <class F>
bool ShiftedSystems<F>::pinEmptyRows() {
  const std::vector<double> stiffness = entries_->rowNorms(entries_->a),
                            mass = entries_->rowNorms(entries_->m);
  std::vector<double> empty(pins_.size());
  for (int i = 0; i < count(pins_); ++i) empty[i] = stiffness[i] + mass[i] + pins_[i] == 0 ? 1 : 0;
  const auto number = static_cast<int>(entries_->pattern->sum(std::count(empty.begin(), empty.end(), 1.0)));
  const Block<F> x = scaled(randomVector(), empty);
  if (number == 0 || (*pencil_.a)(x).norms().front() > 0 || (*pencil_.m)(x).norms().front() > 0) return false;
  for (int i = 0; i < count(pins_); ++i) pins_[i] += empty[i];
  pinned_ += number;
  return true;
}

template <class F>
double ShiftedSystems<F>::largestWeighted(const Block<F>& x) const {
  const std::vector<double> norms = entries_->rowNorms(entries_->m);
  Matrix<F> image = pencil_.entries->read((*pencil_.m)(x));
  for (int i = 0; i < image.rows(); ++i) image(i, 0) /= norms[i] > 0 ? norms[i] : 1;
  return largestEntry(image, *entries_->pattern);
}

// Inverse iteration gives the null vectors x and y of the two sides. Pinning unknown i removes them if
// x(i) y(i) is not zero.
template <class F>
bool ShiftedSystems<F>::pinNullVector(const Combination& k) {
  constexpr double damping = 1e-13, negligible = 1e-7;
  const ShiftedSolve<F> solve = factorize({k.alpha, k.beta, damping});
  if (!solve) return false;
  const SparsePattern& pattern = *entries_->pattern;
  const std::vector<double> scales = rowScales(k);
  std::vector<double> weights = scales;
  for (const Side side : {Side::right, Side::left}) {
    const Block<F> x = randomVector();
    const double ordinary = pencil_.weighted(x, side).norms().front() / x.norms().front();
    for (int step = 0; step < 2; ++step) solve(scaled(x, scales), x, side);
    if (!(pencil_.weighted(x, side).norms().front() <= negligible * ordinary * x.norms().front()))
      return false;
    const Matrix<F> rows = pencil_.entries->read(x);
    // A light unknown is small in M x too, but not on the scale of its own row.
    if (const double size = largestEntry(rows, pattern);
        side == Side::right && largestWeighted(x) > negligible * size)
      return false;
    for (int i = 0; i < rows.rows(); ++i) weights[i] *= std::abs(rows(i, 0));
  }
  const auto best = std::max_element(weights.begin(), weights.end());
  const double own = best == weights.end() ? -1 : *best;
  const int rank = pattern.comm->getRank();
  if (pattern.max(own == pattern.max(own) ? rank : -1) == rank)
    pins_[best - weights.begin()] += scales[best - weights.begin()];
  ++pinned_;
  return true;
}

template <class F>
ShiftedSolve<F> ShiftedSystems<F>::shifted(Complex s, bool strict) {
  if (isReal<F> && s.imag() != 0) {
    // The search for null vectors needs a real matrix. Only one with zero rows in M is worth that.
    if (!regular_ && entries_->massHasZeroRows()) shifted(0.937 * std::abs(s), false);
    return factorize({1, -s});
  }
  const Combination k{1, -s};
  for (int round = 0;; ++round) {
    ShiftedSolve<F> solve = factorize(k);
    if (regular_ && !strict) return solve;
    const double residual = solveResidual(k, solve);
    regular_ = regular_ || residual < soundResidual;
    if (regular_) return residual < soundResidual ? solve : nullptr;
    solve = nullptr;
    if (pinEmptyRows() || (round < maxNullVectors && pinNullVector(k))) continue;
    // Either s is an eigenvalue, which may hide a null vector from this search, or the pencil is
    // ill-conditioned.
    regular_ = residual < usableResidual;
    return regular_ && !strict ? factorize(k) : nullptr;
  }
}

template <class F>
ShiftedSolve<F> ShiftedSystems<F>::divisionByMass() const {
  std::vector<F> inverses(entries_->pattern->rows());
  for (int i = 0; i < count(inverses); ++i) inverses[i] = F(1) / entries_->m[entries_->pattern->diagonal(i)];
  return [inverses, access = pencil_.entries](const Block<F>& b, const Block<F>& x, Side side) {
    Matrix<F> rows = access->read(b);
    for (int j = 0; j < rows.cols(); ++j) {
      for (int i = 0; i < rows.rows(); ++i)
        rows(i, j) *= side == Side::left ? conjugate(inverses[i]) : inverses[i];
    }
    access->write(rows, x);
  };
}

template <class F>
ShiftedSolve<F> ShiftedSystems<F>::mass() {
  if (entries_->massHasZeroRows()) return {};
  if (entries_->massIsDiagonal()) return divisionByMass();
  const Combination k{0, 1};
  const ShiftedSolve<F> solve = factorize(k);
  return solveResidual(k, solve) < usableResidual ? solve : nullptr;
}

// Solve M x = b on the rows that are not zero. With random weights on x, the terms no longer cancel, and so
// show how large they were.
template <class F>
bool ShiftedSystems<F>::massIsWellConditioned() {
  constexpr double damping = 1e-13, mostCancellation = 1e3;
  const ShiftedSolve<F> solve = options_.direct ? factorize({0, 1, damping}) : nullptr;
  if (!solve) return false;
  const std::vector<double> norms = entries_->rowNorms(entries_->m);
  const Block<F> b = scaled(randomVector(), norms), x = b.zeros(1);
  solve(b, x, Side::right);
  b.randomize(0);
  const Matrix<F> weights = pencil_.entries->read(b);
  Matrix<F> rows = pencil_.entries->read(x);
  for (int i = 0; i < rows.rows(); ++i) rows(i, 0) *= weights(i, 0);
  pencil_.entries->write(rows, x);
  return largestWeighted(x) < mostCancellation;
}

// D gives the columns of M the same norm, and then the least row of M D the norm 1. What remains is the
// condition of a matrix without units, for which the check makes an allowance.
template <class F>
void ShiftedSystems<F>::equilibrate(const Block<F>& x) const {
  const double allowance = entries_->massIsDiagonal() ? 1 : 5;
  const SparsePattern& pattern = *entries_->pattern;
  const std::vector<F>& m = entries_->m;
  std::vector<double> own(pattern.order), norms(pattern.order);
  for (std::size_t k = 0; k < m.size(); ++k) own[pattern.columns[k]] += std::abs(m[k]);
  Teuchos::reduceAll(*pattern.comm, Teuchos::REDUCE_SUM, count(own), own.data(), norms.data());
  std::replace(norms.begin(), norms.end(), 0.0, 1.0);
  double least = 1;
  for (int i = 0; i < pattern.rows(); ++i) {
    double square = 0;
    for (std::size_t k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; ++k)
      square += std::norm(m[k] / norms[pattern.columns[k]]);
    if (square > 0) least = std::min(least, square);
  }
  const double factor = allowance / std::sqrt(-pattern.max(-least));
  Matrix<F> rows = pencil_.entries->read(x);
  for (int j = 0; j < rows.cols(); ++j) {
    for (int i = 0; i < rows.rows(); ++i) rows(i, j) *= factor / norms[pattern.firstRow + i];
  }
  pencil_.entries->write(rows, x);
}

template class ShiftedSystems<double>;
template class ShiftedSystems<Complex>;

}  // namespace Anasazi::detail
