#include "able/tpetra/storage/StripedMatrix.hpp"

#include <algorithm>
#include <utility>

#include "able/tpetra/storage/Layout.hpp"

namespace Anasazi::detail {
namespace {

/// The step for `Number` registers of a slice, at the places place(0) to place(Number - 1) of a panel.
template <class R, int Number>
struct StripeSums {
  typename R::Lanes of[Number];

  ABLE_INLINE void add(bool first, int k, const typename R::Lanes& entries, const double* x) {
    of[k] = first ? entries * R::at(x).lanes : of[k] + entries * R::at(x).lanes;
  }

  template <class Place>
  ABLE_INLINE void finish(const FilterStep<double>& step, const Place& place) const {
    if (step.beta != 0) {
#pragma GCC unroll 16
      for (int k = 0; k < Number; ++k)
        R::at(place(k)).lanes = step.alpha * of[k] - step.beta * R::at(place(k)).lanes;
    } else {
#pragma GCC unroll 16
      for (int k = 0; k < Number; ++k) R::at(place(k)).lanes = step.alpha * of[k];
    }
  }
};

/// A slice of one side. A register holds consecutive rows of one column.
template <class R, int Width, int Diagonals, class Stripe>
ABLE_INLINE inline void stepColumns(const FilterStep<double>& step, const Stripe& stripe, const int* offsets,
                                    const double* x, double* y, std::size_t stride) {
  constexpr int together =
      std::min(sliceHeight / R::lanes, R::available / 2 / Width);  // registers of a column
  for (int top = 0; top < sliceHeight; top += together * R::lanes) {
    StripeSums<R, together * Width> sums;
#pragma GCC unroll 9
    for (int d = 0; d < Diagonals; ++d) {
      const double *values = opaque(stripe(d) + top), *in = x + offsets[d] + top;
#pragma GCC unroll 4
      for (int r = 0; r < together; ++r) {
        typename R::Lanes entries = R::once(values + r * R::lanes).lanes;
        if (d == 0) entries -= step.shift;
#pragma GCC unroll 4
        for (int j = 0; j < Width; ++j)
          sums.add(d == 0, j * together + r, entries, opaque(in + j * stride) + r * R::lanes);
      }
    }
    sums.finish(step,
                [&](int k) ABLE_INLINE { return y + top + k / together * stride + k % together * R::lanes; });
  }
}

/// In two rows of a joint panel, that place is multiplied by this one of their four values.
constexpr int valueAt(int width, int place) {
  return placeOfValue(sliceHeight, place / (2 * width), place / width % 2);
}

/// Spreads four values over the lanes First + L.
template <int Width, int First, class Lanes, int... L>
ABLE_INLINE inline void spread(Lanes& factors, const Register<4>::Lanes& values,
                               std::integer_sequence<int, L...> /*indices*/) {
#ifdef ABLE_SHUFFLES
  factors = __builtin_shufflevector(values, values, valueAt(Width, First + L)...);
#else
  factors = Lanes{values[valueAt(Width, First + L)]...};
#endif
}

/// A slice of both sides. A register holds the columns of both. If the slice Repeats, the values of its first
/// two rows serve all, which saves a third of the loads.
template <class Widest, int Width, int Diagonals, bool Repeats, class Stripe>
ABLE_INLINE inline void stepRows(const FilterStep<double>& step, const Stripe& stripe, const int* offsets,
                                 const double* x, double* y) {
  constexpr int jointRow = 2 * Width;
  using R = Register<std::min(Widest::lanes, 2 * jointRow)>;
  constexpr int perPair = 2 * jointRow / R::lanes;  // the registers of two rows
  constexpr int pairs = std::min(sliceHeight / 2, R::available / 2 / perPair);
  for (int top = 0; top < sliceHeight; top += 2 * pairs) {
    StripeSums<R, pairs * perPair> sums;
#pragma GCC unroll 9
    for (int d = 0; d < Diagonals; ++d) {
      const double *values = opaque(stripe(d) + 2 * top),
                   *in = opaque(x + std::ptrdiff_t{jointRow} * (offsets[d] + top));
      Register<4>::Lanes four;
#pragma GCC unroll 4
      for (int pair = 0; pair < pairs; ++pair) {
        if (pair == 0 || !Repeats) {
          four = Register<4>::once(values + 4 * pair).lanes;
          if (d == 0) four -= step.shift;
        }
        unrolled<perPair>([&](auto r) ABLE_INLINE {
          typename R::Lanes entries;
          spread<Width, decltype(r)::value * R::lanes>(entries, four,
                                                       std::make_integer_sequence<int, R::lanes>());
          const int k = pair * perPair + r;
          sums.add(d == 0, k, entries, in + k * R::lanes);
        });
      }
    }
    sums.finish(step, [&](int k) ABLE_INLINE { return y + top * jointRow + k * R::lanes; });
  }
}

}  // namespace

template <int Sides>
template <class R, int Width, int Diagonals>
void StripedMatrix<Sides>::stepBand(FilterStep<double> step, const Panel<double>& x, const Panel<double>& y,
                                    const Band& band) const {
  constexpr std::size_t rowStride = Sides == 1 ? 1 : 2 * Width;
  if (band.offsets[0] != 0) step = {0, step.alpha, -1};
  const double* in = x.data + band.firstRow * rowStride;
  double* out = y.data + band.firstRow * rowStride;
  const unsigned* stripes = &stripes_[band.firstStripe];
  const auto stripe = [&stripes, values = values_.data()](int d)
                          ABLE_INLINE { return values[stripes[d]].data(); };
  const std::size_t stride = x.columnStride;
  for (int s = band.firstRow / sliceHeight, end = s + band.slices; s < end; ++s) {
    if constexpr (Sides == 1) {
      stepColumns<R, Width, Diagonals>(step, stripe, band.offsets.data(), in, out, stride);
    } else if (repeats_[s] != 0) {
      stepRows<R, Width, Diagonals, true>(step, stripe, band.offsets.data(), in, out);
    } else {
      stepRows<R, Width, Diagonals, false>(step, stripe, band.offsets.data(), in, out);
    }
    stripes += Diagonals, in += sliceHeight * rowStride, out += sliceHeight * rowStride;
  }
}

template <int Sides>
void StripedMatrix<Sides>::step(const FilterStep<double>& step, const Panel<double>& x,
                                const Panel<double>& y, int tile) const {
  withConstant<widest>(x.width / Sides, [&](auto width) {
    withRegisters([&](auto r) ABLE_INLINE {
      for (std::size_t b = tileStart_[tile]; b < tileStart_[tile + 1]; ++b) {
        withConstant<maxDiagonals>(bands_[b].diagonals, [&](auto diagonals) ABLE_INLINE {
          stepBand<decltype(r), decltype(width)::value, decltype(diagonals)::value>(step, x, y, bands_[b]);
        });
      }
    });
  });
}

template <int Sides>
std::size_t StripedMatrix<Sides>::bytes() const {
  return bands_.size() * sizeof(Band) + stripes_.size() * sizeof(unsigned) + values_.size() * sizeof(Stripe);
}

template void StripedMatrix<1>::step(const FilterStep<double>&, const Panel<double>&, const Panel<double>&,
                                     int) const;
template void StripedMatrix<2>::step(const FilterStep<double>&, const Panel<double>&, const Panel<double>&,
                                     int) const;
template std::size_t StripedMatrix<1>::bytes() const;
template std::size_t StripedMatrix<2>::bytes() const;

}  // namespace Anasazi::detail
