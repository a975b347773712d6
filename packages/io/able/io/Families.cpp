#include "able/io/Families.hpp"

#include <Teuchos_LAPACK.hpp>
#include <memory>
#include <numeric>

#include "AnasaziAbleErrors.hpp"
#include "able/dense/Lapack.hpp"
#include "able/space/Allocation.hpp"
#include "able/space/RandomStream.hpp"

namespace Anasazi::detail {
namespace {

using Emit = KnownProblem::Emit;

void requireRoom(double rows, double bytesPerRow) {
  if (rows * bytesPerRow > physicalMemory())
    throw AbleMemoryError("a problem of that size does not fit in memory");
}

/// Tridiagonal with constant diagonals.
KnownProblem line(int n, double lower, double diagonal, double upper) {
  requireRoom(n, 400);
  const auto row = [=](std::int64_t i, const Emit& emit) {
    if (i > 0) emit(i - 1, lower);
    emit(i, diagonal);
    if (i + 1 < n) emit(i + 1, upper);
  };
  Points values;
  for (int k = 1; k <= n; ++k)
    values.push_back(diagonal + 2.0 * std::sqrt(Complex(lower * upper)) * std::cos(k * pi / (n + 1)));
  return {n, row, values};
}

KnownProblem ring(int n, double forward, double backward) {
  requireRoom(n, 400);
  const auto row = [=](std::int64_t i, const Emit& emit) {
    emit((i + 1) % n, forward);
    emit((i + n - 1) % n, backward);
  };
  Points values;
  for (int k = 0; k < n; ++k)
    values.push_back(std::polar(forward, 2 * pi * k / n) + std::polar(backward, -2 * pi * k / n));
  return {n, row, values};
}

/// I ⊗ A + B ⊗ I, whose eigenvalues are the sums of those of A and B.
KnownProblem kroneckerSum(const KnownProblem& a, const KnownProblem& b) {
  requireRoom(static_cast<double>(a.order) * static_cast<double>(b.order), 400);
  const auto row = [n = a.order, inner = a.row, outer = b.row](std::int64_t i, const Emit& emit) {
    inner(i % n, [&](std::int64_t j, double value) { emit(i / n * n + j, value); });
    outer(i / n, [&](std::int64_t j, double value) { emit(j * n + i % n, value); });
  };
  Points values;
  for (const Complex y : b.spectrum) {
    for (const Complex x : a.spectrum) values.push_back(x + y);
  }
  return {a.order * b.order, row, values};
}

}  // namespace

KnownProblem denseWithEvenSpectrum(int n) {
  requireRoom(n, 64.0 * n);
  RandomStream random(1);
  auto q = Matrix<double>::generate(n, n, [&](int, int) {  // Box and Muller
    const double radius = std::sqrt(-2 * std::log((1 - random.uniform()) / 2));
    return radius * std::cos(pi * random.uniform());
  });
  Points values;
  for (int i = 0; i < n; ++i) values.emplace_back(10 - 9.0 * i / std::max(n - 1, 1));
  // q stands for Qᵀ, so that the solution of Qᵀ X = D Qᵀ has the rows of A as its columns.
  const auto rows = std::make_shared<Matrix<double>>(
      Matrix<double>::generate(n, n, [&](int i, int j) { return values[i].real() * q(i, j); }));
  std::vector<int> pivots(n);
  int info = 0;
  Teuchos::LAPACK<int, double>().GESV(n, n, q.data(), n, pivots.data(), rows->data(), n, &info);
  lapack::require(info, "a dense solve");
  const auto row = [rows](std::int64_t i, const Emit& emit) {
    for (int j = 0; j < rows->rows(); ++j) emit(j, (*rows)(j, static_cast<int>(i)));
  };
  return {n, row, values};
}

KnownProblem laplacian(int n) { return kroneckerSum(line(n, -1, 2, -1), line(n, -1, 2, -1)); }

KnownProblem convectionDiffusion(int n, const std::vector<double>& velocity) {
  const double h = 1 / (n + 1.0);
  KnownProblem sum = line(1, 0, 0, 0);
  for (const double speed : velocity) {
    const double g = speed * h / 2;
    sum = kroneckerSum(sum, line(n, (1 + g) / (h * h), -2 / (h * h), (1 - g) / (h * h)));
  }
  return sum;
}

// Each mode μ of the Laplacian gives the block [b - 1 - d₁μ, a²; -b, -a² - d₂μ].
KnownProblem brusselator(int n) {
  constexpr double a = 2, b = 5.45, length = 0.72;
  const double scale = std::pow((n + 1.0) / length, 2), d1 = 0.008 * scale, d2 = 0.004 * scale;
  const KnownProblem grid = laplacian(n);
  const auto row = [=, diffusion = grid.row](std::int64_t i, const Emit& emit) {
    const std::int64_t species = i % 2;
    diffusion(i / 2, [&](std::int64_t j, double value) {
      emit(2 * j + species, -(species == 0 ? d1 : d2) * value);
    });
    emit(i - species, species == 0 ? b - 1 : -b);
    emit(i - species + 1, species == 0 ? a * a : -a * a);
  };
  Points values;
  for (const Complex mode : grid.spectrum) {
    const double p = b - 1 - d1 * mode.real(), q = -a * a - d2 * mode.real();
    const Complex root = std::sqrt(Complex((p - q) * (p - q) / 4 - a * a * b));
    values.insert(values.end(), {(p + q) / 2 + root, (p + q) / 2 - root});
  }
  return {2 * grid.order, row, values};
}

KnownProblem torusWalk(int n) { return kroneckerSum(ring(n, 0.27, 0.23), ring(n - n / 4, 0.26, 0.24)); }

KnownProblem shuffled(KnownProblem problem) {
  std::vector<std::int64_t> order(problem.order), place(problem.order);
  std::iota(order.begin(), order.end(), 0);
  RandomStream random(2);
  for (std::size_t i = order.size(); i > 1; --i) std::swap(order[i - 1], order[random.nextSeed() % i]);
  for (std::int64_t i = 0; i < problem.order; ++i) place[order[i]] = i;
  problem.row = [order, place, row = problem.row](std::int64_t i, const Emit& emit) {
    row(order[i], [&](std::int64_t j, double value) { emit(place[j], value); });
  };
  return problem;
}

KnownProblem rescaled(KnownProblem problem) {
  problem.row = [row = problem.row](std::int64_t i, const Emit& emit) {
    const auto weight = [](std::int64_t k) { return 1.5 + RandomStream(k).uniform() / 2; };
    row(i, [&](std::int64_t j, double value) { emit(j, value * (weight(i) / weight(j))); });
  };
  return problem;
}

}  // namespace Anasazi::detail
