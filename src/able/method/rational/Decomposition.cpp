#include "able/method/rational/Decomposition.hpp"

#include "AnasaziAbleErrors.hpp"
#include "able/dense/Triangular.hpp"
#include "able/ritz/Ordering.hpp"
#include "able/space/Allocation.hpp"
#include "able/space/Orthonormalize.hpp"
#include "able/space/Phase.hpp"

namespace Anasazi::detail {
namespace {

constexpr double breakdownPower = 0.4;  // of ε

/// Vectors. Most solves need no more than the less of those bounds, and few more than the greater.
int firstAllocation(double bytesOfOne) { return static_cast<int>(std::clamp(2e8 / bytesOfOne, 72.0, 144.0)); }

/// Multiplication by z from the right, for columns that hold real parts and then imaginary parts.
template <class F>
Matrix<F> multiplier(Complex z, int width, bool split) {
  Matrix<F> result = narrow<F>(z) * Matrix<F>::identity(width);
  for (int j = 0; split && j < width / 2; ++j) {
    result(j, j + width / 2) = z.imag();
    result(j + width / 2, j) = -z.imag();
  }
  return result;
}

/// The `width` columns after those in use, in a storage that grows as needed.
template <class F>
Block<F> reserve(Block<F>& storage, const Block<F>& like, int used, int width) {
  if (const int needed = used + width; needed > storage.width()) {
    const Block<F> larger =
        allocateBasis(like, std::max(needed + needed / 2, firstAllocation(like.length() * sizeof(F))));
    if (used > 0) larger.columns(0, used).assign(storage.columns(0, used));
    storage = larger;
  }
  return storage.columns(used, width);
}

}  // namespace

template <class F>
Matrix<F> Decomposition<F>::absorb(const Block<F>& block) {
  const Block<F> joined = storage_.columns(0, k_.rows() + block.width());
  const GramSchmidt<F> parts =
      orthonormalize(block, {basis(), basis(), {}, 0, joined}, random_, problem_.pencil.epsilon);
  if (!std::isfinite(parts.r.norm())) throw AbleInnerSolveError("a solve with A - s M gave NaN or Inf");
  const int rows = k_.rows() + block.width();
  Matrix<F> coordinates = parts.coefficients.resized(rows, block.width());
  coordinates.setBlock(k_.rows(), 0, parts.r);
  k_ = k_.resized(rows, size());
  h_ = h_.resized(rows, size());
  return coordinates;
}

template <class F>
Matrix<F> Decomposition<F>::widen(const Block<F>& vectors) {
  const Block<F> block = reserve(storage_, problem_.start, k_.rows(), vectors.width());
  block.assign(vectors);
  lastPole_.reset();
  return absorb(block);
}

// M (A - sM)⁻¹ maps V (H - sK) to V K, which is nothing new. The complement of that range gains the most.
template <class F>
Matrix<F> Decomposition<F>::continuation() const {
  const int b = blockSize();
  if (!splitsParts()) return ranks().agreed(fullQr(h_ - narrow<F>(pole()) * k_).q.columns(size(), b));
  const Matrix<Complex> t =
      ranks().agreed(fullQr(h_.toComplex() - pole() * k_.toComplex()).q.columns(size(), b));
  return Matrix<F>::generate(t.rows(), 2 * b,
                             [&](int i, int j) { return j < b ? t(i, j).real() : t(i, j - b).imag(); });
}

template <class F>
void Decomposition<F>::solveInto(const Block<F>& b, const Block<F>& image) {
  if (!problem_.pencil.m) return poles_.solve(b, image, side_);
  const Block<F> x = reserve(solutions_, problem_.start, size(), b.width());
  poles_.solve(b, x, side_);
  (side_ == Side::left ? problem_.pencil.mAdjoint : problem_.pencil.m)->apply(x, image);
}

// (A - sM) x = V t and M x = V c give A x = V (t + s c).
template <class F>
bool Decomposition<F>::step() {
  const int m = size(), rows = k_.rows();
  const bool repeats = lastPole_ == pole() && !splitsParts();
  const Matrix<F> t = repeats ? Matrix<F>::identity(rows).columns(m, rows - m) : continuation();
  const Block<F> block = reserve(storage_, problem_.start, rows, t.cols());
  solveInto(repeats ? storage_.columns(m, rows - m) : basis().times(t), block);
  const Matrix<F> c = absorb(block);
  const double newest = ranks().agreed(svd(c.block(rows, 0, c.cols(), c.cols()))).values.back();
  const bool grew = newest > std::pow(problem_.pencil.epsilon, breakdownPower) * c.norm();
  if (!grew && splitsParts()) {
    k_ = k_.resized(rows, m);
    h_ = h_.resized(rows, m);
    return false;
  }
  k_ = k_.resized(c.rows(), m + c.cols());
  h_ = h_.resized(c.rows(), m + c.cols());
  k_.setBlock(0, m, c);
  h_.setBlock(0, m, t.resized(c.rows(), c.cols()) + c * multiplier<F>(pole(), c.cols(), splitsParts()));
  lastPole_ = pole();
  return grew;
}

template <class F>
void Decomposition<F>::spanWholeSpace() {
  const int n = static_cast<int>(problem_.start.length());
  clear();
  const Block<F> image = problem_.start.zeros(n);
  image.randomize(random_.nextSeed());
  widen(image);
  solveInto(basis(), image);
  k_ = basis().inner(image);
  h_ = Matrix<F>::identity(n) + narrow<F>(pole()) * k_;
}

// T V (H - τK) = V K, and H - τK = W [R; 0].
template <class F>
KrylovForm<F> Decomposition<F>::krylovForm(double tau) const {
  Qr<F> factors = fullQr(h_ - F(tau) * k_);
  Matrix<F> s = divideByTriangle(factors.q.adjoint() * k_, factors.r);
  Matrix<F> x = divideByTriangle(Matrix<F>::identity(size()), factors.r);
  ranks().agreeOn({factors.q, s, x});
  return {tau, std::move(factors.q), std::move(s), std::move(x)};
}

template <class F>
void Decomposition<F>::truncate(const KrylovForm<F>& form, int columns, bool keepBlock) {
  const Phase phase("Able::restart");
  std::vector<int> rows = firstIndices(columns);
  for (int i = size(); keepBlock && i < k_.rows(); ++i) rows.push_back(i);
  if (!rows.empty()) basis().transform(form.w.columns(rows));
  if (problem_.pencil.m && columns > 0) solutions_.columns(0, size()).transform(form.x.columns(0, columns));
  k_ = Matrix<F>::generate(count(rows), columns, [&](int i, int j) { return form.s(rows[i], j); });
  h_ = Matrix<F>::identity(columns).resized(count(rows), columns) + F(form.tau) * k_;
  lastPole_.reset();
}

template <class F>
Block<F> Decomposition<F>::vectors(const KrylovForm<F>& form, const Matrix<F>& combination) const {
  if (!problem_.pencil.m) return basis().times(form.w * (form.s * combination));
  return solutions_.columns(0, size()).times(form.x * combination);
}

template class Decomposition<double>;
template class Decomposition<Complex>;

}  // namespace Anasazi::detail
