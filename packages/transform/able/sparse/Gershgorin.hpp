#pragma once

#include "able/sparse/PencilEntries.hpp"

namespace Anasazi::detail {

/// The discs of the rows of M⁻¹ A, and those of the columns of A M⁻¹, for a diagonal nonsingular M. Each set
/// covers the spectrum. For a diffusion or a Markov chain, little of them reaches beyond the wanted values.
class GershgorinDiscs {
 public:
  /// Collective.
  template <class F>
  explicit GershgorinDiscs(const PencilEntries<F>& entries);

  /// Collective. See Enclosure.
  double operator()(double direction, double edge) const;

 private:
  std::shared_ptr<const SparsePattern> pattern_;
  Points centres_;
  std::vector<double> rowRadii_;
  std::vector<double> columnRadii_;
};

}  // namespace Anasazi::detail
