#pragma once

#include <optional>
#include <vector>

#include "able/tpetra/host/Simd.hpp"
#include "able/tpetra/pattern/JointRows.hpp"
#include "able/tpetra/storage/Panel.hpp"

namespace Anasazi::detail {

/// Sliced diagonal storage, for the host. A stripe is the part of one diagonal in one slice. It multiplies
/// consecutive entries of a column of x, so it costs one vector load and no gather. Equal stripes, which a
/// term with constant coefficients gives, share their values.
/// With two Sides, a stripe holds the values of A and of A*, and multiplies consecutive rows of x.
template <int Sides>
class StripedMatrix {
 public:
  using Rows = RowsOf<double, Sides>;

  /// The most columns of a side in a panel. Two of each side fill a register, and more gain nothing.
  static constexpr int widest = maxPanelWidth / Sides;

  /// There is none if the stripes would be less than half full.
  static std::optional<StripedMatrix> from(const Rows& rows);

  /// The step for one tile. The panels have a slice of zeros at each end. They are column-major for one
  /// side, and row-major for two.
  void step(const FilterStep<double>& step, const Panel<double>& x, const Panel<double>& y, int tile) const;

  const Couplings& couplings() const { return couplings_; }
  std::size_t bytes() const;

 private:
  static_assert(lineLength == sliceHeight);
  static constexpr int maxDiagonals = 9;  // of a band, whose addresses then stay in registers

  /// Some diagonals of consecutive slices that all have the same ones. Their first band begins with the
  /// main diagonal; further ones add to its result.
  struct Band {
    int firstRow;
    int slices;
    int diagonals;
    std::array<int, maxDiagonals> offsets;  // column minus row
    std::size_t firstStripe;
  };

  struct alignas(CacheLine) Stripe : std::array<double, Sides * lineLength> {};

  class Builder;

  template <class R, int Width, int Diagonals>
  ABLE_INLINE inline void stepBand(FilterStep<double> step, const Panel<double>& x, const Panel<double>& y,
                                   const Band& band) const;

  std::vector<std::size_t> tileStart_{0};
  Couplings couplings_;
  std::vector<Band> bands_;
  HugeVector<unsigned> stripes_;  // places in values_; by band, slice and diagonal
  HugeVector<Stripe> values_;
  std::vector<char> repeats_;  // for each joint slice, whether its values are the same in every other row
};

}  // namespace Anasazi::detail
