#include "able/method/rational/RationalLeft.hpp"

#include "able/dense/Triangular.hpp"
#include "able/method/rational/Decomposition.hpp"
#include "able/ritz/Copies.hpp"
#include "able/space/Phase.hpp"

namespace Anasazi::detail {
namespace {

/// The copies of one value. Of a complex pair, only the member with the positive imaginary part is listed.
struct Cluster {
  std::vector<int> members;
  Complex value;
  double target = 0;
  double residual = infinity;
  int checksWithoutGain = 0;
};

template <class F>
std::vector<Cluster> clustersOf(const RightSide<F>& right) {
  constexpr double leftAllowance = 10;  // the right side has left that room
  std::vector<Cluster> clusters;
  const auto target = [&](int j) { return leftAllowance * right.targets[j]; };
  for (const std::vector<int>& members : groupCopies<F>(right.values, target))
    clusters.push_back({members, right.values[members.front()], target(members.front())});
  return clusters;
}

/// Refined Ritz vectors (Jia 1997): the orthonormal s with the least ‖C s‖, least first, by inverse
/// iteration.
template <class G>
Matrix<G> leastSingularVectors(const Matrix<G>& c, int number, RandomStream& random) {
  Matrix<G> r = qr(c).r;
  const double floor = doubleEpsilon * r.norm() / r.rows();
  for (int i = 0; i < r.rows(); ++i) r(i, i) = std::abs(r(i, i)) > floor ? r(i, i) : G(floor);
  Matrix<G> s = random.weights<G>(c.cols(), number);
  for (int pass = 0; pass < 4; ++pass) s = qr(divideByTriangle(s.adjoint(), r, pass % 2 == 1).adjoint()).q;
  std::vector<int> ascending = firstIndices(number);
  std::reverse(ascending.begin(), ascending.end());
  return s * svd(c * s).v.columns(ascending);
}

constexpr int maxChecksWithoutGain = 8;  // then inverse iteration takes over

template <class F>
class LeftIteration {
 public:
  LeftIteration(RationalRun<F>& run, const RightSide<F>& right)
      : run_(run),
        right_(right),
        krylov_(run.problem, run.poles, run.ledger.random, Side::left),
        open_(clustersOf(right)),
        vectors_(run.problem.pencil.weighted(right.vectors).copy()) {}

  Block<F> find() {
    while (!open_.empty()) {
      AbleCycle cycle;
      cycle.phase = "left";
      cycle.converged = count(right_.values);
      PoleSituation situation = right_.situation;
      situation.weakPoints.clear();
      for (const Cluster& cluster : open_) {
        situation.weakPoints.push_back(
            {cluster.value, std::log(std::min(cluster.residual / cluster.target, 1e10)), true});
        cycle.residual = std::max(cycle.residual, std::isfinite(cluster.residual) ? cluster.residual : 0);
      }
      run_.movePole(situation, cycle);
      if (krylov_.size() == 0 || krylov_.nextWidth() > run_.capacity(krylov_.blockSize())) begin();
      cycle.blockSize = krylov_.blockSize();
      cycle.basisSize = krylov_.size();
      run_.ledger.record(cycle, cycle.action, cycle.why);
      run_.extend(krylov_,
                  std::max(2, stepsBetweenChecks(vectors_.length(), krylov_.size(), krylov_.blockSize())),
                  right_.tau);
      const KrylovForm<F> form = krylov_.krylovForm(right_.tau);
      std::vector<Cluster> stillOpen;
      for (Cluster& cluster : open_) {
        if (!refine(form, cluster)) stillOpen.push_back(cluster);
      }
      // The poles serve one cluster after another, so a cluster stalls only if all do.
      const bool gained = count(stillOpen) < count(open_);
      open_ = stillOpen;
      for (Cluster& cluster : open_) cluster.checksWithoutGain = gained ? 0 : cluster.checksWithoutGain;
    }
    return vectors_;
  }

 private:
  // M x has a large part along y. After a restart, the approximations have a larger one.
  void begin() {
    int block = std::min(2, vectors_.width());
    Matrix<F> open(vectors_.width(), vectors_.width());
    for (const Cluster& cluster : open_) {
      block = std::max(block, count(cluster.members));
      for (const int j : cluster.members) open(j, j) = 1;
    }
    krylov_.clear();
    const std::vector<double> lengths = unpackedNorms<F>(vectors_.norms(), right_.values);
    const Matrix<F> mixer =
        diagonalPower<F>(lengths, -1) * open * run_.ledger.random.template weights<F>(open.cols(), block);
    krylov_.widen(run_.problem.pencil.weighted(vectors_.times(mixer), Side::left));
  }

  /// Returns whether the cluster is done with. A* y - λ̄ M* y = V W (I - (λ̄ - τ) S) s for M* y = V W S s.
  bool refine(const KrylovForm<F>& form, Cluster& cluster) {
    const int m = krylov_.size(), copies = count(cluster.members);
    const Matrix<Complex> s = form.s.toComplex();
    const Matrix<Complex> c =
        Matrix<Complex>::identity(m).resized(s.rows(), m) - (std::conj(cluster.value) - form.tau) * s;
    const int most = std::min(m, std::max(copies, krylov_.blockSize() > 0 ? krylov_.blockSize() : m));
    const Matrix<Complex> least = krylov_.ranks().agreed(leastSingularVectors(c, most, run_.ledger.random)),
                          defects = c * least, y = s * least;
    const auto residual = [&](int j) { return defects.columns(j, 1).norm() / y.columns(j, 1).norm(); };
    const double now = residual(copies - 1);
    cluster.checksWithoutGain = now < 0.5 * cluster.residual ? 0 : cluster.checksWithoutGain + 1;
    if (cluster.checksWithoutGain == 0) cluster.residual = now;
    const bool done = now <= cluster.target || cluster.checksWithoutGain > maxChecksWithoutGain ||
                      krylov_.blockSize() == 0 || run_.ledger.pollInterrupt();
    if (!done && krylov_.nextWidth() + krylov_.blockSize() <= run_.capacity(krylov_.blockSize()))
      return false;
    // The value may have more copies than were wanted.
    int found = copies;
    while (found < most && residual(found) <= cluster.target) ++found;
    store(form, cluster, least.columns(0, found));
    return done;
  }

  /// Takes from the span of those columns the shortest vectors with Y* M X = I.
  void store(const KrylovForm<F>& form, const Cluster& cluster, const Matrix<Complex>& span) {
    const Matrix<Complex> x = krylov_.basis().inner(right_.vectors).toComplex() *
                              unpacking<F>(right_.values).columns(cluster.members);
    const Matrix<Complex> dual =
        span *
        krylov_.ranks().agreed(pseudoInverse(((form.w * form.s).toComplex() * span).adjoint() * x)).adjoint();
    for (int k = 0; k < count(cluster.members); ++k) {
      const int j = cluster.members[k], width = 1 + pairIndex<F>(right_.values[j]);
      const Matrix<Complex> y = (dual.columns(k, 1).norm() > 0 ? dual : span).columns(k, 1);
      const Points own(right_.values.begin() + j, right_.values.begin() + j + width);
      vectors_.columns(j, width).assign(krylov_.vectors(form, pack<F>(y.resized(y.rows(), width), own)));
    }
  }

  RationalRun<F>& run_;
  const RightSide<F>& right_;
  Decomposition<F> krylov_;
  std::vector<Cluster> open_;
  Block<F> vectors_;
};

}  // namespace

template <class F>
Block<F> rationalLeftVectors(RationalRun<F>& run, const RightSide<F>& right) {
  const Phase phase("Able::left vectors");
  return LeftIteration<F>(run, right).find();
}

ABLE_FOR_BOTH_FIELDS(rationalLeftVectors);

}  // namespace Anasazi::detail
