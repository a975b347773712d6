#pragma once

#include <complex>
#include <cstdint>
#include <vector>

#include "able/tpetra/pattern/JointRows.hpp"
#include "able/tpetra/storage/Panel.hpp"

namespace Anasazi::detail {

template <class Scalar>
inline constexpr bool maySlice =
    std::is_same_v<Scalar, float> || std::is_same_v<Scalar, double> ||
    std::is_same_v<Scalar, std::complex<float>> || std::is_same_v<Scalar, std::complex<double>>;

/// Sliced storage for any pattern, on the host. The rows of a tile are sorted by length, and the entries of
/// each sliceHeight rows of equal length are interleaved. So their sums are independent, the loops have
/// lengths that a processor predicts, and nothing is padded. The rows that are left over stand alone.
/// With `pairs`, an entry holds the values of two adjacent columns. A single one is paired with a zero in the
/// column j ^ 1, so a panel must be finite up to an even number of rows, and of ghosts.
/// With two Sides, an entry holds the values of A and of A*, and a row of a panel has the columns of both.
template <class Scalar, int Sides = 1>
class SlicedMatrix {
 public:
  using Rows = RowsOf<Scalar, Sides>;

  /// Allocates the storage. Each tile must then be filled, by the thread that is to use it.
  /// Only one side in real double precision has column pairs.
  SlicedMatrix(const Rows& rows, bool pairs);
  void fill(const Rows& rows, int tile);

  /// The step for one tile, which is conjugated on the left side. The panels are row-major, with room for 1,
  /// 2 or 4 columns of each side.
  void step(const FilterStep<Scalar>& step, const Panel<Scalar>& x, const Panel<Scalar>& y, int tile) const;

  const Couplings& couplings() const { return couplings_; }
  std::size_t bytes() const;

 private:
  /// Rows of equal length.
  struct Group {
    int length;
    int rows;
  };

  struct Tile {
    std::size_t firstEntry = 0;
    std::vector<Group> groups;
  };

  static constexpr bool mayPairColumns = std::is_same_v<Scalar, double> && Sides == 1;

  int lengthOf(const Rows& rows, int i) const;

  /// Row i becomes that row of the `height` interleaved ones whose entries begin at `start`.
  void copyRow(const Rows& rows, int i, std::size_t start, int height, int row);

  template <int Span>
  void stepWith(const FilterStep<Scalar>& step, const Panel<Scalar>& x, const Panel<Scalar>& y,
                int tile) const;

  int span_;  // the columns of an entry
  std::vector<Tile> tiles_;
  Couplings couplings_;
  HugeVector<std::uint16_t> rows_;  // within the tile, in the order of storage
  HugeVector<unsigned> columns_;
  HugeVector<Scalar> values_;
};

}  // namespace Anasazi::detail
