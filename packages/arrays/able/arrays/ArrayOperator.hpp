#pragma once

#include "able/adapter/OperatorMap.hpp"
#include "able/arrays/ArraySolve.hpp"
#include "able/arrays/ArrayVectors.hpp"
#include "able/tpetra/entries/StoredEntries.hpp"
#include "able/tpetra/filter/HostFilter.hpp"
#include "able/tpetra/filter/MatrixCopies.hpp"

namespace Anasazi::detail {

/// A matrix by its rows, or else by its products.
template <class F>
struct ArrayOperator {
  std::shared_ptr<const ArraySpace> space;
  std::optional<DistributedRows<F>> rows;
  ArrayProduct<F> product = {};
  ArrayProduct<F> adjointProduct = {};
  std::shared_ptr<Permutation> order = std::make_shared<Permutation>();  ///< the adjoint's kernel reuses it
};

/// Collective.
inline std::shared_ptr<const ArraySpace> arraySpace(const Teuchos::RCP<const Teuchos::Comm<int>>& comm,
                                                    int rows) {
  return std::make_shared<ArraySpace>(
      ArraySpace{comm, rows, rowsBefore(*comm, rows), sumOverRanks<long long>(*comm, rows)});
}

/// The host's filter on the rows, or on their adjoint. It is built when it is first used.
template <class F>
class FusedRows final : public FusedOperator<ArrayVectors<F>> {
 public:
  using MV = ArrayVectors<F>;

  FusedRows(const ArrayOperator<F>& op, bool adjoint) : op_(op), copies_(op.space->comm, adjoint, isReal<F>) {
    const Locality locality = Locality::of(op.rows->rows);
    cost_ = meanCost(locality.cost(isReal<F>), locality.rows, comm());
    if (!adjoint) return;
    const OperatorCost joined = locality.jointCost(isReal<F>, unmatchedShare(op.rows->rows), !isReal<F>);
    plan_ = SidesPlan::choose(cost_, meanCost(joined, locality.rows, comm()));
  }

  void apply(const MV& x, MV& y) override { filter(Recurrence::product(), x, y, nullptr); }

  bool filter(const Recurrence& recurrence, const MV& x, MV& y, const MV* deflated) override {
    if (deflated != nullptr || !copies_.serves(x.entries.cols * recurrence.steps.size())) buildOwn();
    if (deflated != nullptr) {
      copies_.runDeflated(recurrence, x.read(), y.entries, deflated->read());
    } else {
      copies_.run(recurrence, x.read(), y.entries);
    }
    return true;
  }

  bool filterWithAdjoint(FusedOperator<MV>& adjoint, const Recurrence& recurrence, const MV& x,
                         const MV& xLeft, MV& y, MV& yLeft) override {
    if (!copies_.runsBothSides()) prepareBothSides(dynamic_cast<FusedRows&>(adjoint));
    copies_.runWithAdjoint(recurrence, {x.read(), xLeft.read()}, {y.entries, yLeft.entries});
    return true;
  }

  OperatorCost cost() const override { return cost_; }

  std::optional<OperatorCost> costWithAdjoint(const FusedOperator<MV>& adjoint) const override {
    return dynamic_cast<const FusedRows&>(adjoint).plan_.cost;
  }

  std::string name() const override { return copies_.name("slices"); }

 private:
  const Teuchos::Comm<int>& comm() const { return *op_.space->comm; }

  void buildOwn() {
    if (!copies_.hasOwn()) copies_.buildOwn(*op_.rows, *op_.order);
  }

  void prepareBothSides(FusedRows& adjoint) {
    if (adjoint.plan_.joint) {
      copies_.release();
      adjoint.copies_.release();
      copies_.buildJoint(adjoint.copies_, *op_.rows, *op_.order);
    } else {
      buildOwn();
      adjoint.buildOwn();
      copies_.pairWith(adjoint.copies_);
    }
  }

  ArrayOperator<F> op_;
  OperatorCost cost_;
  SidesPlan plan_;  // only the adjoint predicts it
  MatrixCopies<HostFilter, F, Kokkos::Device<Kokkos::DefaultHostExecutionSpace, Kokkos::HostSpace>> copies_;
};

/// The arrays, as StoredEntries needs them.
template <class F>
struct ArrayLibrary {
  using Scalar = F;
  using MV = ArrayVectors<F>;
  using OP = ArrayOperator<F>;

  static std::optional<StoredRows<F>> stored(const OP& a, const OP* m) {
    if (!a.rows) return std::nullopt;
    return StoredRows<F>{a.space->comm, *a.rows, m != nullptr ? m->rows : std::nullopt};
  }

  static Teuchos::RCP<const OP> withValues(const OP& op, HugeVector<F> values) {
    const auto copy = Teuchos::rcp(new OP(op));
    copy->rows->rows.values = copy->rows->rows.keep(std::move(values));
    return copy;
  }

  static Teuchos::RCP<const OP> diagonal(const OP& op, HugeVector<F> values) {
    LocalRows<F> rows;
    rows.rows = count(values);
    HugeVector<std::size_t> starts(rows.rows + 1);
    HugeVector<int> columns(rows.rows);
    std::iota(starts.begin(), starts.end(), 0);
    std::iota(columns.begin(), columns.end(), 0);
    rows.adopt(std::move(starts), std::move(columns), std::move(values));
    const auto noHalo = std::make_shared<HaloPlan>(*op.space->comm, std::vector<int>(), std::vector<int>());
    return Teuchos::rcp(new OP{op.space, DistributedRows<F>{std::move(rows), noHalo}});
  }

  static Teuchos::RCP<const OP> fromRows(const DistributedRows<F>& matrix,
                                         const Teuchos::RCP<const Teuchos::Comm<int>>& comm) {
    return Teuchos::rcp(new OP{arraySpace(comm, matrix.rows.rows), matrix});
  }

  static Teuchos::RCP<MV> vectorsFor(const OP& op, int width) {
    return Teuchos::rcp(new MV(op.space, width));
  }
  static Tall<const F> read(const MV& x) { return x.read(); }
  static Tall<F> write(MV& x) { return x.entries; }
};

template <class F>
struct EntryKernels<F, ArrayVectors<F>, ArrayOperator<F>> : StoredEntries<ArrayLibrary<F>> {};

template <class F>
struct OperatorKernels<F, ArrayVectors<F>, ArrayOperator<F>> {
  static std::unique_ptr<FusedOperator<ArrayVectors<F>>> fuse(const ArrayOperator<F>& op, bool adjoint) {
    return op.rows ? std::make_unique<FusedRows<F>>(op, adjoint) : nullptr;
  }
};

}  // namespace Anasazi::detail

template <class F>
class Anasazi::OperatorTraits<F, Anasazi::detail::ArrayVectors<F>, Anasazi::detail::ArrayOperator<F>> {
 public:
  static void Apply(const detail::ArrayOperator<F>& op, const detail::ArrayVectors<F>& x,
                    detail::ArrayVectors<F>& y) {
    op.product(x.read(), y.entries);
  }
};

template <class F>
struct Anasazi::AdjointOperatorTraits<F, Anasazi::detail::ArrayVectors<F>,
                                      Anasazi::detail::ArrayOperator<F>> {
  static bool HasAdjoint(const detail::ArrayOperator<F>& op) { return op.rows || op.adjointProduct; }

  static void ApplyAdjoint(const detail::ArrayOperator<F>& op, const detail::ArrayVectors<F>& x,
                           detail::ArrayVectors<F>& y) {
    op.adjointProduct(x.read(), y.entries);
  }
};
