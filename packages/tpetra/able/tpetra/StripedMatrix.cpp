#include "able/tpetra/StripedMatrix.hpp"

#include <algorithm>
#include <string_view>

#include "able/tpetra/Simd.hpp"

namespace Anasazi::detail {
namespace {

constexpr std::size_t recentStripes = 1 << 12;

/// Calls visit(lane, entry, diagonal). Diagonals are numbered by their column in lane 0, plus sliceHeight.
template <class Visit>
void forEachEntry(const Pattern& pattern, int slice, Visit visit) {
  const int top = slice * sliceHeight;
  for (int lane = 0; lane < std::min(sliceHeight, pattern.rows - top); ++lane) {
    for (std::size_t k = pattern.rowStart[top + lane]; k < pattern.rowStart[top + lane + 1]; ++k) {
      visit(lane, k, pattern.columns[k] - lane + sliceHeight);
    }
  }
}

std::size_t countStripes(const Pattern& pattern) {
  std::vector<int> lastSlice(pattern.firstGhost() + pattern.ghosts + sliceHeight, -1);
  std::size_t stripes = 0;
  for (int slice = 0; slice < pattern.slices(); ++slice) {
    forEachEntry(pattern, slice, [&](int, std::size_t, int diagonal) {
      stripes += lastSlice[diagonal] == slice ? 0 : 1;
      lastSlice[diagonal] = slice;
    });
  }
  return stripes;
}

}  // namespace

std::optional<StripedMatrix> StripedMatrix::from(const LocalRows<double>& rows) {
  const std::size_t stripes = countStripes(rows);
  if (stripes * sliceHeight > 2 * rows.values.size()) return std::nullopt;
  StripedMatrix matrix;
  matrix.stripes_.reserve(stripes);
  matrix.values_.reserve(stripes);  // pages that stay unused cost no memory
  std::vector<int> place(rows.firstGhost() + rows.ghosts + sliceHeight, -1), recent(recentStripes, -1),
      diagonals;
  std::vector<Values> pending;
  for (int slice = 0; slice < rows.slices(); ++slice) {
    forEachEntry(rows, slice, [&](int lane, std::size_t k, int diagonal) {
      if (place[diagonal] < 0) {
        place[diagonal] = static_cast<int>(diagonals.size());
        diagonals.push_back(diagonal);
        pending.emplace_back();
      }
      pending[place[diagonal]].entries[lane] += rows.values[k];
    });
    for (const int diagonal : diagonals) {
      matrix.stripes_.push_back({diagonal - sliceHeight, matrix.share(pending[place[diagonal]], recent)});
      place[diagonal] = -1;
    }
    matrix.sliceStart_.push_back(matrix.stripes_.size());
    diagonals.clear();
    pending.clear();
  }
  return matrix;
}

int StripedMatrix::share(const Values& values, std::vector<int>& recent) {
  const std::string_view bits(reinterpret_cast<const char*>(&values), sizeof values);
  int& known = recent[std::hash<std::string_view>()(bits) % recent.size()];
  if (known < 0 || values_[known].entries != values.entries) {
    known = static_cast<int>(values_.size());
    values_.push_back(values);
  }
  return known;
}

std::size_t StripedMatrix::bytes() const {
  return sliceStart_.size() * sizeof(std::size_t) + stripes_.size() * sizeof(Stripe) +
         values_.size() * sizeof(Values);
}

template <int Width>
void StripedMatrix::stepSlices(FilterStep<double> step, const Panel<double>& x, const Panel<double>& y,
                               int first, int last) const {
  const double* in = x.data;
  double* out = y.data;
  const std::size_t stride = x.columnStride, *sliceStart = sliceStart_.data();
  const Stripe* stripes = stripes_.data();
  const Values* values = values_.data();
  for (std::size_t slice = first; slice < static_cast<std::size_t>(last); ++slice) {
    const std::size_t top = slice * sliceHeight;
    Lanes sums[Width];
#pragma GCC unroll 4
    for (int j = 0; j < Width; ++j) sums[j] = -step.shift * lanesAt(in + j * stride + top);
    for (std::size_t k = sliceStart[slice]; k < sliceStart[slice + 1]; ++k) {
      const Lanes entries = lanesAt(values[stripes[k].values].entries.data());
#pragma GCC unroll 4
      for (int j = 0; j < Width; ++j) sums[j] += entries * lanesAt(in + j * stride + stripes[k].column);
    }
#pragma GCC unroll 4
    for (int j = 0; j < Width; ++j) {
      Lanes& result = lanesAt(out + j * stride + top);
      result = step.alpha * sums[j] - step.beta * result;
    }
  }
}

ABLE_FOR_EACH_PROCESSOR
void StripedMatrix::step(const FilterStep<double>& step, const Panel<double>& x, const Panel<double>& y,
                         int first, int last) const {
  withWidth(x.width, [&](auto width) { stepSlices<width>(step, x, y, first, last); });
}

}  // namespace Anasazi::detail
