#pragma once

#include <array>
#include <optional>
#include <vector>

#include "able/tpetra/LocalRows.hpp"
#include "able/tpetra/Panel.hpp"

namespace Anasazi::detail {

/// Sliced diagonal storage, for the host. A stripe is the part of one diagonal in one slice. It multiplies
/// consecutive entries of a column of x, so it costs one vector load and no gather. Equal stripes, which a
/// term with constant coefficients gives, share their values.
class StripedMatrix {
 public:
  /// There is none if the stripes would be less than half full.
  static std::optional<StripedMatrix> from(const LocalRows<double>& rows);

  /// The step for the slices [first, last). The panels are column-major, with a slice of zeros at each end.
  void step(const FilterStep<double>& step, const Panel<double>& x, const Panel<double>& y, int first,
            int last) const;

  std::size_t bytes() const;

 private:
  struct Stripe {
    int column;  // of the entry in the first row of the slice
    int values;
  };

  struct alignas(64) Values {
    std::array<double, sliceHeight> entries;
  };

  template <int Width>
  void stepSlices(FilterStep<double> step, const Panel<double>& x, const Panel<double>& y, int first,
                  int last) const;
  int share(const Values& values, std::vector<int>& recent);

  std::vector<std::size_t> sliceStart_{0};
  std::vector<Stripe> stripes_;
  std::vector<Values> values_;
};

}  // namespace Anasazi::detail
