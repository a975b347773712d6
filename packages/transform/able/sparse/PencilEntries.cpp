#include "able/sparse/PencilEntries.hpp"

#include <Teuchos_CommHelpers.hpp>

#include "able/problem/RowRates.hpp"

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
    double stiffness = 0, mass = 0;
    for (const auto& [column, aValue, mValue] : row) {
      stiffness += modulus(aValue);
      mass += modulus(mValue);
    }
    const bool massless = stored.m && stiffness >= largestRate * mass;
    for (const auto& [column, aValue, mValue] : row) {
      if (aValue == 0.0 && mValue == 0.0 && column != places->firstRow + i) continue;
      if (places->columns.size() == places->rowStart.back() || places->columns.back() != column) {
        places->columns.push_back(column);
        a.push_back(0);
        m.push_back(0);
      }
      a.back() += aValue;
      m.back() += massless ? 0 : mValue;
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

template <class F>
SpectralScale PencilEntries<F>::scale(const Ranks& ranks, std::optional<int> slowest) const {
  const std::vector<double> own = ratesOf(rowNorms(a), rowNorms(m));
  const Quantiles rates(own, ranks);
  if (rates.size() == 0) return {};
  return {slowest ? slowRate(rates, *slowest) : rates.median(),
          pattern->max(own.empty() ? 0 : *std::max_element(own.begin(), own.end())),
          massIsDiagonal() && !massHasZeroRows()};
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
