#include "able/method/krylov/Transfer.hpp"

#include "able/dense/Eigensystem.hpp"
#include "able/ritz/Ordering.hpp"
#include "able/ritz/Tolerance.hpp"

namespace Anasazi::detail {
namespace {

using Row = std::vector<Complex>;

/// Σ row[i] m(i, j) over the first `rows` rows.
template <class F>
Complex rowTimes(const Complex* row, const Matrix<F>& m, int j, int rows) {
  Complex sum = 0;
  for (int i = 0; i < rows; ++i) sum += row[i] * m(i, j);
  return sum;
}

/// From u* [kept vectors, V₊] at one restart to the same at the restart before.
template <class F>
Row stepBack(const RestartRecord<F>& record, Complex z, Row row) {
  const Matrix<F>& t = record.t;
  const int kept = t.rows() - t.cols();
  row.insert(row.begin() + kept, t.cols(), 0);
  const auto source = [&](int j, int known) {
    return rowTimes(row.data(), t, j, known) + rowTimes(row.data() + t.rows(), record.c, j, record.c.rows());
  };
  for (int j = 0; j < t.cols(); ++j) {
    const int i = kept + j;
    if (j + 1 == t.cols() || t(i + 1, j) == 0.0) {
      row[i] = source(j, i) / (z - t(i, j));
      continue;
    }
    const Complex first = source(j, i), second = source(j + 1, i);
    const Complex a = z - t(i, j), b = -t(i, j + 1), c = -t(i + 1, j), d = z - t(i + 1, j + 1);
    row[i] = (first * (d / a) - second * (c / a)) / (d - b * (c / a));
    row[i + 1] = (second - first * (b / a)) / (d - b * (c / a));
    ++j;
  }
  Row before(record.origin.cols());
  for (int j = 0; j < count(before); ++j) before[j] = rowTimes(row.data(), record.origin, j, count(row));
  return before;
}

/// How far each chosen Ritz value may lie from its eigenvalue: its residual, times its condition in T if
/// `conditioned`.
template <class F>
std::vector<double> errorBounds(const Relation<F>& relation, const std::vector<int>& chosen,
                                bool conditioned) {
  const Eigensystem system(relation.schur), adjoint = system.adjoint();
  const Matrix<Complex> c = relation.side.c().toComplex();
  const double rounding = Tolerance::acceptanceFloor * relation.epsilon * relation.schur.t().norm();
  std::vector<double> bounds;
  for (const int i : chosen) {
    const Matrix<Complex> x = system.eigenvector(i), y = adjoint.eigenvector(c.cols() - 1 - i);
    bounds.push_back(std::max((c * x).norm(), rounding) / (conditioned ? (y.adjoint() * x).norm() : 1));
  }
  return bounds;
}

}  // namespace

template <class F>
Transfer<F>::Transfer(const Relation<F>& relation, const std::vector<int>& chosen)
    : earlier_(*relation.side.records()),
      last_(relation.side.recordOf(relation.side.ranks().agreed(relation.schur.withInFront(chosen)))) {}

template <class F>
double Transfer<F>::sumOfSquares(Complex z, int firstRow, int rows) const {
  double sum = 0;
  for (int k = firstRow; k < firstRow + rows; ++k) {
    Row row(chosen() + last_.c.rows());
    row[k] = 1;
    row = stepBack(last_, z, row);
    for (auto record = earlier_.rbegin(); record != earlier_.rend(); ++record)
      row = stepBack(*record, z, row);
    for (const Complex entry : row) sum += std::norm(entry);
  }
  return std::isnan(sum) ? infinity : sum;
}

template <class F>
double Transfer<F>::logNorm(Complex z) const {
  return std::log(sumOfSquares(z, chosen(), last_.c.rows())) / 2;
}

template <class F>
double Transfer<F>::weightOfChosen(Complex z) const {
  return std::sqrt(sumOfSquares(z, 0, chosen()) / (chosen() * block()));
}

template <class F>
Points Transfer<F>::poles() const {
  Points all = last_.dropped;
  for (const RestartRecord<F>& record : earlier_)
    all.insert(all.end(), record.dropped.begin(), record.dropped.end());
  return all;
}

template <class F>
double Transfer<F>::work() const {
  double entries = std::pow(last_.t.rows(), 2);
  for (const RestartRecord<F>& record : earlier_) entries += std::pow(record.t.rows(), 2);
  return 4 * entries * last_.c.rows();
}

template <class F>
std::vector<RitzCluster> clustersOf(const Relation<F>& relation, const Points& found, bool conditioned) {
  constexpr double reach = 100;  // times a first-order error, which can be far too low
  const Points& values = relation.schur.values();
  const std::vector<int> chosen = nearestTo(values, found);
  const std::vector<double> errors = errorBounds(relation, chosen, conditioned);
  std::vector<double> radii(values.size());
  for (int k = 0; k < count(chosen); ++k) radii[chosen[k]] = reach * errors[k];
  std::vector<RitzCluster> clusters;
  for (int k = 0; k < count(chosen); ++k) {
    RitzCluster& cluster = clusters.emplace_back(RitzCluster{chosen[k], radii[chosen[k]], {}});
    for (int i = 0; i < count(values); ++i) {
      if (!(std::abs(values[i] - values[chosen[k]]) > std::max(radii[chosen[k]], radii[i])))
        cluster.members.push_back(i);
    }
  }
  return clusters;
}

template class Transfer<double>;
template class Transfer<Complex>;
ABLE_FOR_BOTH_FIELDS(clustersOf);

}  // namespace Anasazi::detail
