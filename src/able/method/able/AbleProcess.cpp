// A step of ABLE. In Algorithm 4 of the paper, with B for its A:
//
//   S = B Vⱼ,  R = B* Wⱼ                              applyOperators
//   S -= Vⱼ Aⱼ + Vⱼ₋₁ Bⱼ,  R -= Wⱼ Aⱼ* + Wⱼ₋₁ Cⱼ*     subtractLastBlocks
//   V̂, Ŵ = S, R made orthonormal;  Ŵ*V̂ = P D Q*       pairNext, by Pairing.hpp
//   Vⱼ₊₁ = V̂ Q D^-½,  Wⱼ₊₁ = Ŵ P D^-½                 take
//
// The rest of the file is what the original ABLE adds: corrections of biorthogonality, and a growing block.

#include <utility>

#include "able/dense/Eigensystem.hpp"
#include "able/method/able/AbleProcess.hpp"
#include "able/space/Phase.hpp"

namespace Anasazi::detail {
namespace {

/// One Gram matrix makes a block orthonormal to ε times the square of its condition. Beyond this, it takes
/// more.
constexpr double worstBlockCondition = 100;

/// The estimated loss must stay above the true one, which the random signs of rounding move by this factor.
constexpr double roundingMargin = 4;

/// A correction changes W₊* V₊ by the square of the loss. Beyond this many √ε, the blocks are paired anew.
constexpr double largestMildLoss = 100;

/// With a wider block, a cycle would have too few steps.
constexpr int leastStepsInBasis = 4;

}  // namespace

template <class F>
AbleProcess<F>::AbleProcess(ProcessSetup<F> setup, AbleSettings settings, const Sides<F>& start,
                            std::uint64_t seed)
    : Process<F>(setup, {start.right, setup.capacity + start.right.width(), setup.recordsRestarts}, seed),
      settings_(settings),
      left_(start.left, setup.capacity + start.left.width(), setup.recordsRestarts),
      loss_(random_.nextSeed()),
      widestBlock_(std::max(2 * start.right.width(), setup.capacity / leastStepsInBasis)) {
  renewNext();
}

template <class F>
Health AbleProcess<F>::step() {
  catchUp();
  if (health_ != Health::sound || this->full()) return health_;
  const int width = right_.blockSize(), before = std::exchange(previousWidth_, width);
  schur_ = std::nullopt;

  applyOperators();
  const Phase phase("Able::biorthogonalize");
  const std::optional<Coefficients> coefficients =
      subtractLastBlocks(before > 0 ? before + width : right_.size());
  if (!coefficients) return health_;
  addDrift(drift_.right, coefficients->right);
  addDrift(drift_.left, coefficients->left);
  if (const std::optional<Pairing<F>> pairing = pairNext()) keepBiorthogonality(*coefficients, *pairing);
  return health_;
}

template <class F>
void AbleProcess<F>::applyOperators() {
  const Sides<F> blocks{right_.next(), left_.next()}, images{right_.room(), left_.room()};
  if (setup_.filter) {
    setup_.op->filterWithAdjoint(*setup_.adjoint, this->recurrence_, blocks, images, setup_.deflated);
  } else {
    setup_.op->applyWithAdjoint(*setup_.adjoint, blocks, images);
  }
  right_.advance();
  left_.advance();
}

// [Bⱼ; Aⱼ] = [Wⱼ₋₁ Wⱼ]* S, and likewise for R. After a restart, all kept vectors stand for block j - 1.
template <class F>
auto AbleProcess<F>::subtractLastBlocks(int coupled) -> std::optional<Coefficients> {
  const int size = right_.size(), first = size - coupled;
  const std::vector<Matrix<F>> products =
      Block<F>::innerProducts({{left_.stored().columns(first, coupled), right_.next()},
                               {right_.stored().columns(first, coupled), left_.next()}});
  if (!this->isFinite(products[0].norm()) || !this->isFinite(products[1].norm())) return std::nullopt;
  right_.subtract(size, first, products[0]);
  left_.subtract(size, first, products[1]);
  right_.next().projectOut(setup_.locked);
  left_.next().projectOut(setup_.locked);
  return Coefficients{products[0], products[1]};
}

template <class F>
std::optional<Pairing<F>> AbleProcess<F>::pairingOfNext() {
  const Sides<F> blocks{right_.next(), left_.next()};
  const std::vector<Matrix<F>> products = Block<F>::innerProducts(
      {{blocks.right, blocks.right}, {blocks.left, blocks.left}, {blocks.left, blocks.right}});
  if (!this->isFinite(products[0].norm()) || !this->isFinite(products[1].norm())) return std::nullopt;
  return right_.ranks().agreed(pairBy(settings_.normalization, products[0], products[1], products[2]));
}

// It returns nothing if the blocks needed renewNext(), or are not finite.
template <class F>
std::optional<Pairing<F>> AbleProcess<F>::pairNext() {
  std::optional<Pairing<F>> pairing = pairingOfNext();
  if (!pairing) return pairing;
  const bool losesRank = std::max(pairing->right.condition, pairing->left.condition) > worstBlockCondition;
  if (losesRank || pairing->cosinesUnder(rootOfEpsilon()) > 0) {
    correctLastBlocks();
    renewNext();
    return std::nullopt;
  }
  take(*pairing);
  return pairing;
}

template <class F>
void AbleProcess<F>::take(const Pairing<F>& pairing) {
  right_.transformNext(pairing.right);
  left_.transformNext(pairing.left);
  cosines_ = concatenate(leading(cosines_, right_.size()), pairing.cosines);
}

// The subtraction rounds by ε times its largest term. A column has the length 1 / √cosine.
template <class F>
void AbleProcess<F>::addDrift(Matrix<F>& drift, const Matrix<F>& coefficients) {
  constexpr int samples = 2;  // rows; one alone could be small by chance
  const double length =
      1 / std::sqrt(*std::min_element(cosines_.end() - coefficients.rows(), cosines_.end()));
  drift = drift.resized(samples, right_.size());
  drift.setBlock(0, right_.size() - previousWidth_,
                 F(setup_.epsilon * length * coefficients.norm()) *
                     random_.template weights<F>(samples, previousWidth_));
}

// Both sides have computed Aⱼ. Their difference shows the rounding of the operators, however inexact.
template <class F>
void AbleProcess<F>::keepBiorthogonality(const Coefficients& coefficients, const Pairing<F>& pairing) {
  const int width = right_.blockSize();
  const auto diagonalBlock = [&](const Matrix<F>& m) { return m.block(m.rows() - width, 0, width, width); };
  const double mismatch =
      (diagonalBlock(coefficients.right) - diagonalBlock(coefficients.left).adjoint()).norm();
  const double size = std::max(coefficients.right.norm(), pairing.right.inverse.norm());
  rounding_ = std::max({rounding_, mismatch, setup_.epsilon * size});
  const double estimate = loss_.advance(
      {right_.h(), coefficients.right, pairing.right.x}, {left_.h(), coefficients.left, pairing.left.x},
      roundingMargin * rounding_,
      setup_.epsilon * pairing.right.condition * pairing.left.condition / pairing.cosines.back());
  if (!(estimate < settings_.tolerableLoss)) restoreBiorthogonality(pairing.cosines.back());
}

template <class F>
void AbleProcess<F>::restoreBiorthogonality(double cosine) {
  const bool mild = correctLastBlocks() <= largestMildLoss * rootOfEpsilon();
  mild ? resetLoss(cosine) : renewNext();
}

// The next step draws on both of the last blocks, so both must be corrected. Returns the loss that V₊ had.
template <class F>
double AbleProcess<F>::correctLastBlocks() {
  ++corrections_;
  const int size = right_.size(), width = right_.blockSize(), older = size - previousWidth_;
  const auto lastTwo = [&](const KrylovBasis<F>& side) {
    return side.stored().columns(older, previousWidth_ + width);
  };
  const std::vector<Matrix<F>> losses =
      Block<F>::innerProducts({{left_.vectors(), lastTwo(right_)}, {right_.vectors(), lastTwo(left_)}});
  const auto correct = [&](KrylovBasis<F>& side, const Matrix<F>& loss) {
    side.subtract(older, 0, loss.resized(older, loss.cols()));
    side.subtract(size, older, loss.block(older, previousWidth_, previousWidth_, width));
    return loss.columns(previousWidth_, width).norm();
  };
  return std::max(correct(right_, losses[0]), correct(left_, losses[1]));
}

// The careful way to a new pair of blocks: passes through both bases, which also refill a block that has lost
// rank. A near-breakdown gets a random column for each cosine under √ε.
template <class F>
void AbleProcess<F>::renewNext() {
  while (true) {
    const RandomStream refills(random_.nextSeed());  // equal refills on both sides pair well
    this->orthonormalizeNext(right_, {right_.vectors(), left_.vectors(), setup_.locked}, refills);
    this->orthonormalizeNext(left_, {left_.vectors(), right_.vectors(), setup_.locked}, refills);
    if (health_ != Health::sound) return;
    const std::optional<Pairing<F>> pairing = pairingOfNext();
    if (!pairing) return;
    const int deficit = pairing->cosinesUnder(rootOfEpsilon());
    if (deficit == 0) {
      take(*pairing);
      return resetLoss(pairing->cosines.back());
    }
    if (!grow(deficit)) {
      health_ = Health::breakdown;
      return;
    }
  }
}

template <class F>
bool AbleProcess<F>::grow(int extra) {
  const int width = right_.blockSize() + extra;
  const bool fits = setup_.capacity + width + setup_.locked.width() <= right_.length();
  if (!isAdaptive() || width > widestBlock_ || !fits) return false;
  const std::uint64_t seed = random_.nextSeed();
  for (KrylovBasis<F>* side : {&right_, &left_}) {
    side->reserve(setup_.capacity + width);
    side->enlarge(extra, seed);
  }
  return true;
}

template <class F>
void AbleProcess<F>::resetLoss(double cosine) {
  const int columns = right_.h().rows();
  loss_.reset(columns, previousWidth_ > 0 ? previousWidth_ + right_.blockSize() : columns,
              roundingMargin * setup_.epsilon / cosine);
}

// The sides are paired anew, as after a restart.
template <class F>
void AbleProcess<F>::resume(const Sides<F>& bases, const Matrix<F>& h, const Matrix<F>& g) {
  right_.load(bases.right, h);
  left_.load(bases.left, g);
  drift_ = {Matrix<F>(1, h.cols()), Matrix<F>(1, h.cols())};
  if (!orthonormalizeBases()) return;
  const Matrix<F> all = Matrix<F>::identity(h.cols());
  for (KrylovBasis<F>* side : {&right_, &left_}) side->transform({all, all});  // which forms the vectors
  catchUp();
}

template <class F>
void AbleProcess<F>::reserve(int capacity) {
  setup_.capacity = capacity;
  widestBlock_ = std::max(widestBlock_, capacity / leastStepsInBasis);
  right_.reserve(capacity + right_.blockSize());
  left_.reserve(capacity + left_.blockSize());
}

// A column has the length 1 / √cosine. The blocks are taken for orthogonal to each other.
template <class F>
std::vector<Candidate> AbleProcess<F>::candidates(const std::vector<int>& chosen) const {
  const int size = right_.size();
  if (!paired_ || count(cosines_) != right_.h().rows()) return Process<F>::candidates(chosen);
  const Matrix<Complex> lengths = diagonalPower<Complex>(cosines_, -0.5),
                        ofBasis = lengths.resized(size, size),
                        ofNext = lengths.block(size, size, right_.blockSize(), right_.blockSize());
  const auto residual = [&](const KrylovBasis<F>& side, const Matrix<Complex>& s) {
    return (ofNext * (side.c().toComplex() * s)).norm() / (ofBasis * s).norm();
  };
  const Eigensystem system(this->schur()), adjoint = system.adjoint();
  std::vector<Candidate> found;
  found.reserve(chosen.size());
  for (const int i : chosen) {
    found.push_back({system.values()[i], residual(right_, system.eigenvector(i)),
                     residual(left_, adjoint.eigenvector(size - 1 - i))});
  }
  return found;
}

template class AbleProcess<double>;
template class AbleProcess<Complex>;

}  // namespace Anasazi::detail
