#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

#include "able/dense/Matrix.hpp"
#include "able/space/Ranks.hpp"

namespace Anasazi::detail {

/// What the solver needs of a multivector. Behind it, the algorithms are compiled once for all types MV.
template <class F>
class BlockStorage {
 public:
  virtual ~BlockStorage() = default;
  virtual int width() const = 0;
  virtual std::int64_t length() const = 0;
  virtual Ranks& ranks() const = 0;
  virtual std::shared_ptr<BlockStorage> zeros(int width) const = 0;
  virtual std::shared_ptr<BlockStorage> scratch(int width) const = 0;
  virtual std::shared_ptr<BlockStorage> view(int first, int width) = 0;
  virtual void trim() = 0;
  virtual void assign(const BlockStorage& source) = 0;
  virtual void fill(F value) = 0;
  virtual void randomize(std::uint64_t seed) = 0;
  /// this = alpha x + beta this
  virtual void update(F alpha, const BlockStorage& x, F beta) = 0;
  /// this = alpha x + gamma z + beta this
  virtual void update(F alpha, const BlockStorage& x, F gamma, const BlockStorage& z, F beta) = 0;
  /// this = x m + beta this, where x does not overlap this unless multipliesInPlace()
  virtual void multiply(const BlockStorage& x, const Matrix<F>& m, F beta) = 0;
  virtual bool multipliesInPlace() const = 0;
  /// a* b for each pair of blocks like this one
  virtual std::vector<Matrix<F>> inner(
      const std::vector<std::pair<const BlockStorage*, const BlockStorage*>>& pairs) const = 0;
  virtual std::vector<double> norms() const = 0;
};

/// A handle to distributed column vectors, possibly none. Copies and views share the entries.
/// Making new vectors is collective, and throws AbleMemoryError on every rank if it fails on one.
template <class F>
class Block {
 public:
  Block() = default;
  explicit Block(std::shared_ptr<BlockStorage<F>> storage) : storage_(std::move(storage)) {}

  bool empty() const { return !storage_; }
  int width() const { return empty() ? 0 : storage_->width(); }
  std::int64_t length() const { return storage_->length(); }
  BlockStorage<F>& storage() const { return *storage_; }
  Ranks& ranks() const { return storage_->ranks(); }

  /// New vectors of the same distribution.
  Block zeros(int width) const { return width == 0 ? Block() : Block(storage_->zeros(width)); }

  /// The same with any entries, for a result that overwrites them.
  Block scratch(int width) const { return width == 0 ? Block() : Block(storage_->scratch(width)); }

  Block columns(int first, int width) const {
    if (width == this->width()) return *this;
    return width == 0 ? Block() : Block(storage_->view(first, width));
  }

  /// If this is the last view of a wider block, the other columns become free for new vectors.
  void trim() const {
    if (!empty()) storage_->trim();
  }

  Block copy() const {
    Block result = scratch(width());
    result.assign(*this);
    return result;
  }

  void assign(const Block& source) const {
    if (!empty()) storage_->assign(*source.storage_);
  }

  void fill(F value) const { storage_->fill(value); }
  void randomize(std::uint64_t seed) const { storage_->randomize(seed); }

  /// Lets the application's code write this. If that has thrown on this rank, the entries become NaN. The
  /// next reduction shows them to all ranks, which then vote, so that a sound solve pays for no vote.
  template <class Work>
  void writeBy(const Work& work) const {
    ranks().attempt(work);
    if (ranks().holdsBack()) fill(std::numeric_limits<double>::quiet_NaN());
  }

  /// this = alpha x + beta this
  void update(F alpha, const Block& x, F beta) const { storage_->update(alpha, *x.storage_, beta); }

  /// this = alpha x + gamma z + beta this
  void update(F alpha, const Block& x, F gamma, const Block& z, F beta) const {
    storage_->update(alpha, *x.storage_, gamma, *z.storage_, beta);
  }

  /// this -= x m
  void subtract(const Block& x, const Matrix<F>& m) const {
    if (!empty() && !x.empty()) storage_->multiply(*x.storage_, F(-1) * m, 1);
  }

  /// this m, as new vectors
  Block times(const Matrix<F>& m) const {
    Block result = scratch(m.cols());
    if (!result.empty()) result.storage_->multiply(*storage_, m, 0);
    return result;
  }

  /// Overwrites the leading columns with this m, and returns them.
  Block transform(const Matrix<F>& m) const {
    Block result = columns(0, m.cols());
    if (!result.empty() && storage_->multipliesInPlace()) {
      result.storage_->multiply(*storage_, m, 0);
    } else {
      result.assign(times(m));
    }
    return result;
  }

  /// Collective. this* x
  Matrix<F> inner(const Block& x) const { return std::move(innerProducts({{*this, x}}).front()); }

  /// Collective. a* b for each pair, in one reduction unless the multivector hides its rows.
  static std::vector<Matrix<F>> innerProducts(const std::vector<std::pair<Block, Block>>& pairs) {
    std::vector<std::pair<const BlockStorage<F>*, const BlockStorage<F>*>> factors;
    for (const auto& [a, b] : pairs) {
      if (!a.empty() && !b.empty()) factors.emplace_back(&a.storage(), &b.storage());
    }
    std::vector<Matrix<F>> products;
    if (!factors.empty()) products = factors.front().first->inner(factors);
    for (int k = 0; k < count(pairs); ++k) {
      const auto& [a, b] = pairs[k];
      if (a.empty() || b.empty()) products.emplace(products.begin() + k, a.width(), b.width());
    }
    return products;
  }

  /// Removes from this its part in the span of the orthonormal q.
  void projectOut(const Block& q) const { subtract(q, q.inner(*this)); }

  std::vector<double> norms() const { return empty() ? std::vector<double>() : storage_->norms(); }

  /// [a, b], as new vectors
  friend Block join(const Block& a, const Block& b) {
    Block result = (a.empty() ? b : a).scratch(a.width() + b.width());
    result.columns(0, a.width()).assign(a);
    result.columns(a.width(), b.width()).assign(b);
    return result;
  }

 private:
  std::shared_ptr<BlockStorage<F>> storage_;
};

}  // namespace Anasazi::detail
