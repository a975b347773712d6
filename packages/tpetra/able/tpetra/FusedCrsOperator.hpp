#pragma once

#include "able/adapter/Kernels.hpp"
#include "able/tpetra/Extraction.hpp"
#include "able/tpetra/LocalKernel.hpp"
#include "able/tpetra/RowNorms.hpp"

namespace Anasazi::detail {

template <class Crs>
using VectorsOf = Tpetra::MultiVector<typename Crs::scalar_type, typename Crs::local_ordinal_type,
                                      typename Crs::global_ordinal_type, typename Crs::node_type>;

/// A CrsMatrix, or its adjoint, that runs a whole filter on its own copy of the entries and the vectors.
/// A step takes one halo exchange, no allocation, and no global reduction.
/// For that, the labels of its kernels are short enough for a std::string to hold in place.
template <class Crs>
class FusedCrsOperator final : public FusedOperator<VectorsOf<Crs>> {
 public:
  using MV = VectorsOf<Crs>;
  using Value = typename Crs::impl_scalar_type;
  using Device = typename Crs::device_type;

  FusedCrsOperator(const Crs& matrix, bool adjoint, KernelChoice choice = KernelChoice::fastest);

  void apply(const MV& x, MV& y) override { filter({0, {{1, 0}}}, x, y); }
  bool filter(const Recurrence& recurrence, const MV& x, MV& y) override;
  OperatorCost cost() const override {
    const double step = kernel_->striped() ? cost_ / 8 : cost_;
    return {{step / 2, step / 2 + 6}, {step / 2, step / 2}};
  }
  std::string name() const override { return kernel_->striped() ? "stripes" : "compressed rows"; }
  double typicalRowNorm() const override { return medianRowNorm(matrix_); }
  const LocalKernel<Value, Device>& kernel() const { return *kernel_; }

  // These two are public because CUDA allows device lambdas nowhere else.
  void load(const MV& x, int firstColumn, const Panel<Value>& current, const Panel<Value>& previous) const;
  void store(const Panel<Value>& current, MV& y, int firstColumn) const;

 private:
  using Range = Kokkos::RangePolicy<typename Device::execution_space>;

  const Crs& matrix_;
  double cost_;
  int paddedRows_ = 0;
  std::optional<LocalKernel<Value, Device>> kernel_;
  Kokkos::View<int*, Device> order_;
};

template <class Crs>
FusedCrsOperator<Crs>::FusedCrsOperator(const Crs& matrix, bool adjoint, KernelChoice choice)
    : matrix_(matrix),
      cost_(4 + 2.0 * matrix.getGlobalNumEntries() / std::max<double>(matrix.getGlobalNumRows(), 1)) {
  Extraction<Value> extracted = adjoint ? extractAdjointRows(matrix) : extractRows(matrix);
  paddedRows_ = extracted.rows.firstGhost() + sliceHeight;
  kernel_.emplace(std::move(extracted.rows), std::move(extracted.halo), choice);
  order_ = toDevice<int, Device>("Able::order", kernel_->order());
}

template <class Crs>
bool FusedCrsOperator<Crs>::filter(const Recurrence& recurrence, const MV& x, MV& y) {
  const auto onDevice = [](Complex z) { return Value(narrow<typename Crs::scalar_type>(z)); };
  std::vector<FilterStep<Value>> steps;
  steps.reserve(recurrence.steps.size());
  for (const Recurrence::Step& step : recurrence.steps)
    steps.push_back({onDevice(recurrence.shift), onDevice(step.alpha), onDevice(step.beta)});
  const auto columns = static_cast<int>(x.getNumVectors());
  // The rare product with many columns is not worth the memory of wider panels.
  const int widest = steps.size() == 1 && columns > maxPanelWidth ? 2 : maxPanelWidth;
  for (int first = 0; first < columns; first += widest) {
    const int width = std::min(widest, columns - first);
    load(x, first, kernel_->panel(0, width), kernel_->panel(1, width));
    kernel_->run(steps, width);
    store(kernel_->panel(count(steps), width), y, first);
  }
  return true;
}

// The last stripes multiply zeros with the padding and the first ghosts. An earlier filter may have left Inf
// there, so those are cleared too.
template <class Crs>
void FusedCrsOperator<Crs>::load(const MV& x, int firstColumn, const Panel<Value>& current,
                                 const Panel<Value>& previous) const {
  const auto entries = x.getLocalViewDevice(Tpetra::Access::ReadOnly);
  const int* order = order_.data();
  const std::size_t rows = order_.size(), stride = current.rowStride;
  for (int j = 0; j < current.width; ++j) {
    const Value* column = entries.data() + (firstColumn + j) * entries.stride(1);
    Value *start = current.data + j * current.columnStride, *zeros = previous.data + j * current.columnStride;
    Kokkos::parallel_for(
        "Able::load", Range(0, paddedRows_), KOKKOS_LAMBDA(std::size_t i) {
          start[i * stride] = i < rows ? column[order[i]] : Value(0);
          zeros[i * stride] = Value(0);
        });
  }
}

template <class Crs>
void FusedCrsOperator<Crs>::store(const Panel<Value>& current, MV& y, int firstColumn) const {
  const auto entries = y.getLocalViewDevice(Tpetra::Access::ReadWrite);
  const int* order = order_.data();
  const std::size_t stride = current.rowStride;
  for (int j = 0; j < current.width; ++j) {
    Value* column = entries.data() + (firstColumn + j) * entries.stride(1);
    const Value* result = current.data + j * current.columnStride;
    Kokkos::parallel_for(
        "Able::store", Range(0, order_.size()),
        KOKKOS_LAMBDA(std::size_t i) { column[order[i]] = result[i * stride]; });
  }
}

}  // namespace Anasazi::detail
