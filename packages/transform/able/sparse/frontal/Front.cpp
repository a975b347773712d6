#include "able/sparse/frontal/Front.hpp"

#include "able/dense/Lapack.hpp"
#include "able/sparse/frontal/Arithmetic.hpp"

namespace Anasazi::detail {
namespace {

constexpr double pivotThreshold = 0.1;    // times the largest entry of the column, so that |L| ≤ 10
constexpr double smallestPivot = 1e-200;  // of an equilibrated matrix
constexpr int leastBlasWork = 1500;       // multiplications; fewer do not repay the calls

/// A large front leaves the cache, so that each pass through it must do more.
int panelWidth(int size) { return size < 600 ? 24 : 64; }

}  // namespace

template <class Scalar>
void Front<Scalar>::clear() {
  const std::size_t needed = rows.size() * rows.size();
  if (needed > entries_.size()) entries_ = HugeVector<Scalar>(needed + needed / 4);
  std::fill_n(entries_.data(), needed, Scalar(0));
}

// The first column that has a pivot gives it, on the diagonal if it can.
template <class Scalar>
typename Front<Scalar>::Pivot Front<Scalar>::choosePivot(int place, int endColumn, int endRow) {
  const int m = size();
  const auto smaller = [](const Scalar& x, const Scalar& y) { return roughModulus(x) < roughModulus(y); };
  for (int j = place; j < endColumn; ++j) {
    Scalar* candidate = column(j);
    double largest = 0;
    for (int i = place; i < m; ++i) largest = std::max(largest, roughModulus(candidate[i]));
    if (largest < smallestPivot) return Pivot::singular;
    const auto serves = [&](int i) { return roughModulus(candidate[i]) >= pivotThreshold * largest; };
    const int row =
        serves(j) ? j : std::max_element(candidate + place, candidate + endRow, smaller) - candidate;
    if (!serves(row)) continue;
    if (j != place) std::swap_ranges(candidate, candidate + m, column(place));
    for (int k = 0; row != place && k < m; ++k) std::swap(column(k)[row], column(k)[place]);
    std::swap(columns[j], columns[place]);
    std::swap(rows[row], rows[place]);
    return Pivot::found;
  }
  return Pivot::delayed;
}

template <class Scalar>
void Front<Scalar>::eliminateOne(int place, int endColumn) {
  const int m = size();
  Scalar* const first = column(place);
  const Scalar inverse = 1.0 / first[place];
  withRegisters([&](auto /*unit*/) ABLE_INLINE {
    for (int i = place + 1; i < m; ++i) first[i] = plainProduct(first[i], inverse);
    Scalar* other = first + m;
    for (int j = place + 1; j < endColumn; ++j, other += m) {
      const Scalar factor = other[place];
      for (int i = place + 1; i < m; ++i) other[i] -= plainProduct(first[i], factor);
    }
  });
}

// U₁₂ = L₁₁⁻¹ F₁₂, and F₂₂ -= L₂₁ U₁₂, for the pivots first, …, end - 1.
template <class Scalar>
void Front<Scalar>::updateRest(int first, int end, int firstColumn) {
  const int m = size(), k = end - first, n = m - firstColumn;
  if (k == 0 || n == 0) return;
  const Scalar* l = column(first) + first;
  Scalar* u = column(firstColumn) + first;
  if constexpr (isReal<Scalar>) {
    lapack::ABLE_FORTRAN(dtrsm, DTRSM)("L", "L", "N", "U", k, n, 1, l, m, u, m, 1, 1, 1, 1);
    lapack::ABLE_FORTRAN(dgemm, DGEMM)("N", "N", m - end, n, k, -1, l + k, m, u, m, 1, u + k, m, 1, 1);
  } else {
    lapack::ABLE_FORTRAN(ztrsm, ZTRSM)("L", "L", "N", "U", k, n, 1, l, m, u, m, 1, 1, 1, 1);
    lapack::ABLE_FORTRAN(zgemm, ZGEMM)("N", "N", m - end, n, k, -1, l + k, m, u, m, 1, u + k, m, 1, 1);
  }
}

// A column without a pivot stays in the panel, and is tried again.
template <class Scalar>
std::optional<int> Front<Scalar>::eliminate(int summed) {
  const bool blocked = static_cast<double>(summed - 1) * size() * size() > leastBlasWork;
  int done = 0;
  for (int end = 0; end < summed;) {
    end = std::min(end + panelWidth(size()), summed);
    const int first = done, reach = blocked ? end : size();
    for (Pivot pivot; (pivot = choosePivot(done, end, summed)) != Pivot::delayed; ++done) {
      if (pivot == Pivot::singular) return std::nullopt;
      eliminateOne(done, reach);
    }
    updateRest(first, done, reach);
  }
  return done;
}

template class Front<double>;
template class Front<Complex>;

}  // namespace Anasazi::detail
