#include "able/space/Orthonormalize.hpp"

#include "able/dense/Factorizations.hpp"

namespace Anasazi::detail {
namespace {

constexpr int maxPasses = 12;  // two as a rule; each further one recovers a factor √ε of cancellation
constexpr double roundingLevel = 32;  // times ε; an overlap under it is not worth a pass through the basis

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
      const bool corrected = project(pass);
      const Matrix<F> gram = block_.inner(block_);
      if (!std::isfinite(gram.norm())) return {expansion_.coefficients, gram};
      if (pass == 0)
        negligible_ = epsilon_ * std::hypot(std::sqrt(gram.norm()), expansion_.coefficients.norm());
      const bool settled = normalize(gram) && !(projector_.lazy && pass == 1 && corrected);
      if (!refill() && settled && pass > 0) return expansion_;
    }
    expansion_.degenerate = true;
    return expansion_;
  }

 private:
  bool project(int pass) {
    const int size = projector_.v.width();
    const bool local = pass == 0 && projector_.recent > 0;
    const int width = local ? projector_.recent : size;
    const Matrix<F> overlap = projector_.w.columns(size - width, width).inner(block_);
    const double tolerated = projector_.lazy ? std::sqrt(epsilon_) : roundingLevel * epsilon_;
    const bool needed = pass == 0 || !(overlap.norm() <= tolerated);
    if (needed) {
      block_.subtract(projector_.v.columns(size - width, width), overlap);
      Matrix<F> padded(size, block_.width());
      padded.setBlock(size - width, 0, overlap * expansion_.r);
      expansion_.coefficients = expansion_.coefficients + padded;
    }
    if (!local) block_.projectOut(projector_.q);
    return needed;
  }

  /// Returns whether the block was nearly orthonormal already.
  bool normalize(const Matrix<F>& gram) {
    HermitianEigen<F> eigen = hermitianEigen(gram);
    const bool nearly = eigen.values.front() > 0.5 && eigen.values.back() < 2;
    // The Gram matrix cannot tell smaller values from zero. Scaling by the floor loses nothing, and the
    // next pass sees them better.
    const double floor = std::max(epsilon_ * eigen.values.back(), std::numeric_limits<double>::min());
    for (double& value : eigen.values) value = std::max(value, floor);
    block_.transform(eigen.vectors * diagonalPower<F>(eigen.values, -0.5));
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
  if (block.empty()) return {};
  return Passes<F>(block, projector, random, epsilon).run();
}

template <class F>
Block<F> orthonormalBasis(const Block<F>& block, const Block<F>& against, RandomStream& random,
                          double epsilon) {
  Block<F> basis = block.copy();
  orthonormalize(basis, {{}, {}, against}, random, epsilon);
  return basis;
}

template Block<double> orthonormalBasis(const Block<double>&, const Block<double>&, RandomStream&, double);
template Block<Complex> orthonormalBasis(const Block<Complex>&, const Block<Complex>&, RandomStream&, double);
template GramSchmidt<double> orthonormalize(const Block<double>&, const Projector<double>&, RandomStream&,
                                            double);
template GramSchmidt<Complex> orthonormalize(const Block<Complex>&, const Projector<Complex>&, RandomStream&,
                                             double);

}  // namespace Anasazi::detail
