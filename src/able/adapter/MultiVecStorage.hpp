#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "AnasaziAbleKernelTraits.hpp"
#include "able/adapter/VectorPool.hpp"
#include "able/space/Block.hpp"

namespace Anasazi::detail {

/// A Block on any MV. It uses only the traits that every adapter has: no Range1D, and no Assign.
template <class Scalar, class MV>
class MultiVecStorage final : public BlockStorage<FieldOf<Scalar>> {
 public:
  using F = FieldOf<Scalar>;
  using Base = BlockStorage<F>;

  /// y = M x, for the inner product x* M y. It is empty for M = I.
  using Metric = std::function<void(const MV& x, MV& y)>;

  /// What the blocks of one solve have in common.
  struct Family {
    Metric metric;
    std::shared_ptr<Ranks> ranks;
    std::shared_ptr<VectorPool<Scalar, MV>> pool = std::make_shared<VectorPool<Scalar, MV>>(ranks);
  };

  /// Some adapters cannot take a view of a view, and a view need not keep its owner alive.
  MultiVecStorage(std::shared_ptr<const Family> family, std::shared_ptr<MV> owner, int first, int width)
      : family_(std::move(family)),
        owner_(std::move(owner)),
        first_(first),
        vectors_(width == MVT::GetNumberVecs(*owner_)
                     ? Teuchos::rcpFromRef(*owner_)
                     : MVT::CloneViewNonConst(*owner_, range(first, width))) {}

  /// Where the multivector hides its communicator, the ranks vote through the norm of a vector.
  static std::shared_ptr<Ranks> ranksOf(const MV& like) {
    return std::make_shared<Ranks>(AbleMultiVecKernels<Scalar, MV>::distribution(like),
                                   MVT::GetGlobalLength(like), [&] {
                                     return [ballot = Kernels::allocate(like, 1)](bool own) {
                                       MVT::MvInit(*ballot, Scalar(own ? 1 : 0));
                                       return Kernels::norms(*ballot).front() > 0;
                                     };
                                   });
  }

  /// The first block of a solve.
  static Block<F> copyOf(const MV& vectors, const Metric& metric = {}) {
    return copyInto({metric, ranksOf(vectors)}, vectors);
  }

  /// A further block for the solve of `other`.
  static Block<F> copyBeside(const Block<F>& other, const MV& vectors) {
    const Family& family = *static_cast<const MultiVecStorage&>(other.storage()).family_;
    return copyInto({family.metric, family.ranks}, vectors);
  }

  static MV& unwrap(const Base& storage) { return *static_cast<const MultiVecStorage&>(storage).vectors_; }

  static bool hasMetric(const Base& storage) {
    return bool(static_cast<const MultiVecStorage&>(storage).family_->metric);
  }

  /// Moves the block into a multivector that the user may keep, so that the pool's memory can be freed.
  /// Collective. The result is null for an empty block.
  static Teuchos::RCP<MV> detach(Block<F>& block) {
    if (block.empty()) return Teuchos::null;
    const Family& family = *static_cast<const MultiVecStorage&>(block.storage()).family_;
    family.pool->shrinkTo(0);
    Teuchos::RCP<MV> copy = handOver(block);
    const std::shared_ptr<MV> owner(copy.get(), [copy](MV*) {});
    block = Block<F>(std::make_shared<MultiVecStorage>(
        std::make_shared<Family>(Family{family.metric, family.ranks}), owner, 0, block.width()));
    return copy;
  }

  /// A copy that the user may keep. It is null for an empty block.
  static Teuchos::RCP<MV> release(const Block<F>& block) {
    if (block.empty()) return Teuchos::null;
    const Teuchos::RCP<MV> copy = Kernels::allocate(unwrap(block.storage()), block.width());
    MVT::SetBlock(unwrap(block.storage()), range(0, block.width()), *copy);
    return copy;
  }

  /// The same, but collective: every rank throws if the copy fails on one.
  static Teuchos::RCP<MV> handOver(const Block<F>& block) {
    Teuchos::RCP<MV> copy;
    if (!block.empty()) block.ranks().allocate([&] { copy = release(block); });
    return copy;
  }

  int width() const override { return MVT::GetNumberVecs(*vectors_); }
  std::int64_t length() const override { return MVT::GetGlobalLength(*vectors_); }
  Ranks& ranks() const override { return *family_->ranks; }

  std::shared_ptr<Base> zeros(int width) const override {
    auto fresh = borrow(family_, *owner_, width);
    fresh->fill(0);
    return fresh;
  }

  std::shared_ptr<Base> scratch(int width) const override {
    return Kernels::overwrites ? borrow(family_, *owner_, width) : zeros(width);
  }

  std::shared_ptr<Base> view(int first, int width) override { return columns(first, width); }
  void trim() override { VectorPool<Scalar, MV>::trim(owner_, first_, width()); }

  void assign(const Base& source) override { MVT::SetBlock(unwrap(source), range(0, width()), *vectors_); }
  void fill(F value) override { MVT::MvInit(*vectors_, narrow<Scalar>(value)); }
  void randomize(std::uint64_t seed) override { Kernels::randomize(*vectors_, seed); }

  void update(F alpha, const Base& x, F beta) override {
    Kernels::update(narrow<Scalar>(alpha), unwrap(x), narrow<Scalar>(beta), *vectors_);
  }

  void update(F alpha, const Base& x, F gamma, const Base& z, F beta) override {
    Kernels::update(narrow<Scalar>(alpha), unwrap(x), narrow<Scalar>(gamma), unwrap(z), narrow<Scalar>(beta),
                    *vectors_);
  }

  void multiply(const Base& x, const Matrix<F>& m, F beta) override {
    Kernels::multiply(unwrap(x), m, narrow<Scalar>(beta), *vectors_);
  }

  bool multipliesInPlace() const override { return Kernels::multipliesInPlace; }

  std::vector<Matrix<F>> inner(const std::vector<std::pair<const Base*, const Base*>>& pairs) const override {
    std::vector<Matrix<F>> products;
    products.reserve(pairs.size());
    for (const auto& [a, b] : pairs) {
      products.push_back(family_->metric ? static_cast<const MultiVecStorage&>(*a).weightedInner(*b)
                                         : Kernels::inner(unwrap(*a), unwrap(*b)));
    }
    if (Kernels::innerIsOwnShare) ranks().sum({products.begin(), products.end()});
    for (const Matrix<F>& product : products)
      settleUnlessFinite(product.data(), product.rows() * product.cols());
    return products;
  }

  std::vector<double> norms() const override {
    if (!family_->metric) {
      std::vector<double> result = Kernels::norms(*vectors_);
      settleUnlessFinite(result.data(), count(result));
      return result;
    }
    const Matrix<F> gram = inner({{this, this}}).front();
    std::vector<double> result(width());
    for (int j = 0; j < gram.cols(); ++j) result[j] = std::sqrt(std::abs(gram(j, j)));
    return result;
  }

 private:
  using MVT = MultiVecTraits<Scalar, MV>;
  using Kernels = AbleMultiVecKernels<Scalar, MV>;

  /// this* M x, by panels, so that M x is never as large as a basis.
  Matrix<F> weightedInner(const Base& x) const {
    constexpr int panel = 16;  // columns; wide enough for fast products
    Matrix<F> product(width(), x.width());
    for (int first = 0; first < x.width(); first += panel) {
      const Block<F> weighted(zeros(std::min(panel, x.width() - first)));
      const auto part = static_cast<const MultiVecStorage&>(x).columns(first, weighted.width());
      weighted.writeBy([&] { family_->metric(*part->vectors_, unwrap(weighted.storage())); });
      product.setBlock(0, first, Kernels::inner(*vectors_, unwrap(weighted.storage())));
    }
    return product;
  }

  std::shared_ptr<MultiVecStorage> columns(int first, int width) const {
    return std::make_shared<MultiVecStorage>(family_, owner_, first_ + first, width);
  }

  /// NaN may stand for an exception that a rank holds back.
  template <class Number>
  void settleUnlessFinite(const Number* reduced, int size) const {
    const auto isFinite = [](Number z) { return std::isfinite(std::real(z) + std::imag(z)); };
    if (!std::all_of(reduced, reduced + size, isFinite)) ranks().settle();
  }

  static Block<F> copyInto(Family family, const MV& vectors) {
    const int width = MVT::GetNumberVecs(vectors);
    const auto copy = borrow(std::make_shared<Family>(std::move(family)), vectors, width);
    MVT::SetBlock(vectors, range(0, width), *copy->vectors_);
    return Block<F>(copy);
  }

  static std::shared_ptr<MultiVecStorage> borrow(const std::shared_ptr<const Family>& family, const MV& like,
                                                 int width) {
    const auto loan = family->pool->lend(like, width);
    return std::make_shared<MultiVecStorage>(family, loan.owner, loan.first, width);
  }

  static std::vector<int> range(int first, int number) {
    std::vector<int> indices(number);
    std::iota(indices.begin(), indices.end(), first);
    return indices;
  }

  std::shared_ptr<const Family> family_;
  std::shared_ptr<MV> owner_;
  int first_;  // column of the owner
  Teuchos::RCP<MV> vectors_;
};

}  // namespace Anasazi::detail
