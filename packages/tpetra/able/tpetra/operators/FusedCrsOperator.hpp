#pragma once

#include "AnasaziAbleErrors.hpp"
#include "able/adapter/Kernels.hpp"
#include "able/tpetra/filter/DeviceFilter.hpp"
#include "able/tpetra/filter/HostFilter.hpp"
#include "able/tpetra/operators/Extraction.hpp"
#include "able/tpetra/operators/RowNorms.hpp"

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

  std::string name() const override {
    if constexpr (suitsHost) {
      if (host_) return host_->striped() ? "stripes" : "slices";
    }
    return "compressed rows";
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
  static void inPanels(const Recurrence& recurrence, const MV& x, MV& y, const Run& run);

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

/// The mean over all rows. It is summed in integers, so that every rank gets the same bits.
template <class Crs>
OperatorCost FusedCrsOperator<Crs>::predictCost() const {
  const Locality locality = Locality::of(rows_.rows);
  const double step = 2 + locality.entriesPerRow;
  const auto [product, filterStep] =
      usesHost() ? locality.cost(mayStripe()) : OperatorCost{{step, step + 6}, {step, step}};
  const auto total = [&](double perRow) { return std::llround(16 * perRow * locality.rows); };
  const std::array own{total(1), total(product.shared), total(product.column), total(filterStep.shared),
                       total(filterStep.column)};
  auto sums = own;
  Teuchos::reduceAll(*comm_, Teuchos::REDUCE_SUM, count(own), own.data(), sums.data());
  const auto mean = [&](int k) {
    return static_cast<double>(sums[k]) / static_cast<double>(std::max(sums[0], 1LL));
  };
  return {{mean(1), mean(2)}, {mean(3), mean(4)}};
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
  bool fits = true;
  try {
    if constexpr (suitsHost) {
      if (usesHost()) host_.emplace(space_, rows, mayStripe(), orderOfGraph());
    }
    if (!usesHost()) device_.emplace(space_, rows, orderOfGraph());
  } catch (const std::bad_alloc&) {
    fits = false;
  }
  if (!onAllRanks(*comm_, fits)) {
    if constexpr (suitsHost) host_.reset();
    device_.reset();
    throw AbleMemoryError("the solver's copy of the matrix does not fit in memory; use more nodes");
  }
  rows_ = {};
  if (!matrix_.has_ownership() || matrix_.strong_count() > 1) return;
  rowNorm_ = medianRowNorm(*matrix_);
  matrix_ = Teuchos::null;
}

template <class Crs>
void FusedCrsOperator<Crs>::apply(const MV& x, MV& y) {
  vectors_ += x.getNumVectors();
  if (!host_ && !device_ && vectors_ <= trialVectors)
    return matrix_->apply(x, y, adjoint_ ? Teuchos::CONJ_TRANS : Teuchos::NO_TRANS);
  filter({0, {{1, 0}}}, x, y, nullptr);
}

/// Calls run(steps, x, y) for each panel of columns.
template <class Crs>
template <class Entry, class Run>
void FusedCrsOperator<Crs>::inPanels(const Recurrence& recurrence, const MV& x, MV& y, const Run& run) {
  const auto entry = [](Complex z) { return Entry(narrow<Scalar>(z)); };
  std::vector<FilterStep<Entry>> steps;
  steps.reserve(recurrence.steps.size());
  for (const Recurrence::Step& step : recurrence.steps)
    steps.push_back({entry(recurrence.shift), entry(step.alpha), entry(steps.empty() ? 0 : step.beta)});
  const auto in = x.getLocalViewDevice(Tpetra::Access::ReadOnly);
  const auto out = y.getLocalViewDevice(Tpetra::Access::ReadWrite);
  const auto columns = static_cast<int>(x.getNumVectors());
  // The rare product with many columns is not worth the memory of wider panels.
  const int widest = steps.size() == 1 && columns > maxPanelWidth ? 2 : maxPanelWidth;
  for (int first = 0; first < columns; first += widest) {
    const int width = std::min(widest, columns - first);
    run(steps, tallAs<const Entry>(in).columns(first, width), tallAs<Entry>(out).columns(first, width));
  }
}

template <class Crs>
bool FusedCrsOperator<Crs>::filter(const Recurrence& recurrence, const MV& x, MV& y, const MV* deflated) {
  build();
  if constexpr (suitsHost) {
    if (host_) {
      std::optional<Deflation<Scalar, Space>> deflation;
      if (deflated != nullptr) {
        deflation.emplace(space_, *comm_,
                          tallAs<const Scalar>(deflated->getLocalViewDevice(Tpetra::Access::ReadOnly)),
                          host_->position());
      }
      inPanels<Scalar>(recurrence, x, y, [&](const auto&... panel) { host_->run(panel..., deflation); });
      return true;
    }
  }
  if (deflated != nullptr) return false;
  inPanels<Value>(recurrence, x, y, [&](const auto&... panel) { device_->run(panel...); });
  return true;
}

}  // namespace Anasazi::detail
