#include "able/sparse/Gershgorin.hpp"

#include <Teuchos_CommHelpers.hpp>

namespace Anasazi::detail {

template <class F>
GershgorinDiscs::GershgorinDiscs(const PencilEntries<F>& entries) : pattern_(entries.pattern) {
  const SparsePattern& pattern = *pattern_;
  std::vector<double> own(pattern.order), columnSums(pattern.order);
  for (int i = 0; i < pattern.rows(); ++i) {
    const std::size_t diagonal = pattern.diagonal(i);
    double sum = 0;
    for (std::size_t k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; ++k) {
      if (k == diagonal) continue;
      sum += std::abs(entries.a[k]);
      own[pattern.columns[k]] += std::abs(entries.a[k]);
    }
    centres_.emplace_back(entries.a[diagonal] / entries.m[diagonal]);
    rowRadii_.push_back(sum / std::abs(entries.m[diagonal]));
  }
  Teuchos::reduceAll(*pattern.comm, Teuchos::REDUCE_SUM, count(own), own.data(), columnSums.data());
  for (int i = 0; i < pattern.rows(); ++i) {
    columnRadii_.push_back(columnSums[pattern.firstRow + i] / std::abs(entries.m[pattern.diagonal(i)]));
  }
}

double GershgorinDiscs::operator()(double direction, double edge) const {
  const auto extent = [&](const std::vector<double>& radii) {
    double largest = 0;
    for (int i = 0; i < count(radii); ++i) {
      const double radius = radii[i] * (1 + 1e-12), centre = direction * centres_[i].real();
      const double behind = std::max(direction * edge - centre, 0.0);
      if (behind > radius) continue;
      const double square = (radius - behind) * (radius + behind), offset = std::abs(centres_[i].imag());
      if (offset > largest || square > (largest - offset) * (largest - offset))
        largest = offset + std::sqrt(square);
      largest = std::max(largest, std::abs(centre + radius));
    }
    return pattern_->max(largest);
  };
  const double byRows = extent(rowRadii_);
  return std::max(std::min(byRows, extent(columnRadii_)), std::abs(edge));
}

template GershgorinDiscs::GershgorinDiscs(const PencilEntries<double>&);
template GershgorinDiscs::GershgorinDiscs(const PencilEntries<Complex>&);

}  // namespace Anasazi::detail
