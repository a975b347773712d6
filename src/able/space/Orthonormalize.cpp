#include "able/space/Orthonormalize.hpp"

#include "able/dense/Triangular.hpp"
#include "able/space/Phase.hpp"

namespace Anasazi::detail {
namespace {

constexpr int maxPasses = 12;  // two as a rule; each further one recovers a factor √ε of cancellation
constexpr double roundingLevel = 32;  // times ε; an overlap under it is not worth a pass through the basis

constexpr double smallOverlap = 1e-2;  // with it, a loss of orthogonality needs 10,000 steps to double

/// Whether the Gram matrix X* X - S* S of a projected block has kept some digits of X* X.
template <class F>
bool keepsDigits(const HermitianEigen<F>& difference, const Matrix<F>& whole, double epsilon) {
  return difference.values.front() > 100 * std::sqrt(epsilon) * whole.norm();
}

/// X ← (X - V overlap) factor, in one pass where the vectors allow it. `joined` is [V X].
template <class F>
void subtractAndTransform(const Block<F>& joined, const Matrix<F>& overlap, const Matrix<F>& factor) {
  const int size = overlap.rows(), width = factor.rows();
  const Block<F> block = joined.columns(size, width);
  if (!block.storage().multipliesInPlace()) {
    block.subtract(joined.columns(0, size), overlap);
    block.transform(factor);
    return;
  }
  Matrix<F> both = (F(-1) * (overlap * factor)).resized(size + width, width);
  both.setBlock(size, 0, factor);
  block.storage().multiply(joined.storage(), both, 0);
}

/// Passes of block Gram-Schmidt and SVQB (Stathopoulos and Wu 2002), until one changes little.
template <class F>
class Passes {
 public:
  Passes(const Block<F>& block, const Projector<F>& projector, RandomStream& random, double epsilon)
      : block_(block),
        projector_(projector),
        random_(random),
        epsilon_(epsilon),
        expansion_{Matrix<F>(projector.v.width(), block.width()), Matrix<F>::identity(block.width())} {}

  GramSchmidt<F> run() {
    for (int pass = 0; pass < maxPasses; ++pass) {
      const Projection projection = projector_.joined.empty() ? project(pass) : projectLater(pass);
      const Matrix<F>& gram = projection.gram;
      if (!std::isfinite(gram.norm())) return {expansion_.coefficients, gram};
      if (pass == 0)
        negligible_ = epsilon_ * std::hypot(std::sqrt(gram.norm()), expansion_.coefficients.norm());
      const bool settled = normalize(projection);
      if (!refill() && settled && pass > 0) return expansion_;
    }
    expansion_.degenerate = true;
    return expansion_;
  }

 private:
  struct Projection {
    Matrix<F> gram;          // of the projected block
    Matrix<F> pending = {};  // the coefficients of the last columns of V that are still to be subtracted
  };

  /// The last columns of V that a pass takes.
  int widthOf(int pass) const {
    return pass == 0 && projector_.recent > 0 ? projector_.recent : projector_.v.width();
  }

  /// Takes note of the overlap, unless it is too small to be worth subtracting.
  bool admit(const Matrix<F>& overlap, int pass) {
    if (pass > 0 && overlap.norm() <= roundingLevel * epsilon_) return false;
    Matrix<F> padded(projector_.v.width(), block_.width());
    padded.setBlock(padded.rows() - overlap.rows(), 0, overlap * expansion_.r);
    expansion_.coefficients = expansion_.coefficients + padded;
    return true;
  }

  Projection project(int pass) {
    const int size = projector_.v.width(), width = widthOf(pass);
    const Matrix<F> overlap = projector_.w.columns(size - width, width).inner(block_);
    if (admit(overlap, pass)) block_.subtract(projector_.v.columns(size - width, width), overlap);
    if (pass > 0 || projector_.recent == 0) block_.projectOut(projector_.q);
    return {block_.inner(block_)};
  }

  /// One inner product gives S = V* X and X* X. The projected block then has the Gram matrix X* X - S* S.
  Projection projectLater(int pass) {
    const int size = projector_.v.width(), width = widthOf(pass), columns = block_.width();
    const Matrix<F> both = projector_.joined.columns(size - width, width + columns).inner(block_);
    const Matrix<F> overlap = both.resized(width, columns), whole = both.block(width, 0, columns, columns);
    if (!std::isfinite(both.norm()) || !admit(overlap, pass)) return {whole};
    const Matrix<F> gram = whole - overlap.adjoint() * overlap;
    // The difference also holds S* (V* V - I) S, which a last pass must not pass on, or the loss of
    // orthogonality would compound.
    const bool accurate = keepsDigits(block_.ranks().agreed(hermitianEigen(gram)), whole, epsilon_);
    if (accurate && (pass == 0 || overlap.norm() < smallOverlap)) return {gram, overlap};
    block_.subtract(projector_.v.columns(size - width, width), overlap);
    return {block_.inner(block_)};
  }

  /// X ← (X - V pending) factor
  void transform(const Matrix<F>& pending, const Matrix<F>& factor) {
    const int width = pending.rows(), first = projector_.v.width() - width;
    if (width == 0) {
      block_.transform(factor);
    } else {
      subtractAndTransform(projector_.joined.columns(first, width + block_.width()), pending, factor);
    }
  }

  /// Returns whether the block was nearly orthonormal already.
  bool normalize(const Projection& projection) {
    HermitianEigen<F> eigen = block_.ranks().agreed(hermitianEigen(projection.gram));
    const bool nearly = eigen.values.front() > 0.5 && eigen.values.back() < 2;
    // The Gram matrix cannot tell smaller values from zero. Scaling by the floor loses nothing, and the
    // next pass sees them better.
    const double floor = std::max(epsilon_ * eigen.values.back(), std::numeric_limits<double>::min());
    for (double& value : eigen.values) value = std::max(value, floor);
    transform(projection.pending, eigen.vectors * diagonalPower<F>(eigen.values, -0.5));
    expansion_.r = diagonalPower<F>(eigen.values, 0.5) * eigen.vectors.adjoint() * expansion_.r;
    emptied_.clear();
    for (int i = 0; i < block_.width(); ++i) {
      const bool noise = expansion_.r.block(i, 0, 1, block_.width()).norm() <= negligible_;
      const bool zero = eigen.values.back() <= std::numeric_limits<double>::min();
      if (zero || (noise && eigen.values[i] <= floor) || (noise && !refilled_)) emptied_.push_back(i);
    }
    return nearly;
  }

  bool refill() {
    for (const int i : emptied_) {
      const Block<F> column = block_.columns(i, 1);
      column.randomize(random_.nextSeed());
      column.transform(F(1 / std::sqrt(static_cast<double>(block_.length()))) * Matrix<F>::identity(1));
      expansion_.r.setBlock(i, 0, Matrix<F>(1, block_.width()));
      refilled_ = true;
    }
    return !emptied_.empty();
  }

  const Block<F>& block_;
  const Projector<F>& projector_;
  RandomStream& random_;
  double epsilon_;
  GramSchmidt<F> expansion_;
  double negligible_ = 0;  // the rounding error of the block as given
  std::vector<int> emptied_;
  bool refilled_ = false;
};

}  // namespace

template <class F>
GramSchmidt<F> orthonormalize(const Block<F>& block, const Projector<F>& projector, RandomStream& random,
                              double epsilon) {
  const Phase phase("Able::orthonormalize");
  if (block.empty()) return {};
  return Passes<F>(block, projector, random, epsilon).run();
}

template <class F>
std::optional<GramSchmidt<F>> projectOnce(const Block<F>& joined, int width, double epsilon) {
  const Phase phase("Able::orthonormalize");
  const int size = joined.width() - width;
  const Matrix<F> both = joined.inner(joined.columns(size, width));
  if (!std::isfinite(both.norm())) return std::nullopt;
  const Matrix<F> overlap = both.resized(size, width), whole = both.block(size, 0, width, width);
  const HermitianEigen<F> gram = joined.ranks().agreed(hermitianEigen(whole - overlap.adjoint() * overlap));
  if (!keepsDigits(gram, whole, epsilon)) return std::nullopt;
  subtractAndTransform(joined, overlap, gram.vectors * diagonalPower<F>(gram.values, -0.5));
  return GramSchmidt<F>{overlap, diagonalPower<F>(gram.values, 0.5) * gram.vectors.adjoint()};
}

template <class F>
Block<F> orthonormalBasis(const Block<F>& block, const Block<F>& against, RandomStream& random,
                          double epsilon) {
  Block<F> basis = block.copy();
  orthonormalize(basis, {{}, {}, against}, random, epsilon);
  return basis;
}

template <class F>
Combination<F> orthonormalSpan(const Block<F>& block, RandomStream& random, double epsilon) {
  constexpr double harmlessCondition = 4;  // a Gram matrix loses its square
  const BasisChange<F> change = block.ranks().agreed(orthonormalizing(block.inner(block)));
  if (change.condition <= harmlessCondition) return {block, change.x};
  return orthonormalBasis(block, {}, random, epsilon);
}

template <class F>
Cholesky<F> triangularFactor(const Block<F>& block, RandomStream& random, double epsilon) {
  const Matrix<F> gram = block.inner(block);
  const int width = block.width();
  Cholesky<F> factor = block.ranks().agreed(cholesky(gram));
  const auto ofUnitColumns = Matrix<F>::generate(
      width, width, [&](int i, int j) { return std::sqrt(std::abs(gram(i, i))) * factor.inverse(i, j); });
  if (factor.order == width && ofUnitColumns.norm() < 1 / std::cbrt(epsilon)) return factor;
  const Matrix<F> r = qr(orthonormalize(block.copy(), {}, random, epsilon).r).r;
  return block.ranks().agreed(Cholesky<F>{r, divideByTriangle(Matrix<F>::identity(width), r), width});
}

ABLE_FOR_BOTH_FIELDS(orthonormalSpan);
ABLE_FOR_BOTH_FIELDS(triangularFactor);
ABLE_FOR_BOTH_FIELDS(projectOnce);
ABLE_FOR_BOTH_FIELDS(orthonormalBasis);
ABLE_FOR_BOTH_FIELDS(orthonormalize);

}  // namespace Anasazi::detail
