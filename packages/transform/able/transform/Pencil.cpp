#include "able/transform/Pencil.hpp"

#include "able/ritz/Packing.hpp"
#include "able/tpetra/operators/RowNorms.hpp"
#include "able/verification/Digits.hpp"
#include "able/verification/Probe.hpp"

namespace Anasazi::detail {
namespace {

using MV = Tpetra::MultiVector<double>;

double normOf(const Teuchos::RCP<const Tpetra::Operator<double>>& matrix, const MV& like) {
  OperatorMap<double, MV, Tpetra::Operator<double>> map(matrix, false);
  const Block<double> x = MultiVecStorage<double, MV>::copyOf(like).zeros(1);
  x.randomize(1);
  return estimateNorm(map, x, 4);
}

/// Puts each pair back in the order with the positive imaginary part first. Returns that change of the
/// vectors.
Matrix<double> restorePairs(Points& values) {
  auto signs = Matrix<double>::identity(count(values));
  for (int j = 0; j < count(values); j += values[j].imag() == 0 ? 1 : 2) {
    if (values[j].imag() >= 0) continue;
    std::swap(values[j], values[j + 1]);
    signs(j + 1, j + 1) = -1;
  }
  return signs;
}

Block<double> columnsOf(const Block<double>& vectors, const std::vector<int>& chosen) {
  return vectors.empty() ? vectors : vectors.times(Matrix<double>::identity(vectors.width()).columns(chosen));
}

}  // namespace

Pencil::Pencil(const SpectralTransform& transform, const TransformOptions& transformOptions,
               const Options& options, const MV& like)
    : transform_(transform),
      transformOptions_(transformOptions),
      tolerance_{options.tolerance, options.relativeTolerance, doubleEpsilon, normOf(transform.getA(), like),
                 options.requireDigits},
      massNorm_(normOf(transform.getM(), like)) {}

Block<double> Pencil::times(const Tpetra::Operator<double>& op, const Block<double>& x,
                            Teuchos::ETransp mode) {
  Block<double> y = x.zeros(x.width());
  op.apply(Storage::unwrap(x.storage()), Storage::unwrap(y.storage()), mode);
  return y;
}

Block<double> Pencil::inverseTimes(const Block<double>& x, Teuchos::ETransp mode) const {
  Block<double> y = x.zeros(x.width());
  transform_.applyInverse(Storage::unwrap(x.storage()), Storage::unwrap(y.storage()), mode);
  return y;
}

Pencil::Side Pencil::measure(const Block<double>& vectors, const Points& values,
                             Teuchos::ETransp mode) const {
  std::vector<double> lengths = unpackedNorms<double>(vectors.norms(), values);
  for (double& length : lengths) length = length > 0 ? length : 1;
  Side side;
  side.vectors = vectors.times(diagonalPower<double>(lengths, -1));
  side.weighted = times(*transform_.getM(), side.vectors, mode);
  const Block<double> residual = times(*transform_.getA(), side.vectors, mode);
  const Matrix<double> lambda = packedValues<double>(values);
  residual.subtract(side.weighted, mode == Teuchos::NO_TRANS ? lambda : lambda.adjoint());
  side.residuals = unpackedNorms<double>(residual.norms(), values);
  const std::vector<double> weights = unpackedNorms<double>(side.weighted.norms(), values);
  for (int j = 0; j < count(values); ++j) {
    const double floor =
        Tolerance::acceptanceFloor * doubleEpsilon * (tolerance_.norm + std::abs(values[j]) * massNorm_);
    const double limit =
        std::max(tolerance_.requested(values[j]) * (tolerance_.relative ? weights[j] : 1), floor);
    side.excesses.push_back(side.residuals[j] == 0 ? 0 : side.residuals[j] / limit);
  }
  return side;
}

// Rounding moves an infinite eigenvalue to about 1/ε times the distance of the nearest, and a defective one,
// as a constraint gives, to 1/√ε times.
std::vector<bool> Pencil::finite(const Points& values) const {
  double nearest = infinity;
  for (const Complex z : values) nearest = std::min(nearest, std::abs(z - transformOptions_.shift));
  std::vector<bool> verdicts;
  for (const Complex z : values) {
    const double distance = std::abs(z - transformOptions_.shift);
    const bool huge = distance > 1e6 * nearest && std::abs(z) * massNorm_ > 1e3 * tolerance_.norm;
    verdicts.push_back(!transformOptions_.shifted() || (distance < 1e150 && !huge));
  }
  return verdicts;
}

std::string Pencil::shortfallReason(bool allFinite) const {
  if (!allFinite) return "some of the wanted eigenvalues cannot be told from infinite ones; ask for fewer";
  return std::string("the residuals of the pencil miss the tolerance: ") +
         (transformOptions_.direct ? "" : "the inner solve is too loose, or ") +
         (transformOptions_.shifted() ? "the shift nearly hits an eigenvalue"
                                      : "the mass matrix is nearly singular");
}

double Pencil::transformBack(Solution<double>& solution) const {
  AbleReport& report = solution.report;
  const int found = count(report.eigenvalues);
  const auto toEigenvalue = [&](Complex theta) {
    const Complex value = transform_.toEigenvalue(theta);
    return std::abs(value) < 1e150 ? value : Complex(1e150, theta.imag());
  };
  for (Complex& value : report.ritzValues) value = toEigenvalue(value);
  restorePairs(report.ritzValues);
  Points values;
  for (const auto& entry : concatenate(report.eigenvalues, report.approximations))
    values.push_back(toEigenvalue(entry.value));
  if (values.empty()) return 0;
  const Matrix<double> signs = restorePairs(values);

  // One more solve removes the parts in the null space of M, and divides the residual by about ‖A - σM‖.
  Block<double> x = join(solution.right, solution.approximate).transform(signs);
  if (transformOptions_.shifted()) {
    x = inverseTimes(times(*transform_.getM(), x, Teuchos::NO_TRANS), Teuchos::NO_TRANS);
    report.applies += x.width();
  }
  const Side right = measure(x, values, Teuchos::NO_TRANS);
  Side left;
  if (!solution.left.empty()) {
    left = measure(inverseTimes(solution.left.times(signs.resized(found, found)), Teuchos::TRANS),
                   leading(values, found), Teuchos::TRANS);
    report.adjointApplies += report.twoSided ? found : 0;
  }
  const Matrix<Complex> overlap = unpacking<double>(leading(values, left.vectors.width())).adjoint() *
                                  left.vectors.inner(right.weighted).toComplex() * unpacking<double>(values);

  const std::vector<bool> isFinite = finite(values);
  std::vector<int> kept, others;
  double largestExcess = 0;
  report.eigenvalues = report.approximations = {};
  for (int j = 0; j < count(values); ++j) {
    AbleEigenvalue entry{values[j], right.residuals[j], {}, {}, {}};
    const bool hasLeft = j < left.vectors.width();
    const double excess = std::max(right.excesses[j], hasLeft ? left.excesses[j] : 0);
    if (hasLeft) {
      entry.leftResidual = left.residuals[j];
      entry.condition = 1 / std::max(std::abs(overlap(j, j)), 1e-150);
      entry.errorEstimate =
          *entry.condition *
          std::max(entry.residual, doubleEpsilon * (tolerance_.norm + std::abs(values[j]) * massNorm_));
    }
    const bool good = j < found && isFinite[j] && excess <= 1;
    (good ? kept : others).push_back(j);
    (good ? report.eigenvalues : report.approximations).push_back(entry);
    largestExcess = std::max(largestExcess, excess);
  }
  solution.right = columnsOf(right.vectors, kept);
  solution.left = columnsOf(left.vectors, kept);
  solution.approximate = columnsOf(right.vectors, others);

  if (report.converged && !others.empty()) {
    report.converged = false;
    report.reason = shortfallReason(std::count(isFinite.begin(), isFinite.end(), false) == 0);
  }
  if (!left.vectors.empty()) report.warnings.clear();
  judgeDigits(report, report.eigenvalues,
              {tolerance_.tol, tolerance_.relative, doubleEpsilon, tolerance_.norm / massNorm_,
               tolerance_.requiresDigits},
              [&] {
                // An inverse makes huge rows harmless.
                return transformOptions_.shifted() ? 0 : medianRowNorm(*transform_.getA()) / massNorm_;
              });
  return largestExcess;
}

}  // namespace Anasazi::detail
