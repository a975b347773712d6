#include "able/transform/RowsPencil.hpp"

#include "able/tpetra/entries/Perturbation.hpp"
#include "able/tpetra/entries/RowNorms.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
PencilEntries<F> onOnePattern(const StoredRows<F>& stored) {
  const auto pattern = std::make_shared<SparsePattern>();
  pattern->comm = stored.comm;
  pattern->order = sumOverRanks<long long>(*stored.comm, stored.rows());
  pattern->firstRow = rowsBefore(*stored.comm, stored.rows());
  const DistributedRows<F>& second = stored.m ? *stored.m : stored.a;
  const auto aColumns = globalColumns(stored.a, *stored.comm), mColumns = globalColumns(second, *stored.comm);
  const LocalRows<F>&a = stored.a.rows, &m = second.rows;

  PencilEntries<F> entries{pattern, {}, {}, stored.m.has_value()};
  std::vector<std::tuple<std::int64_t, F, F>> row;
  for (int i = 0; i < a.rows; ++i) {
    row.assign(1, {pattern->firstRow + i, 0, stored.m ? 0 : 1});
    for (std::size_t k = a.begin(i); k < a.end(i); ++k)
      row.emplace_back(aColumns[a.column(k)], a.values[k], 0);
    for (std::size_t k = m.begin(i); k < m.end(i) && stored.m; ++k)
      row.emplace_back(mColumns[m.column(k)], 0, m.values[k]);
    std::sort(row.begin(), row.end(),
              [](const auto& x, const auto& y) { return std::get<0>(x) < std::get<0>(y); });
    for (const auto& [column, aValue, mValue] : row) {
      if (pattern->columns.size() == pattern->rowStart.back() || pattern->columns.back() != column) {
        pattern->columns.push_back(column);
        entries.a.push_back(0);
        entries.m.push_back(0);
      }
      entries.a.back() += aValue;
      entries.m.back() += mValue;
    }
    pattern->rowStart.push_back(pattern->columns.size());
  }
  return entries;
}

}  // namespace

template <class F>
std::shared_ptr<StoredPencil<F>> RowsPencil<F>::stored(const TransformOptions& options) const {
  PencilProblem<F> problem = products;
  problem.perturbationByEntries = [rows = rows, read = access.read](const Block<F>& y, const Block<F>& r,
                                                                    const Block<F>& x, const Points& values) {
    const Matrix<F> left = read(y), residuals = read(r), right = read(x);
    return perturbationOf(rows(), tallOf(left), tallOf(residuals), tallOf(right), values);
  };
  return std::make_shared<StoredPencil<F>>(
      problem, [rows = rows] { return onOnePattern(rows()); }, access, nonzeros, options);
}

template <class F>
Solution<F> RowsPencil<F>::solve(const TransformOptions& options, PencilRequest<F> request) const {
  request.diagonalSpread = [this] { return diagonalSpread(rows()); };
  // Balancing has tightened the request's tolerance.
  return solvePencil(*stored(options.forTolerance(request.options.tolerance)), request);
}

template struct RowsPencil<double>;
template struct RowsPencil<Complex>;

}  // namespace Anasazi::detail
