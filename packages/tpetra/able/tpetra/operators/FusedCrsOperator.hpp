#pragma once

#include <utility>
#include <variant>

#include "able/adapter/Kernels.hpp"
#include "able/tpetra/filter/DeviceFilter.hpp"
#include "able/tpetra/filter/HostFilter.hpp"
#include "able/tpetra/filter/MatrixCopies.hpp"
#include "able/tpetra/operators/Extraction.hpp"

namespace Anasazi::detail {

template <class Crs>
using VectorsOf = Tpetra::MultiVector<typename Crs::scalar_type, typename Crs::local_ordinal_type,
                                      typename Crs::global_ordinal_type, typename Crs::node_type>;

/// Tests and the benchmark ask for the slower kernels too.
enum class KernelChoice { fastest, slices, teams };

/// A CrsMatrix, or its adjoint, that runs a whole filter on its own copy of the entries and the vectors.
/// A step takes one halo exchange, no allocation, and no global reduction unless it deflates.
/// The copy is made when it is first needed, and on the host only once the matrix has shown that it is in
/// use.
template <class Crs>
class FusedCrsOperator final : public FusedOperator<VectorsOf<Crs>> {
 public:
  using MV = VectorsOf<Crs>;

  /// Collective. A matrix that nothing else holds is freed once it is copied.
  FusedCrsOperator(Teuchos::RCP<const Crs> matrix, bool adjoint, KernelChoice choice = KernelChoice::fastest);

  void apply(const MV& x, MV& y) override;
  bool filter(const Recurrence& recurrence, const MV& x, MV& y, const MV* deflated) override;
  bool filterWithAdjoint(FusedOperator<MV>& adjoint, const Recurrence& recurrence, const MV& x,
                         const MV& xLeft, MV& y, MV& yLeft) override;
  OperatorCost cost() const override { return cost_; }

  std::optional<OperatorCost> costWithAdjoint(const FusedOperator<MV>& adjoint) const override {
    return dynamic_cast<const FusedCrsOperator&>(adjoint).plan_.cost;
  }

  std::string name() const override {
    return std::visit([](const auto& copies) { return copies.name("compressed rows"); }, copies_);
  }

  /// Tpetra's own product takes over from the host's copies, until the next filter.
  void rest() override {
    resting_ = usesHost() && !matrix_.is_null();
    if (resting_) std::visit([](auto& copies) { copies.release(); }, copies_);
  }

  /// Of the copies that it holds.
  std::size_t matrixBytes() const {
    return std::visit([](const auto& copies) { return copies.bytes(); }, copies_);
  }

 private:
  using Scalar = typename Crs::scalar_type;
  using Device = typename Crs::device_type;
  static constexpr bool suitsHost = runsOnHost<typename Device::execution_space> && maySlice<Scalar>;
  using OnHost = MatrixCopies<HostFilter, Scalar, Device>;
  using OnDevice = MatrixCopies<DeviceFilter, Scalar, Device>;
  using Copies = std::conditional_t<suitsHost, std::variant<OnDevice, OnHost>, std::variant<OnDevice>>;

  /// The vectors that Tpetra's own product takes first. They cost about as much as the copy.
  static constexpr std::size_t trialVectors = 4;

  bool usesHost() const { return suitsHost && choice_ != KernelChoice::teams; }
  bool mayStripe() const { return std::is_same_v<Scalar, double> && choice_ == KernelChoice::fastest; }
  Copies noCopies() const;
  void predictCosts();
  Permutation& orderOfGraph() const;
  void buildOwn();

  /// Collective. The view of the rows is given up, and made again if a further copy needs it.
  DistributedRows<Scalar> takeRows() { return rows_.halo ? std::exchange(rows_, {}) : extractRows(*matrix_); }

  template <class Kept>
  void prepareBothSides(Kept& copies, FusedCrsOperator& adjoint);

  template <class Entry, class View>
  static Tall<Entry> tallAs(const View& view) {
    return {reinterpret_cast<Entry*>(view.data()), view.stride(1), view.extent_int(0), view.extent_int(1)};
  }

  Teuchos::RCP<const Crs> matrix_;
  Teuchos::RCP<const Teuchos::Comm<int>> comm_;
  bool adjoint_;
  KernelChoice choice_;
  DistributedRows<Scalar> rows_;  // until the first copy is made
  OperatorCost cost_;
  SidesPlan plan_;  // only the adjoint predicts it
  bool resting_ = false;
  std::size_t vectors_ = 0;  // multiplied so far
  Copies copies_;
};

template <class Crs>
FusedCrsOperator<Crs>::FusedCrsOperator(Teuchos::RCP<const Crs> matrix, bool adjoint, KernelChoice choice)
    : matrix_(std::move(matrix)),
      comm_(matrix_->getComm()),
      adjoint_(adjoint),
      choice_(choice),
      rows_(extractRows(*matrix_)),
      copies_(noCopies()) {
  predictCosts();
  if (!usesHost()) rows_ = {};  // Tpetra refuses work on the device while a view on the host is alive
}

template <class Crs>
auto FusedCrsOperator<Crs>::noCopies() const -> Copies {
  if constexpr (suitsHost) {
    if (usesHost()) return Copies(std::in_place_type<OnHost>, comm_, adjoint_, mayStripe());
  }
  return Copies(std::in_place_type<OnDevice>, comm_, adjoint_, false);
}

template <class Crs>
void FusedCrsOperator<Crs>::predictCosts() {
  const Locality locality = Locality::of(rows_.rows);
  const auto mean = [&](const OperatorCost& own) { return meanCost(own, locality.rows, *comm_); };
  cost_ = mean(usesHost() ? locality.cost(mayStripe()) : locality.costOnDevice());
  if (!adjoint_) return;
  const double unmatched = unmatchedShare(rows_.rows);
  plan_ =
      SidesPlan::choose(cost_, mean(usesHost() ? locality.jointCost(mayStripe(), unmatched, !isReal<Scalar>)
                                               : locality.jointCostOnDevice(unmatched)));
}

/// The order stays with the graph, for the adjoint, for later solves and for other matrices on it. It cannot
/// go stale, as any order gives the right product. The values are read anew for each solve.
template <class Crs>
Permutation& FusedCrsOperator<Crs>::orderOfGraph() const {
  using Stored = std::shared_ptr<Permutation>;
  const std::string key = "AnasaziAble order";
  auto graph = matrix_->getCrsGraph();
  if (Teuchos::get_optional_extra_data<Stored>(graph, key).is_null())
    Teuchos::set_extra_data(std::make_shared<Permutation>(), key, Teuchos::inOutArg(graph));
  return *Teuchos::get_extra_data<Stored>(graph, key);
}

template <class Crs>
void FusedCrsOperator<Crs>::buildOwn() {
  std::visit(
      [&](auto& copies) {
        if (!copies.hasOwn()) copies.buildOwn(takeRows(), orderOfGraph());
      },
      copies_);
  if (!matrix_.is_null() && matrix_.has_ownership() && matrix_.strong_count() == 1) matrix_ = Teuchos::null;
}

template <class Crs>
void FusedCrsOperator<Crs>::apply(const MV& x, MV& y) {
  vectors_ += x.getNumVectors();
  const bool uncopied = std::visit([](const auto& copies) { return copies.empty(); }, copies_);
  if (resting_ || (usesHost() && uncopied && vectors_ <= trialVectors))
    return matrix_->apply(x, y, adjoint_ ? Teuchos::CONJ_TRANS : Teuchos::NO_TRANS);
  filter(Recurrence::product(), x, y, nullptr);
}

template <class Crs>
bool FusedCrsOperator<Crs>::filter(const Recurrence& recurrence, const MV& x, MV& y, const MV* deflated) {
  if (deflated != nullptr && !usesHost()) return false;
  resting_ = false;
  const auto run = [&](auto& copies) {
    using Kept = std::decay_t<decltype(copies)>;
    using Entry = typename Kept::Entry;
    if (deflated != nullptr || !copies.serves(x.getNumVectors() * recurrence.steps.size())) buildOwn();
    const auto in = x.getLocalViewDevice(Tpetra::Access::ReadOnly);
    const auto out = y.getLocalViewDevice(Tpetra::Access::ReadWrite);
    if (deflated == nullptr) return copies.run(recurrence, tallAs<const Entry>(in), tallAs<Entry>(out));
    if constexpr (std::is_same_v<Kept, OnHost>) {
      copies.runDeflated(recurrence, tallAs<const Entry>(in), tallAs<Entry>(out),
                         tallAs<const Entry>(deflated->getLocalViewDevice(Tpetra::Access::ReadOnly)));
    }
  };
  std::visit(run, copies_);
  return true;
}

/// The joint copy replaces those of the single sides, as far as they can be made again.
template <class Crs>
template <class Kept>
void FusedCrsOperator<Crs>::prepareBothSides(Kept& copies, FusedCrsOperator& adjoint) {
  Kept& left = std::get<Kept>(adjoint.copies_);
  resting_ = adjoint.resting_ = false;
  if (adjoint.plan_.joint && !adjoint.matrix_.is_null()) {
    if (!matrix_.is_null()) copies.release();
    left.release();
    copies.buildJoint(left, adjoint.takeRows(), adjoint.orderOfGraph());
  } else {
    buildOwn();
    adjoint.buildOwn();
    copies.pairWith(left);
  }
}

template <class Crs>
bool FusedCrsOperator<Crs>::filterWithAdjoint(FusedOperator<MV>& adjoint, const Recurrence& recurrence,
                                              const MV& x, const MV& xLeft, MV& y, MV& yLeft) {
  const auto run = [&](auto& copies) {
    using Entry = typename std::decay_t<decltype(copies)>::Entry;
    if (!copies.runsBothSides()) prepareBothSides(copies, dynamic_cast<FusedCrsOperator&>(adjoint));
    const std::array in{x.getLocalViewDevice(Tpetra::Access::ReadOnly),
                        xLeft.getLocalViewDevice(Tpetra::Access::ReadOnly)};
    const std::array out{y.getLocalViewDevice(Tpetra::Access::ReadWrite),
                         yLeft.getLocalViewDevice(Tpetra::Access::ReadWrite)};
    copies.runWithAdjoint(recurrence, {tallAs<const Entry>(in[0]), tallAs<const Entry>(in[1])},
                          {tallAs<Entry>(out[0]), tallAs<Entry>(out[1])});
  };
  std::visit(run, copies_);
  return true;
}

}  // namespace Anasazi::detail
