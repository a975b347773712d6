// From compressed rows to a StripedMatrix.

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "able/tpetra/storage/Layout.hpp"
#include "able/tpetra/storage/StripedMatrix.hpp"

namespace Anasazi::detail {

template <int Sides>
class StripedMatrix<Sides>::Builder {
 public:
  explicit Builder(const Rows& rows)
      : rows_(rows),
        mostStripes_(2 * entriesIn(rows) / sliceHeight),
        place_(rows.firstGhost() + rows.ghosts + sliceHeight, -1) {
    matrix_.stripes_.reserve(mostStripes_ + rows.slices());
    matrix_.values_.reserve(mostStripes_ + rows.slices());  // pages that stay unused cost no memory
  }

  std::optional<StripedMatrix> build() {
    std::size_t stripes = 0;
    for (int top = 0; top < rows_.rows; top += sliceHeight) {
      stripes += gather(top);
      if (stripes > mostStripes_) return std::nullopt;
      if (Sides == 2) matrix_.repeats_.push_back(std::all_of(gathered_.begin(), gathered_.end(), repeats));
      if (offsets_ != runOffsets_) endRun(top);
      runOffsets_ = offsets_;
      for (const int offset : offsets_) {
        int& place = place_[top + offset + sliceHeight];
        runStripes_.push_back(share(gathered_[place]));
        place = -1;
      }
      if (const int next = top + sliceHeight; next % tileRows == 0 || next >= rows_.rows) {
        endRun(next);
        endTile();
      }
    }
    return std::move(matrix_);
  }

 private:
  static constexpr std::size_t recentStripes = 1 << 12;

  struct Recent {
    std::uint32_t hash;
    unsigned place;
  };

  /// Collects the stripes of a slice: the main diagonal, and then the others from left to right.
  /// Returns the number that have an entry.
  std::size_t gather(int top) {
    offsets_.clear();
    gathered_.clear();
    int* places = &place_[sliceHeight];  // by a stripe's column in lane 0
    places[top] = addStripe(0);
    bool hasDiagonal = false;
    for (int lane = 0; lane < std::min(sliceHeight, rows_.rows - top); ++lane) {
      if (rows_.order != nullptr)
        prefetchRow(rows_, rows_.begin(std::min(top + lane + sliceHeight, rows_.rows - 1)));
      const int first = Sides == 1 ? lane : placeOfValue(sliceHeight, lane, 0);
      forEachInRow(rows_, top + lane, [&](int column, const std::array<double, Sides>& entry) ABLE_INLINE {
        int& place = places[column - lane];
        if (place < 0) place = addStripe(column - lane - top);
        hasDiagonal |= place == 0;
        gathered_[place][first] += entry[0];
        if constexpr (Sides == 2) gathered_[place][placeOfValue(sliceHeight, lane, 1)] += entry[1];
      });
    }
    std::sort(offsets_.begin() + 1, offsets_.end());
    return offsets_.size() - (hasDiagonal ? 0 : 1);
  }

  int addStripe(int offset) {
    offsets_.push_back(offset);
    Stripe& stripe = gathered_.emplace_back();
    unrolled<Sides * lineLength>([&](int k)
                                     ABLE_INLINE { stripe[k] = 0; });  // a block fill takes long to start
    return static_cast<int>(gathered_.size()) - 1;
  }

  static std::uint64_t bitsOf(double value) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return bits;
  }

  /// With no branch, which would wait for each value in turn.
  template <int Number>
  static bool same(const double* a, const double* b) {
    std::uint64_t difference = 0;
    unrolled<Number>([&](int k) ABLE_INLINE { difference |= bitsOf(a[k]) ^ bitsOf(b[k]); });
    return difference == 0;
  }

  static bool repeats(const Stripe& stripe) {
    return same<Sides*(lineLength - 2)>(stripe.data(), stripe.data() + 2 * Sides);
  }

  static std::uint32_t hashOf(const Stripe& stripe) {
    std::uint64_t hash = 0;
    unrolled<Sides * lineLength>([&](int k) ABLE_INLINE {
      hash += bitsOf(stripe[k]) << (3 * k + 1) | bitsOf(stripe[k]) >> (63 - 3 * k);
    });
    return (hash * 0x9e3779b97f4a7c15U) >> 32;
  }

  unsigned share(const Stripe& stripe) {
    HugeVector<Stripe>& values = matrix_.values_;
    const std::uint32_t hash = hashOf(stripe);
    Recent& known = recent_[hash % recentStripes];
    if (values.empty() || known.hash != hash ||
        !same<Sides * lineLength>(values[known.place].data(), stripe.data())) {
      known = {hash, static_cast<unsigned>(values.size())};
      values.push_back(stripe);
    }
    return known.place;
  }

  /// Cuts the slices before `end` that have the same diagonals into bands of even width.
  void endRun(int end) {
    if (runStripes_.empty()) return;
    const auto diagonals = static_cast<int>(runOffsets_.size());
    const int slices = static_cast<int>(runStripes_.size() / diagonals),
              bands = (diagonals - 1) / maxDiagonals + 1;
    for (int b = 0, first = 0; b < bands; ++b) {
      Band band{
          end - slices * sliceHeight, slices, (diagonals - first) / (bands - b), {}, matrix_.stripes_.size()};
      std::copy_n(&runOffsets_[first], band.diagonals, band.offsets.begin());
      for (std::size_t k = first; k < runStripes_.size(); k += diagonals)
        std::copy_n(&runStripes_[k], band.diagonals, std::back_inserter(matrix_.stripes_));
      matrix_.bands_.push_back(band);
      first += band.diagonals;
    }
    runStripes_.clear();
  }

  /// A stripe is loaded whole, so it reads the tiles at both of its ends.
  void endTile() {
    std::vector<int>& read = matrix_.couplings_.emplace_back();
    for (std::size_t b = matrix_.tileStart_.back(); b < matrix_.bands_.size(); ++b) {
      const Band& band = matrix_.bands_[b];
      for (int d = 0; d < band.diagonals; ++d) {
        const int first = band.firstRow + band.offsets[d], last = first + band.slices * sliceHeight - 1;
        if (rows_.ghosts > 0 && last >= rows_.firstGhost()) read.push_back(ghostTile);
        if (first >= rows_.firstGhost()) continue;
        for (const int row : {first, last}) read.push_back(std::clamp(row, 0, rows_.rows - 1) / tileRows);
      }
    }
    std::sort(read.begin(), read.end());
    read.erase(std::unique(read.begin(), read.end()), read.end());
    matrix_.tileStart_.push_back(matrix_.bands_.size());
  }

  const Rows& rows_;
  std::size_t mostStripes_;  // that are half full
  StripedMatrix matrix_;
  HugeVector<int> place_;  // of each stripe in gathered_, or -1
  HugeVector<Stripe> gathered_;
  std::vector<int> offsets_;
  std::vector<int> runOffsets_;
  std::vector<unsigned> runStripes_;
  std::array<Recent, recentStripes> recent_{};
};

template <int Sides>
std::optional<StripedMatrix<Sides>> StripedMatrix<Sides>::from(const Rows& rows) {
  return Builder(rows).build();
}

template std::optional<StripedMatrix<1>> StripedMatrix<1>::from(const Rows&);
template std::optional<StripedMatrix<2>> StripedMatrix<2>::from(const Rows&);

}  // namespace Anasazi::detail
