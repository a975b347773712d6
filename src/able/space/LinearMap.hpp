#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "able/space/Block.hpp"
#include "able/space/OperatorCost.hpp"
#include "able/space/Recurrence.hpp"

namespace Anasazi::detail {

/// A block for A, and one of the same width for A*.
template <class F>
struct Sides {
  Block<F> right;
  Block<F> left;
};

/// An operator, or its adjoint, as the solver sees it.
/// What the operator throws on one rank is held back until all can throw; see Block::writeBy.
template <class F>
class LinearMap {
 public:
  virtual ~LinearMap() = default;

  /// y = A x
  void apply(const Block<F>& x, const Block<F>& y);

  /// y = p(A) x. The recurrence is kept orthogonal to `deflated`, at the price of a reduction a step.
  void filter(const Recurrence& recurrence, const Block<F>& x, const Block<F>& y,
              const Block<F>& deflated = {});

  /// y.right = A x.right and y.left = A* x.left, in one sweep where a kernel holds both maps.
  void applyWithAdjoint(LinearMap& adjoint, const Sides<F>& x, const Sides<F>& y);

  /// y.right = p(A) x.right and y.left = p(A)* x.left, likewise. y may be x.
  void filterWithAdjoint(LinearMap& adjoint, const Recurrence& recurrence, const Sides<F>& x,
                         const Sides<F>& y, const Block<F>& deflated = {});

  Block<F> operator()(const Block<F>& x);

  /// It adds the vectors to which it is applied to that tally, unless it is null.
  void countInto(std::int64_t* tally) { tally_ = tally; }

  /// No product is likely to follow, so its memory may serve the adjoint. Every rank calls it.
  virtual void rest() {}

  /// There is none if the operator hides how it works.
  virtual std::optional<OperatorCost> cost() const = 0;

  /// Of one sweep for both maps, where a column stands for a right one and a left one. There is none if they
  /// run one after the other. Every rank calls it.
  virtual std::optional<OperatorCost> costWithAdjoint(const LinearMap& /*adjoint*/) const {
    return std::nullopt;
  }

  /// Whether a kernel has swept this map and its adjoint together.
  bool ranWithAdjoint() const { return ranWithAdjoint_; }

  /// The code that makes its products, for the report.
  virtual std::string kernel() const = 0;

 protected:
  virtual void multiply(const Block<F>& x, const Block<F>& y) = 0;

  /// Runs the whole recurrence in a fused kernel, or returns false if there is none.
  virtual bool runFused(const Recurrence& /*recurrence*/, const Block<F>& /*x*/, const Block<F>& /*y*/,
                        const Block<F>& /*deflated*/) {
    return false;
  }

  /// Runs the recurrence and its conjugate in one fused kernel, or returns false if there is none.
  virtual bool runFusedWithAdjoint(LinearMap& /*adjoint*/, const Recurrence& /*recurrence*/,
                                   const Sides<F>& /*x*/, const Sides<F>& /*y*/) {
    return false;
  }

  /// y ← alpha (A x - shift x) - beta y
  struct Step {
    F alpha;
    F shift;
    F beta;
  };

  /// Takes one step in a fused kernel, or returns false if there is none.
  virtual bool stepFused(const Step& /*step*/, const Block<F>& /*x*/, const Block<F>& /*y*/) { return false; }

 private:
  bool sweepWithAdjoint(LinearMap& adjoint, const Recurrence& recurrence, const Sides<F>& x,
                        const Sides<F>& y);

  void addToTally(std::int64_t applications) {
    if (tally_ != nullptr) *tally_ += applications;
  }

  std::int64_t* tally_ = nullptr;
  bool ranWithAdjoint_ = false;
};

template <class F>
using MapPtr = std::shared_ptr<LinearMap<F>>;

template <class F>
using Product = std::function<void(const Block<F>& x, const Block<F>& y)>;

/// Throws AbleOperatorError unless a number that was reduced from the results of a map is finite.
void requireFinite(double reduced);

template <class F>
MapPtr<F> productMap(Product<F> product, std::optional<OperatorCost> cost);

/// A - U V*
template <class F>
MapPtr<F> lowRankUpdate(MapPtr<F> map, Block<F> u, Block<F> v);

/// (I - Q Q*) A, for an orthonormal Q
template <class F>
MapPtr<F> projectedMap(MapPtr<F> map, Block<F> q);

}  // namespace Anasazi::detail
