#include "able/sparse/PencilEntries.hpp"

#include <Teuchos_CommHelpers.hpp>
#include <numeric>

namespace Anasazi::detail {

std::size_t SparsePattern::diagonal(int row) const {
  return std::lower_bound(columns.begin() + rowStart[row], columns.begin() + rowStart[row + 1],
                          firstRow + row) -
         columns.begin();
}

double SparsePattern::max(double own) const {
  double result = 0;
  Teuchos::reduceAll(*comm, Teuchos::REDUCE_MAX, 1, &own, &result);
  return result;
}

template <class F>
PencilEntries<F>::PencilEntries(const StoredRows<F>& stored) : hasMass(stored.m.has_value()) {
  const auto places = std::make_shared<SparsePattern>();
  places->comm = stored.comm;
  places->order = sumOverRanks<long long>(*stored.comm, stored.rows());
  places->firstRow = rowsBefore(*stored.comm, stored.rows());
  const DistributedRows<F>& second = stored.m ? *stored.m : stored.a;
  const auto aColumns = globalColumns(stored.a, *stored.comm), mColumns = globalColumns(second, *stored.comm);
  const LocalRows<F>&aRows = stored.a.rows, &mRows = second.rows;

  pattern = places;
  std::vector<std::tuple<std::int64_t, F, F>> row;
  for (int i = 0; i < aRows.rows; ++i) {
    row.assign(1, {places->firstRow + i, 0, stored.m ? 0 : 1});
    for (std::size_t k = aRows.begin(i); k < aRows.end(i); ++k)
      row.emplace_back(aColumns[aRows.column(k)], aRows.values[k], 0);
    for (std::size_t k = mRows.begin(i); k < mRows.end(i) && stored.m; ++k)
      row.emplace_back(mColumns[mRows.column(k)], 0, mRows.values[k]);
    std::sort(row.begin(), row.end(),
              [](const auto& x, const auto& y) { return std::get<0>(x) < std::get<0>(y); });
    for (const auto& [column, aValue, mValue] : row) {
      if (places->columns.size() == places->rowStart.back() || places->columns.back() != column) {
        places->columns.push_back(column);
        a.push_back(0);
        m.push_back(0);
      }
      a.back() += aValue;
      m.back() += mValue;
    }
    places->rowStart.push_back(places->columns.size());
  }
}

template <class F>
std::vector<double> PencilEntries<F>::rowNorms(const std::vector<F>& values) const {
  std::vector<double> norms(pattern->rows());
  for (int i = 0; i < pattern->rows(); ++i) {
    for (std::size_t k = pattern->rowStart[i]; k < pattern->rowStart[i + 1]; ++k)
      norms[i] += std::abs(values[k]);
  }
  return norms;
}

// The median comes from a histogram of the logarithms.
template <class F>
SpectralScale PencilEntries<F>::scale() const {
  constexpr int perOctave = 8, lowest = -512 * perOctave, exponents = -2 * lowest;
  const std::vector<double> stiffness = rowNorms(a), mass = rowNorms(m);
  std::vector<double> own(exponents), rowsUpTo(exponents);
  double largest = 0;
  for (int i = 0; i < pattern->rows(); ++i) {
    if (stiffness[i] == 0 || mass[i] == 0) continue;
    largest = std::max(largest, stiffness[i] / mass[i]);
    ++own[static_cast<int>(
        std::clamp(perOctave * std::log2(stiffness[i] / mass[i]) - lowest, 0.0, exponents - 1.0))];
  }
  Teuchos::reduceAll(*pattern->comm, Teuchos::REDUCE_SUM, exponents, own.data(), rowsUpTo.data());
  std::partial_sum(rowsUpTo.begin(), rowsUpTo.end(), rowsUpTo.begin());
  if (rowsUpTo.back() == 0) return {};
  const auto median = std::lower_bound(rowsUpTo.begin(), rowsUpTo.end(), rowsUpTo.back() / 2);
  return {std::exp2((lowest + static_cast<double>(median - rowsUpTo.begin())) / perOctave),
          pattern->max(largest), massIsDiagonal() && !massHasZeroRows()};
}

template <class F>
bool PencilEntries<F>::massHasZeroRows() const {
  if (!hasMass) return false;
  const std::vector<double> norms = rowNorms(m);
  return pattern->max(std::count(norms.begin(), norms.end(), 0.0)) > 0;
}

template <class F>
bool PencilEntries<F>::massIsDiagonal() const {
  if (!hasMass) return true;
  auto others = std::count_if(m.begin(), m.end(), [](F entry) { return entry != F(0); });
  for (int i = 0; i < pattern->rows(); ++i) others -= m[pattern->diagonal(i)] != F(0) ? 1 : 0;
  return pattern->max(static_cast<double>(others)) == 0;
}

template struct PencilEntries<double>;
template struct PencilEntries<Complex>;

}  // namespace Anasazi::detail
