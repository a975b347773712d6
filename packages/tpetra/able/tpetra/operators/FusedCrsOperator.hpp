#pragma once

#include "able/adapter/Kernels.hpp"
#include "able/tpetra/filter/DeviceFilter.hpp"
#include "able/tpetra/filter/HostFilter.hpp"
#include "able/tpetra/filter/PanelSteps.hpp"
#include "able/tpetra/operators/Extraction.hpp"

namespace Anasazi::detail {

template <class Crs>
using VectorsOf = Tpetra::MultiVector<typename Crs::scalar_type, typename Crs::local_ordinal_type,
                                      typename Crs::global_ordinal_type, typename Crs::node_type>;

/// Tests and the benchmark ask for the slower kernels too.
enum class KernelChoice { fastest, slices, teams };

/// A CrsMatrix, or its adjoint, that runs a whole filter on its own copy of the entries and the vectors.
/// A step takes one halo exchange, no allocation, and no global reduction unless it deflates.
/// On the host, the copy is made only once the matrix has shown that it is in use.
template <class Crs>
class FusedCrsOperator final : public FusedOperator<VectorsOf<Crs>> {
 public:
  using MV = VectorsOf<Crs>;

  /// Collective. A matrix that nothing else holds is freed once it is copied.
  FusedCrsOperator(Teuchos::RCP<const Crs> matrix, bool adjoint, KernelChoice choice = KernelChoice::fastest);

  void apply(const MV& x, MV& y) override;
  bool filter(const Recurrence& recurrence, const MV& x, MV& y, const MV* deflated) override;
  OperatorCost cost() const override { return cost_; }
  double typicalRowNorm() const override { return matrix_.is_null() ? rowNorm_ : medianRowNorm(*matrix_); }

  std::string name() const override { return name_; }

  /// Tpetra's own product takes over from the host's copy.
  void rest() override {
    resting_ = usesHost() && !matrix_.is_null();
    if constexpr (suitsHost) {
      if (resting_) host_.reset();
    }
  }

  /// Of the copy.
  std::size_t matrixBytes() const {
    if constexpr (suitsHost) {
      if (host_) return host_->matrixBytes();
    }
    return device_ ? device_->matrixBytes() : 0;
  }

 private:
  using Scalar = typename Crs::scalar_type;
  using Value = typename Crs::impl_scalar_type;
  using Device = typename Crs::device_type;
  using Space = typename Device::execution_space;
  static constexpr bool suitsHost = runsOnHost<Space> && maySlice<Scalar>;

  /// The vectors that Tpetra's own product takes first. They cost about as much as the copy.
  static constexpr std::size_t trialVectors = 4;

  bool usesHost() const { return suitsHost && choice_ != KernelChoice::teams; }
  bool mayStripe() const { return std::is_same_v<Scalar, double> && choice_ == KernelChoice::fastest; }
  OperatorCost predictCost() const;
  Permutation& orderOfGraph() const;
  void build();

  template <class Entry, class Run>
  static void runPanels(const Recurrence& recurrence, const MV& x, MV& y, const Run& run);

  template <class Entry, class View>
  static Tall<Entry> tallAs(const View& view) {
    return {reinterpret_cast<Entry*>(view.data()), view.stride(1), view.extent_int(0), view.extent_int(1)};
  }

  Teuchos::RCP<const Crs> matrix_;
  Teuchos::RCP<const Teuchos::Comm<int>> comm_;
  double rowNorm_ = 0;  // once the matrix is gone
  bool adjoint_;
  KernelChoice choice_;
  Space space_;
  DistributedRows<Scalar> rows_;  // until the copy is made
  OperatorCost cost_;
  const char* name_ = "compressed rows";
  bool resting_ = false;
  std::size_t vectors_ = 0;  // multiplied so far
  std::conditional_t<suitsHost, std::optional<HostFilter<Scalar, Device>>, bool> host_{};
  std::optional<DeviceFilter<Value, Device>> device_;
};

template <class Crs>
FusedCrsOperator<Crs>::FusedCrsOperator(Teuchos::RCP<const Crs> matrix, bool adjoint, KernelChoice choice)
    : matrix_(std::move(matrix)),
      comm_(matrix_->getComm()),
      adjoint_(adjoint),
      choice_(choice),
      rows_(extractRows(*matrix_)),
      cost_(predictCost()) {
  if (!usesHost()) build();  // Tpetra refuses work on the device while a view on the host is alive
}

template <class Crs>
OperatorCost FusedCrsOperator<Crs>::predictCost() const {
  const Locality locality = Locality::of(rows_.rows);
  const double step = 2 + locality.entriesPerRow;
  const OperatorCost own =
      usesHost() ? locality.cost(mayStripe()) : OperatorCost{{step, step + 6}, {step, step}};
  return meanCost(own, locality.rows, *comm_);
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
void FusedCrsOperator<Crs>::build() {
  if (host_ || device_) return;
  const DistributedRows<Scalar> rows = adjoint_ ? adjointOf(rows_, *comm_) : rows_;
  const auto copy = [&] {
    if constexpr (suitsHost) {
      if (usesHost())
        name_ = host_.emplace(space_, rows, mayStripe(), orderOfGraph()).striped() ? "stripes" : "slices";
    }
    if (!usesHost()) device_.emplace(space_, rows, orderOfGraph());
  };
  copyOnAllRanks(*comm_, copy, [&] {
    if constexpr (suitsHost) host_.reset();
    device_.reset();
  });
  rows_ = {};
  if (!matrix_.has_ownership() || matrix_.strong_count() > 1) return;
  rowNorm_ = medianRowNorm(*matrix_);
  matrix_ = Teuchos::null;
}

template <class Crs>
void FusedCrsOperator<Crs>::apply(const MV& x, MV& y) {
  vectors_ += x.getNumVectors();
  if (resting_ || (!host_ && !device_ && vectors_ <= trialVectors))
    return matrix_->apply(x, y, adjoint_ ? Teuchos::CONJ_TRANS : Teuchos::NO_TRANS);
  filter({0, {{1, 0}}}, x, y, nullptr);
}

template <class Crs>
template <class Entry, class Run>
void FusedCrsOperator<Crs>::runPanels(const Recurrence& recurrence, const MV& x, MV& y, const Run& run) {
  const auto in = x.getLocalViewDevice(Tpetra::Access::ReadOnly);
  const auto out = y.getLocalViewDevice(Tpetra::Access::ReadWrite);
  inPanels<Scalar>(recurrence, tallAs<const Entry>(in), tallAs<Entry>(out), run);
}

template <class Crs>
bool FusedCrsOperator<Crs>::filter(const Recurrence& recurrence, const MV& x, MV& y, const MV* deflated) {
  if (resting_) return false;
  build();
  if constexpr (suitsHost) {
    if (host_) {
      std::optional<Deflation<Scalar, Space>> deflation;
      if (deflated != nullptr) {
        deflation.emplace(space_, *comm_,
                          tallAs<const Scalar>(deflated->getLocalViewDevice(Tpetra::Access::ReadOnly)),
                          host_->position());
      }
      runPanels<Scalar>(recurrence, x, y, [&](const auto&... panel) { host_->run(panel..., deflation); });
      return true;
    }
  }
  if (deflated != nullptr) return false;
  runPanels<Value>(recurrence, x, y, [&](const auto&... panel) { device_->run(panel...); });
  return true;
}

}  // namespace Anasazi::detail
