#pragma once

#include <functional>
#include <numeric>
#include <utility>

#include "able/adapter/Kernels.hpp"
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

  /// A view need not keep its owner alive, so the storage does.
  MultiVecStorage(Teuchos::RCP<MV> vectors, Metric metric, Teuchos::RCP<MV> owner = Teuchos::null)
      : owner_(owner.is_null() ? vectors : std::move(owner)),
        vectors_(std::move(vectors)),
        metric_(std::move(metric)) {}

  static Block<F> copyOf(const MV& vectors, const Metric& metric = {}) {
    return Block<F>(std::make_shared<MultiVecStorage>(MVT::CloneCopy(vectors), metric));
  }

  static MV& unwrap(const Base& storage) { return *static_cast<const MultiVecStorage&>(storage).vectors_; }

  /// A copy that the user may keep. It is null for an empty block.
  static Teuchos::RCP<MV> release(const Block<F>& block) {
    return block.empty() ? Teuchos::null : MVT::CloneCopy(unwrap(block.storage()));
  }

  int width() const override { return MVT::GetNumberVecs(*vectors_); }
  std::int64_t length() const override { return MVT::GetGlobalLength(*vectors_); }

  std::shared_ptr<Base> zeros(int width) const override {
    const Teuchos::RCP<MV> fresh = MVT::Clone(*vectors_, width);
    MVT::MvInit(*fresh, Scalar(0));
    return std::make_shared<MultiVecStorage>(fresh, metric_);
  }

  // Some adapters cannot take a view of a view, so each is taken of the owner.
  std::shared_ptr<Base> view(int first, int width) override {
    auto part = std::make_shared<MultiVecStorage>(
        MVT::CloneViewNonConst(*owner_, range(offset_ + first, width)), metric_, owner_);
    part->offset_ = offset_ + first;
    return part;
  }

  void assign(const Base& source) override { MVT::SetBlock(unwrap(source), range(0, width()), *vectors_); }
  void fill(F value) override { MVT::MvInit(*vectors_, narrow<Scalar>(value)); }
  void randomize(std::uint64_t seed) override { Kernels::randomize(*vectors_, seed); }

  void update(F alpha, const Base& x, F beta) override {
    MVT::MvAddMv(narrow<Scalar>(alpha), unwrap(x), narrow<Scalar>(beta), *vectors_, *vectors_);
  }

  void multiply(const Base& x, const Matrix<F>& m, F beta) override {
    Kernels::multiply(unwrap(x), m, narrow<Scalar>(beta), *vectors_);
  }

  Matrix<F> inner(const Base& x) const override {
    if (!metric_) return Kernels::inner(*vectors_, unwrap(x));
    const Teuchos::RCP<MV> weighted = MVT::Clone(*vectors_, x.width());
    metric_(unwrap(x), *weighted);
    return Kernels::inner(*vectors_, *weighted);
  }

  std::vector<double> norms() const override {
    std::vector<typename Teuchos::ScalarTraits<Scalar>::magnitudeType> plain(width());
    if (!metric_) MVT::MvNorm(*vectors_, plain);
    std::vector<double> result(plain.begin(), plain.end());
    const Matrix<F> gram = metric_ ? inner(*this) : Matrix<F>();
    for (int j = 0; j < gram.cols(); ++j) result[j] = std::sqrt(std::abs(gram(j, j)));
    return result;
  }

 private:
  using MVT = MultiVecTraits<Scalar, MV>;
  using Kernels = BlockKernels<Scalar, MV>;

  static std::vector<int> range(int first, int number) {
    std::vector<int> indices(number);
    std::iota(indices.begin(), indices.end(), first);
    return indices;
  }

  Teuchos::RCP<MV> owner_;
  Teuchos::RCP<MV> vectors_;
  Metric metric_;
  int offset_ = 0;  // of the first column in the owner
};

}  // namespace Anasazi::detail
