// From compressed rows to a StripedMatrix.

#include <algorithm>
#include <string_view>

#include "able/tpetra/storage/StripedMatrix.hpp"

namespace Anasazi::detail {
namespace {

/// Calls visit(lane, entry, stripe). Stripes are numbered by their column in lane 0, plus sliceHeight.
template <class Visit>
void forEachEntry(const Pattern& pattern, int top, Visit visit) {
  for (int lane = 0; lane < std::min(sliceHeight, pattern.rows - top); ++lane) {
    for (std::size_t k = pattern.begin(top + lane), end = pattern.end(top + lane); k < end; ++k) {
      visit(lane, k, pattern.column(k) - lane + sliceHeight);
    }
  }
}

std::size_t countStripes(const Pattern& pattern) {
  HugeVector<int> lastTop(pattern.firstGhost() + pattern.ghosts + sliceHeight, -1);
  std::size_t stripes = 0;
  for (int top = 0; top < pattern.rows; top += sliceHeight) {
    forEachEntry(pattern, top, [&](int, std::size_t, int stripe) {
      stripes += lastTop[stripe] == top ? 0 : 1;
      lastTop[stripe] = top;
    });
  }
  return stripes;
}

}  // namespace

class StripedMatrix::Builder {
 public:
  Builder(const LocalRows<double>& rows, std::size_t stripes)
      : rows_(rows), place_(rows.firstGhost() + rows.ghosts + sliceHeight, -1) {
    matrix_.stripes_.reserve(stripes + rows.slices());
    matrix_.values_.reserve(stripes + rows.slices());  // pages that stay unused cost no memory
  }

  StripedMatrix build() {
    for (int top = 0; top < rows_.rows; top += sliceHeight) {
      gather(top);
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

  /// Collects the stripes of a slice: the main diagonal, and then the others from left to right.
  void gather(int top) {
    offsets_.assign(1, 0);
    gathered_.assign(1, CacheLine{});
    place_[top + sliceHeight] = 0;
    forEachEntry(rows_, top, [&](int lane, std::size_t k, int stripe) {
      if (place_[stripe] < 0) {
        place_[stripe] = static_cast<int>(gathered_.size());
        offsets_.push_back(stripe - sliceHeight - top);
        gathered_.emplace_back();
      }
      gathered_[place_[stripe]].entries[lane] += rows_.values[k];
    });
    std::sort(offsets_.begin() + 1, offsets_.end());
  }

  unsigned share(const CacheLine& stripe) {
    HugeVector<CacheLine>& values = matrix_.values_;
    const std::string_view bits(reinterpret_cast<const char*>(&stripe), sizeof stripe);
    unsigned& known = recent_[std::hash<std::string_view>()(bits) % recentStripes];
    if (values.empty() || values[known].entries != stripe.entries) {
      known = values.size();
      values.push_back(stripe);
    }
    return known;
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

  const LocalRows<double>& rows_;
  StripedMatrix matrix_;
  HugeVector<int> place_;  // of each stripe in gathered_, or -1
  std::vector<CacheLine> gathered_;
  std::vector<int> offsets_;
  std::vector<int> runOffsets_;
  std::vector<unsigned> runStripes_;
  std::array<unsigned, recentStripes> recent_{};
};

std::optional<StripedMatrix> StripedMatrix::from(const LocalRows<double>& rows) {
  const std::size_t stripes = countStripes(rows);
  if (stripes * sliceHeight > 2 * rows.entries()) return std::nullopt;
  return Builder(rows, stripes).build();
}

}  // namespace Anasazi::detail
