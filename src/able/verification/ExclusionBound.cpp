#include "able/verification/ExclusionBound.hpp"

#include "able/dense/Eigensystem.hpp"
#include "able/ritz/LowestModulus.hpp"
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

/// Φ, for the u that are orthogonal to the chosen Ritz vectors.
template <class F>
class Transfer {
 public:
  Transfer(const Process<F>& process, const std::vector<int>& chosen) : earlier_(*process.right().records()) {
    Schur<F> form = process.schur();
    const int deflated = form.moveToFront(chosen);
    last_ = process.right().recordOf(form, deflated);
  }

  /// Of the Frobenius norm, which bounds the 2-norm.
  double logNorm(Complex z) const {
    const int deflated = last_.t.rows() - last_.t.cols(), block = last_.c.rows();
    double sum = 0;
    for (int k = 0; k < block; ++k) {
      Row row(deflated + block);
      row[deflated + k] = 1;
      row = stepBack(last_, z, row);
      for (auto record = earlier_.rbegin(); record != earlier_.rend(); ++record)
        row = stepBack(*record, z, row);
      for (const Complex entry : row) sum += std::norm(entry);
    }
    return std::isnan(sum) ? infinity : std::log(sum) / 2;
  }

  Points poles() const {
    Points all = last_.dropped;
    for (const RestartRecord<F>& record : earlier_)
      all.insert(all.end(), record.dropped.begin(), record.dropped.end());
    return all;
  }

  /// Of one evaluation, in the unit of PassCost.
  double work() const {
    double entries = std::pow(last_.t.rows(), 2);
    for (const RestartRecord<F>& record : earlier_) entries += std::pow(record.t.rows(), 2);
    return 4 * entries * last_.c.rows();
  }

 private:
  const std::vector<RestartRecord<F>>& earlier_;
  RestartRecord<F> last_;
};

/// Follows log‖Φ‖ uphill along the boundary. A peak is about as wide as the nearest pole is far.
template <class F>
double climb(const Transfer<F>& transfer, const Points& poles, const WantedRegion& region, Complex z,
             double height) {
  const Complex pole = poles[nearestTo(poles, {z}).front()];
  const Complex normal = pole - region.project(pole);
  Complex stride = std::polar(std::abs(pole - z) / 2, std::arg(normal) + pi / 2);
  for (int moves = 0, halvings = 0; moves < 12 && halvings < 4; ++moves) {
    const Complex from = z;
    for (const Complex trial : {region.project(from + stride), region.project(from - stride)}) {
      if (const double there = transfer.logNorm(trial); there > height) {
        height = there;
        z = trial;
      }
    }
    if (z != from) continue;
    stride /= 2;
    ++halvings;
  }
  return height;
}

/// The largest log‖Φ‖ in the region.
template <class F>
double highestIn(const WantedRegion& region, const Transfer<F>& transfer, double budget) {
  constexpr int climbs = 3;
  const Points poles = transfer.poles();
  if (poles.empty()) return -infinity;
  if (region.containsAny(poles)) return infinity;
  Points starts;
  for (const Complex z : valleyStarts(poles, region)) {
    const Complex folded = isReal<F> ? Complex(z.real(), std::abs(z.imag())) : z;  // Φ is real then
    if (std::find(starts.begin(), starts.end(), folded) == starts.end()) starts.push_back(folded);
  }
  if (count(starts) * transfer.work() > budget) return infinity;
  std::vector<double> heights;
  for (const Complex z : starts) heights.push_back(transfer.logNorm(z));
  std::vector<int> order = firstIndices(count(starts));
  std::stable_sort(order.begin(), order.end(), [&](int i, int j) { return heights[i] > heights[j]; });
  double highest = -infinity;
  for (const int i : leading(order, climbs))
    highest = std::max(highest, climb(transfer, poles, region, starts[i], heights[i]));
  return highest;
}

/// How far each chosen Ritz value may lie from its eigenvalue: its condition in T times its residual.
template <class F>
std::vector<double> errorBounds(const Process<F>& process, const std::vector<int>& chosen) {
  const Eigensystem system(process.schur()), adjoint = system.adjoint();
  const Matrix<Complex> c = process.right().c().toComplex();
  const double rounding = Tolerance::acceptanceFloor * process.setup().epsilon * process.schur().t().norm();
  std::vector<double> bounds;
  for (const int i : chosen) {
    const Matrix<Complex> x = system.eigenvector(i), y = adjoint.eigenvector(c.cols() - 1 - i);
    bounds.push_back(std::max((c * x).norm(), rounding) / (y.adjoint() * x).norm());
  }
  return bounds;
}

}  // namespace

template <class F>
double exclusionShortfall(const Process<F>& process, double noise, const Points& found,
                          const WantedRegion& region, double budget) {
  const KrylovBasis<F>& side = process.right();
  if (!side.records() || process.health() != Health::sound || count(found) > side.size()) return infinity;
  const Points& values = process.schur().values();
  const int block =
      (side.records()->empty() ? side.recordOf(process.schur(), 0) : side.records()->front()).origin.cols();
  const double nextNorm = process.twoSided() ? std::sqrt(side.next().inner(side.next()).norm()) : 1;
  const double logScale = std::log(nextNorm * std::sqrt(static_cast<double>(side.next().length())) / noise);
  const auto shortfallOf = [&](double logNorm, int freeColumns) {
    return logNorm + logScale - std::log(missRisk) / freeColumns;
  };

  const std::vector<int> chosen = nearestTo(values, found);
  const std::vector<double> errors = errorBounds(process, chosen);
  const double discScale = std::pow(missRisk, -1.0 / block);
  double shortfall = -infinity;
  int freeColumns = block;
  std::vector<int> inRegion;
  for (int k = 0; k < count(chosen); ++k) {
    const Complex centre = values[chosen[k]];
    if (!region.contains(centre) && std::abs(region.project(centre) - centre) > discScale * errors[k])
      continue;
    inRegion.push_back(chosen[k]);
    std::vector<int> cluster;
    for (int other = 0; other < count(chosen); ++other) {
      if (!(std::abs(values[chosen[other]] - centre) > discScale * std::max(errors[k], errors[other])))
        cluster.push_back(chosen[other]);
    }
    freeColumns = std::min(freeColumns, block - count(cluster));
    if (freeColumns < 1) return infinity;
    shortfall = std::max(shortfall,
                         shortfallOf(Transfer<F>(process, cluster).logNorm(centre), block - count(cluster)));
  }
  return std::max(shortfall,
                  shortfallOf(highestIn(region, Transfer<F>(process, inRegion), budget), freeColumns));
}

template double exclusionShortfall(const Process<double>&, double, const Points&, const WantedRegion&,
                                   double);
template double exclusionShortfall(const Process<Complex>&, double, const Points&, const WantedRegion&,
                                   double);

}  // namespace Anasazi::detail
