#pragma once

#include <memory>
#include <optional>

#include "able/tpetra/filter/Deflation.hpp"
#include "able/tpetra/filter/FilterPair.hpp"
#include "able/tpetra/filter/PanelSteps.hpp"
#include "able/tpetra/halo/Joining.hpp"

namespace Anasazi::detail {

/// The copies of a matrix that serve one operator, A or A*: its own, and a joint one for both.
/// A Filter is a HostFilter or a DeviceFilter. All ranks hold the same kinds of copies, and every call that
/// builds or runs one is collective.
template <template <class, class, int> class Filter, class Scalar, class Device>
class MatrixCopies {
 public:
  using Own = Filter<Scalar, Device, 1>;
  using Entry = typename Own::Entry;

  MatrixCopies(Teuchos::RCP<const Teuchos::Comm<int>> comm, bool adjoint, bool mayStripe)
      : comm_(std::move(comm)), adjoint_(adjoint), mayStripe_(mayStripe) {}

  bool empty() const { return !own_ && borrowed_.expired(); }
  bool runsBothSides() const { return joint_ || pair_; }
  bool hasOwn() const { return own_ != nullptr; }

  /// Whether a copy at hand will do for that many more vectors of this side alone.
  bool serves(std::size_t vectors) const {
    return own_ || (!borrowed_.expired() && borrowedVectors_ + vectors <= mostBorrowedVectors);
  }

  /// `rows` are those of A.
  void buildOwn(const DistributedRows<Scalar>& rows, Permutation& order) {
    build(own_, adjoint_ ? adjointOf(rows, *comm_) : rows, order);
  }

  void buildJoint(MatrixCopies& adjoint, const DistributedRows<Scalar>& rows, Permutation& order) {
    build(joint_, Joining<Scalar>::join(rows, *comm_), order);
    borrowed_ = adjoint.borrowed_ = joint_;
    adjoint.name_ = name_;
  }

  /// Both must have their own copies.
  void pairWith(const MatrixCopies& adjoint) { pair_.emplace(space_, *comm_, own_, adjoint.own_); }

  void release() { own_.reset(), joint_.reset(), pair_.reset(); }

  /// y = p(A) x, or p(A*) x, on a copy that serves().
  void run(const Recurrence& recurrence, const Tall<const Entry>& x, const Tall<Entry>& y) {
    if (own_) return runOn<1>(*own_, recurrence, {x}, {y});
    borrowedVectors_ += x.cols * recurrence.steps.size();
    Talls<const Entry, 2> in{};
    Talls<Entry, 2> out{};
    in[adjoint_ ? 1 : 0] = x, out[adjoint_ ? 1 : 0] = y;
    runOn<2>(*borrowed_.lock(), adjoint_ ? recurrence.conjugated() : recurrence, in, out);
  }

  /// The same on its own copy on the host. Each step removes the span of the orthonormal q.
  void runDeflated(const Recurrence& recurrence, const Tall<const Entry>& x, const Tall<Entry>& y,
                   const Tall<const Entry>& q) {
    const Deflation<Scalar, Space> deflation(space_, *comm_, q, own_->position());
    inPanels<Scalar, Entry, 1>(recurrence, {x}, {y}, own_->widest(),
                               [&](const auto&... panel) { own_->run(panel..., &deflation); });
  }

  /// y[0] = p(A) x[0] and y[1] = p(A)* x[1], once it runsBothSides().
  void runWithAdjoint(const Recurrence& recurrence, const Talls<const Entry, 2>& x,
                      const Talls<Entry, 2>& y) {
    joint_ ? runOn<2>(*joint_, recurrence, x, y) : runOn<2>(*pair_, recurrence, x, y);
  }

  /// The storage of the latest copy, if there has been one.
  const char* name(const char* otherwise) const { return name_ != nullptr ? name_ : otherwise; }

  std::size_t bytes() const {
    return (own_ ? own_->matrixBytes() : 0) + (joint_ ? joint_->matrixBytes() : 0);
  }

 private:
  using Space = typename Device::execution_space;
  using Joint = Filter<Scalar, Device, 2>;

  /// One side alone wastes half of a joint sweep. After so many vectors, that has cost as much as a copy.
  static constexpr std::size_t mostBorrowedVectors = 64;

  template <class Copy, class Rows>
  void build(std::shared_ptr<Copy>& copy, const Rows& rows, Permutation& order) {
    copyOnAllRanks(
        *comm_, [&] { copy = std::make_shared<Copy>(space_, rows, mayStripe_, order); },
        [&] { copy.reset(); });
    name_ = copy->name();
  }

  template <int Sides, class Copy>
  static void runOn(Copy& copy, const Recurrence& recurrence, const Talls<const Entry, Sides>& x,
                    const Talls<Entry, Sides>& y) {
    inPanels<Scalar, Entry, Sides>(recurrence, x, y, copy.widest(),
                                   [&](const auto&... panel) { copy.run(panel...); });
  }

  Space space_;
  Teuchos::RCP<const Teuchos::Comm<int>> comm_;
  bool adjoint_;
  bool mayStripe_;
  const char* name_ = nullptr;
  std::shared_ptr<Own> own_;
  std::optional<FilterPair<Own>> pair_;  // A holds this and the joint copy
  std::shared_ptr<Joint> joint_;
  std::weak_ptr<Joint> borrowed_;  // the joint copy, for one side alone
  std::size_t borrowedVectors_ = 0;
};

}  // namespace Anasazi::detail
