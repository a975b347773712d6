#pragma once

#include "able/sparse/frontal/Arithmetic.hpp"
#include "able/tpetra/host/HugePages.hpp"

namespace Anasazi::detail {

/// A sparse unit lower triangular matrix T, up to the order of its labels. It is held in strips of a few
/// columns, row after row, so that a substitution reads its memory in one sweep.
template <class Scalar>
class Triangle {
 public:
  void reserve(std::size_t entries) { entries_.reserve(entries); }

  /// Adds the leading `pivots` columns of a dense matrix, whose rows have these labels.
  template <class Entry>
  void append(const std::vector<int>& labels, int pivots, const Entry& entry) {
    const int size = count(labels);
    const std::size_t used = entries_.size();
    entries_.resize(used + static_cast<std::size_t>(pivots) * (2 * size - pivots - 1) / 2);
    Scalar* next = entries_.data() + used;
    for (int first = 0; first < pivots; first += stripWidth) {
      strips_.push_back({labels_.size() + first, std::min(stripWidth, pivots - first), size - first});
      withConstant<stripWidth>(strips_.back().width, [&](auto width) ABLE_INLINE {
        for (int i = 1; i < width; ++i) {
          for (int j = 0; j < i; ++j) *next++ = entry(first + i, first + j);
        }
        for (int i = first + width; i < size; ++i) {
          for (int j = 0; j < width; ++j) *next++ = entry(i, first + j);
        }
      });
    }
    labels_.insert(labels_.end(), labels.begin(), labels.end());
  }

  /// x ← T⁻¹ x, and x ← T⁻ᵀ x. The labels are the indices of x.
  void forward(TwoColumns<Scalar>* x) const;
  void backward(TwoColumns<Scalar>* x) const;

 private:
  static constexpr int stripWidth = 4;

  struct Strip {
    std::size_t firstLabel;
    int width;
    int height;
  };

  std::vector<Strip> strips_;
  std::vector<int> labels_;
  HugeVector<Scalar> entries_;
};

}  // namespace Anasazi::detail
