#pragma once

#include "able/adapter/OperatorMap.hpp"
#include "able/arrays/ArraySolve.hpp"
#include "able/arrays/ArrayVectors.hpp"
#include "able/tpetra/entries/RowKernels.hpp"
#include "able/tpetra/filter/HostFilter.hpp"
#include "able/tpetra/filter/PanelSteps.hpp"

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

  FusedRows(const ArrayOperator<F>& op, bool adjoint)
      : op_(op),
        adjoint_(adjoint),
        cost_(meanCost(Locality::of(op.rows->rows).cost(isReal<F>), op.space->rows, comm())) {}

  void apply(const MV& x, MV& y) override { filter({0, {{1, 0}}}, x, y, nullptr); }

  bool filter(const Recurrence& recurrence, const MV& x, MV& y, const MV* deflated) override {
    if (!filter_) build();
    std::optional<Deflation<F, Space>> deflation;
    if (deflated != nullptr)
      deflation.emplace(op_.space->threads, comm(), deflated->read(), filter_->position());
    inPanels<F>(recurrence, x.read(), y.entries,
                [&](const auto&... panel) { filter_->run(panel..., deflation); });
    return true;
  }

  OperatorCost cost() const override { return cost_; }
  std::string name() const override { return filter_ && filter_->striped() ? "stripes" : "slices"; }
  double typicalRowNorm() const override { return medianRowNorm(op_.rows->rows, comm()); }

 private:
  using Space = Kokkos::DefaultHostExecutionSpace;

  const Teuchos::Comm<int>& comm() const { return *op_.space->comm; }

  void build() {
    const DistributedRows<F> rows = adjoint_ ? adjointOf(*op_.rows, comm()) : *op_.rows;
    copyOnAllRanks(
        comm(), [&] { filter_.emplace(op_.space->threads, rows, isReal<F>, *op_.order); },
        [&] { filter_.reset(); });
  }

  ArrayOperator<F> op_;
  bool adjoint_;
  OperatorCost cost_;
  std::optional<HostFilter<F, Kokkos::Device<Space, Kokkos::HostSpace>>> filter_;
};

/// The arrays, as RowKernels needs them.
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
struct EntryKernels<F, ArrayVectors<F>, ArrayOperator<F>> : RowKernels<ArrayLibrary<F>> {};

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
