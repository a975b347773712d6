#pragma once

#include "able/sparse/ShiftedSystems.hpp"

namespace Anasazi::detail {

/// A pencil whose entries are known. They are read, and their fill is analysed, only when that is needed.
template <class F>
class StoredPencil {
 public:
  /// `products` needs no way to factorise, but has the adjoints.
  StoredPencil(PencilProblem<F> products, std::function<PencilEntries<F>()> readEntries, RowAccess<F> access,
               double nonzeros, TransformOptions options)
      : products_(std::move(products)),
        readEntries_(std::move(readEntries)),
        access_(std::move(access)),
        nonzeros_(nonzeros),
        options_(std::move(options)) {}

  const PencilProblem<F>& products() const { return products_; }
  const TransformOptions& options() const { return options_; }
  double nonzeros() const { return nonzeros_; }

  const PencilEntries<F>& entries() {
    if (!entries_) entries_ = std::make_shared<const PencilEntries<F>>(readEntries_());
    return *entries_;
  }

  const SpectralScale& scale() {
    if (!scale_) scale_ = entries().scale();
    return *scale_;
  }

  ShiftedSystems<F>& systems() {
    entries();
    if (!systems_) systems_.emplace(entries_, products_, access_, options_);
    return *systems_;
  }

  int pinned() const { return systems_ ? systems_->pinned() : 0; }

 private:
  PencilProblem<F> products_;
  std::function<PencilEntries<F>()> readEntries_;
  RowAccess<F> access_;
  double nonzeros_;
  TransformOptions options_;
  std::shared_ptr<const PencilEntries<F>> entries_;
  std::optional<SpectralScale> scale_;
  std::optional<ShiftedSystems<F>> systems_;
};

}  // namespace Anasazi::detail
