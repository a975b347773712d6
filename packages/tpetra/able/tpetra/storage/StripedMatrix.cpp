#include "able/tpetra/storage/StripedMatrix.hpp"

namespace Anasazi::detail {

template <class R, int Width, int Diagonals>
void StripedMatrix::stepBand(FilterStep<double> step, const Panel<double>& x, const Panel<double>& y,
                             const Band& band) const {
  if (band.offsets[0] != 0) step = {0, step.alpha, -1};
  const double *in[Diagonals], *values = reinterpret_cast<const double*>(values_.data());
#pragma GCC unroll 9
  for (int d = 0; d < Diagonals; ++d) in[d] = x.data + band.firstRow + band.offsets[d];
  double* out = y.data + band.firstRow;
  const unsigned* stripes = &stripes_[band.firstStripe];
  const std::size_t stride = x.columnStride, rows = std::size_t{sliceHeight} * band.slices;
  for (std::size_t top = 0; top < rows; top += sliceHeight, stripes += Diagonals) {
    for (std::size_t lane = 0; lane < sliceHeight; lane += R::lanes) {
      typename R::Lanes sums[Width];
#pragma GCC unroll 9
      for (int d = 0; d < Diagonals; ++d) {
        typename R::Lanes entries = R::once(values + std::size_t{stripes[d]} * lineLength + lane).lanes;
        if (d == 0) entries -= step.shift;
#pragma GCC unroll 4
        for (int j = 0; j < Width; ++j) {
          const typename R::Lanes factor = R::at(in[d] + (j * stride + top + lane)).lanes;
          sums[j] = d == 0 ? entries * factor : sums[j] + entries * factor;
        }
      }
#pragma GCC unroll 4
      for (int j = 0; j < Width; ++j) {
        auto& result = R::at(out + (j * stride + top + lane));
        if (step.beta != 0) {
          result.lanes = step.alpha * sums[j] - step.beta * result.lanes;
        } else {
          result.lanes = step.alpha * sums[j];
        }
      }
    }
  }
}

void StripedMatrix::step(const FilterStep<double>& step, const Panel<double>& x, const Panel<double>& y,
                         int tile) const {
  withConstant<maxPanelWidth>(x.width, [&](auto width) {
    withRegisters([&](auto r) ABLE_INLINE {
      for (std::size_t b = tileStart_[tile]; b < tileStart_[tile + 1]; ++b) {
        withConstant<maxDiagonals>(bands_[b].diagonals, [&](auto diagonals) ABLE_INLINE {
          stepBand<decltype(r), decltype(width)::value, decltype(diagonals)::value>(step, x, y, bands_[b]);
        });
      }
    });
  });
}

std::size_t StripedMatrix::bytes() const {
  return bands_.size() * sizeof(Band) + stripes_.size() * sizeof(unsigned) +
         values_.size() * sizeof(CacheLine);
}

}  // namespace Anasazi::detail
