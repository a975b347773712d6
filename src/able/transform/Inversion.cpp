#include "able/transform/Inversion.hpp"

#include "able/ritz/Packing.hpp"

namespace Anasazi::detail {
namespace {

constexpr double largestValue = 1e150;  // it stands for infinity, and can still be squared

/// Puts each pair back in the order with the positive imaginary part first. Returns that change of the
/// vectors.
template <class F>
Matrix<F> restorePairs(Points& values) {
  auto signs = Matrix<F>::identity(count(values));
  for (int j = 0; isReal<F> && j < count(values); j += values[j].imag() == 0 ? 1 : 2) {
    if (values[j].imag() >= 0) continue;
    std::swap(values[j], values[j + 1]);
    signs(j + 1, j + 1) = -1;
  }
  return signs;
}

/// Rounding moves an infinite eigenvalue to about 1/ε times the distance of the nearest one from the shift,
/// and a defective one, as a constraint gives, to 1/√ε times.
bool looksInfinite(Complex z, Complex shift, double nearest, double normRatio) {
  constexpr double farOut = 1e6, beyondTheEntries = 1e3;
  const double distance = std::abs(z - shift);
  return !(distance < largestValue) ||
         (distance > farOut * nearest && std::abs(z) > beyondTheEntries * normRatio);
}

}  // namespace

template <class F>
auto Inversion<F>::of(const Problem<F>& problem, const TransformOptions& options, LinearSolver<F>& solver,
                      Ledger& ledger) -> std::unique_ptr<Inversion> {
  constexpr double solveMargin = 30;  // of the operator's tolerance over that of an iterative solve
  std::unique_ptr<Inversion> inversion(new Inversion(problem, options, ledger));
  inversion->solve_ = options.shifted() ? solver.factorize(options.shift, true) : solver.factorizeMass();
  if (!inversion->solve_) return nullptr;
  inversion->cost_ = solver.operatorCost(options.shifted());
  inversion->tightest_ = solveMargin * solver.tolerance();
  if (options.shifted()) ledger.report.poles.push_back(options.shift);
  if (options.shifted() || !solver.massIsDiagonal()) ++ledger.report.ran.factorizations;
  return inversion;
}

template <class F>
Block<F> Inversion<F>::inverseTimes(const Block<F>& b, Side side) const {
  Block<F> x = b.zeros(b.width());
  solve_(b, x, side);
  return x;
}

// The Cayley transform is I + (σ - τ)(A - σM)⁻¹ M.
template <class F>
void Inversion<F>::apply(const Block<F>& x, const Block<F>& y, Side side) const {
  const auto product = [&](const Block<F>& z) {
    return options_.shifted() ? pencil_.weighted(z, side) : pencil_.op(side)(z);
  };
  side == Side::left ? y.assign(product(inverseTimes(x, side))) : solve_(product(x), y, side);
  if (options_.type == TransformType::cayley) y.update(1, x, options_.shift.real() - options_.cayleyZero);
}

template <class F>
Complex Inversion<F>::toEigenvalue(Complex theta) const {
  if (!options_.shifted()) return theta;
  const Complex offset = options_.type == TransformType::cayley
                             ? (options_.shift - options_.cayleyZero) / (theta - 1.0)
                             : 1.0 / theta;
  if (!(std::abs(offset) < largestValue)) return {largestValue, theta.imag()};
  return options_.shift + Complex(offset.real(), theta.imag() == 0 ? 0 : offset.imag());
}

template <class F>
double Inversion<F>::stretch(Complex value) const {
  if (!options_.shifted()) return 1;
  const bool cayley = options_.type == TransformType::cayley;
  return std::norm(value - options_.shift) / (cayley ? std::abs(options_.shift - options_.cayleyZero) : 1);
}

template <class F>
Problem<F> Inversion<F>::forward(Problem<F> problem) const {
  const auto mapFor = [&](Side side) {
    return productMap<F>([this, side](const Block<F>& x, const Block<F>& y) { apply(x, y, side); }, cost_);
  };
  problem.pencil = {
      mapFor(Side::right), nullptr, pencil_.aAdjoint ? mapFor(Side::left) : nullptr, nullptr, nullptr,
      pencil_.epsilon};
  problem.pencil.hermitian = pencil_.isSelfAdjoint() && options_.shift.imag() == 0;
  if (options_.shifted() && !options_.ranksImages) problem.wanted.ordering = Ordering("LM", isReal<F>);

  const Tolerance outer = problem.tolerance;
  problem.tolerance = {std::max(outer.tol, tightest_), true, pencil_.epsilon};
  if (!options_.shifted() || outer.givenInverse) return problem;
  // A residual r of the operator gives the pencil the residual |dλ/dθ| M r. M may stretch r twice as much as
  // the eigenvector.
  problem.tolerance.transformed = [this, outer](Complex theta) {
    const Complex value = toEigenvalue(theta);
    const double massNorm = pencil_.m ? outer.massNorm : 1;
    return outer.limit(value, massNorm) / massNorm / (2 * stretch(value));
  };
  return problem;
}

template <class F>
Eigenpairs<F> Inversion<F>::back(const Eigenpairs<F>& pairs, Side side) const {
  if (pairs.size() == 0) return pairs;
  Eigenpairs<F> result{pairs.values, pairs.vectors};
  // One more solve removes the parts of x in the null space of M, and divides its residual by about ‖A - σM‖.
  if (side == Side::left || options_.shifted()) {
    result.vectors = inverseTimes(side == Side::left ? pairs.vectors : pencil_.weighted(pairs.vectors), side);
    (side == Side::left ? ledger_.report.adjointApplies : ledger_.report.applies) += pairs.size();
  }
  if (options_.type == TransformType::partOfShiftInvert) {  // θ does not determine λ
    const Block<F> weighted = pencil_.weighted(result.vectors);
    const Points above = packedProducts(weighted, (*pencil_.a)(result.vectors), pairs.values),
                 below = packedProducts(weighted, weighted, pairs.values);
    for (int j = 0; j < pairs.size(); ++j) {
      const Complex quotient = below[j] != 0.0 ? above[j] / below[j].real() : largestValue;
      const bool lostItsPair = pairIndex<F>(pairs.values[j]) != 0 && quotient.imag() == 0;
      result.values[j] = lostItsPair ? Complex(largestValue, pairs.values[j].imag()) : quotient;
    }
  } else {
    for (Complex& z : result.values) z = toEigenvalue(z);
  }
  result.vectors.transform(restorePairs<F>(result.values));
  return result;
}

template <class F>
void Inversion<F>::undo(Candidates<F>& found) const {
  Transform<F>::undo(found);
  const Points& values = found.right.values;
  if (found.left.size() > 0) found.estimates.clear();
  for (int j = 0; j < count(found.estimates); ++j) found.estimates[j].error *= stretch(values[j]);
  if (!options_.shifted()) return;

  for (Complex& value : found.ritzValues) value = toEigenvalue(value);
  options_.type == TransformType::partOfShiftInvert ? void(found.ritzValues = values)
                                                    : void(restorePairs<F>(found.ritzValues));
  const Complex cut = toEigenvalue(found.region.cut);
  found.region = {options_.type == TransformType::cayley ? "cayley" : "nearest",
                  cut,
                  found.region.margin * stretch(cut),
                  {}};

  double nearest = infinity;
  for (const Complex z : values) nearest = std::min(nearest, std::abs(z - options_.shift));
  std::vector<int> finite;
  for (const int j : found.settled) {
    if (looksInfinite(values[j], options_.shift, nearest, normRatio_)) continue;
    finite.push_back(j);
    found.distanceFromShift = std::max(found.distanceFromShift, std::abs(values[j] - options_.shift));
    found.resolvedScale =
        std::max({found.resolvedScale.value_or(0), found.distanceFromShift, std::abs(values[j])});
  }
  if (found.stop == Stop::finished && finite != found.settled) found.stop = Stop::infiniteValues;
  found.settled = finite;
}

template class Inversion<double>;
template class Inversion<Complex>;

}  // namespace Anasazi::detail
