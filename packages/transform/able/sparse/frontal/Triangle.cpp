#include "able/sparse/frontal/Triangle.hpp"

namespace Anasazi::detail {

template <class Scalar>
void Triangle<Scalar>::forward(TwoColumns<Scalar>* x) const {
  withRegisters([&](auto /*unit*/) ABLE_INLINE {
    const Scalar* entry = entries_.data();
    for (const Strip strip : strips_) {
      withConstant<stripWidth>(strip.width, [&](auto width) ABLE_INLINE {
        const int* labels = labels_.data() + strip.firstLabel;
        std::array<TwoColumns<Scalar>, width> solved;
        for (int i = 0; i < width; ++i) {
          solved[i] = x[labels[i]];
          for (int j = 0; j < i; ++j) solved[i].subtract(*entry++, solved[j]);
          x[labels[i]] = solved[i];
        }
        for (int i = width; i < strip.height; ++i) {
          TwoColumns<Scalar> row = x[labels[i]];
          for (int j = 0; j < width; ++j) row.subtract(*entry++, solved[j]);
          x[labels[i]] = row;
        }
      });
    }
  });
}

template <class Scalar>
void Triangle<Scalar>::backward(TwoColumns<Scalar>* x) const {
  withRegisters([&](auto /*unit*/) ABLE_INLINE {
    const Scalar* entry = entries_.data() + entries_.size();
    for (auto strip = strips_.rbegin(); strip != strips_.rend(); ++strip) {
      withConstant<stripWidth>(strip->width, [&](auto width) ABLE_INLINE {
        const int* labels = labels_.data() + strip->firstLabel;
        std::array<TwoColumns<Scalar>, width> sums;
        for (int j = 0; j < width; ++j) sums[j] = x[labels[j]];
        for (int i = strip->height - 1; i >= width; --i) {
          const TwoColumns<Scalar> row = x[labels[i]];
          for (int j = width - 1; j >= 0; --j) sums[j].subtract(*--entry, row);
        }
        for (int i = width - 1; i >= 0; --i) {
          for (int j = i - 1; j >= 0; --j) sums[j].subtract(*--entry, sums[i]);
          x[labels[i]] = sums[i];
        }
      });
    }
  });
}

template class Triangle<double>;
template class Triangle<Complex>;

}  // namespace Anasazi::detail
