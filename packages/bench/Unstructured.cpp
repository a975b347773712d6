#include "Unstructured.hpp"

#include <array>
#include <memory>

#include "able/io/Families.hpp"
#include "able/space/RandomStream.hpp"

namespace Anasazi::bench {
namespace {

using namespace detail;
using Rows = std::vector<std::vector<std::pair<int, double>>>;

KnownProblem shuffledProblem(Rows rows) {
  const auto shared = std::make_shared<const Rows>(std::move(rows));
  const auto row = [shared](std::int64_t i, const KnownProblem::Emit& emit) {
    for (const auto& [column, value] : (*shared)[i]) emit(column, value);
  };
  return shuffled({count(*shared), row, {}});
}

/// In [0, 1).
double fraction(RandomStream& random) { return (random.uniform() + 1) / 2; }

/// A point of the plane, and its unknown, which is -1 on the boundary.
struct Node {
  Complex at;
  int unknown;
};

double dot(Complex a, Complex b) { return std::real(std::conj(a) * b); }

/// The corners run anticlockwise.
void addTriangle(const std::array<Node, 3>& corners, Rows& a, Rows& m) {
  const auto opposite = [&](int k) { return corners[(k + 2) % 3].at - corners[(k + 1) % 3].at; };
  const double area = std::imag(std::conj(opposite(0)) * opposite(1)) / 2;
  const auto gradient = [&](int k) { return Complex(0, 1) * opposite(k) / (2 * area); };
  const Complex wind =
      Complex(0, 12) * ((corners[0].at + corners[1].at + corners[2].at) / 3.0 - Complex(0.5, 0.4));
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      const int row = corners[i].unknown, column = corners[j].unknown;
      if (row < 0 || column < 0) continue;
      a[row].emplace_back(column, -area * (dot(gradient(i), gradient(j)) + dot(wind, gradient(j)) / 3));
      m[row].emplace_back(column, area / (i == j ? 6 : 12));
    }
  }
}

}  // namespace

// The nodes of a grid are moved at random, and each cell is cut along its shorter diagonal.
Pencil finiteElements(int unknowns) {
  const int side = std::max(static_cast<int>(std::sqrt(unknowns)), 1), span = side + 2;
  RandomStream random(3);
  std::vector<Node> nodes;
  for (int y = 0; y < span; ++y) {
    for (int x = 0; x < span; ++x) {
      const bool inside = std::min(x, y) > 0 && std::max(x, y) <= side;
      const Complex offset{random.uniform(), random.uniform()},
          at = Complex(x, y) + (inside ? 0.24 : 0) * offset;
      nodes.push_back(
          {Complex(at.real(), 0.8 * at.imag()) / (side + 1.0), inside ? (y - 1) * side + x - 1 : -1});
    }
  }
  Rows a(side * side), m(side * side);
  for (int k = 0; k < span * (span - 1); ++k) {
    if (k % span == span - 1) continue;
    std::array cell{nodes[k], nodes[k + 1], nodes[k + span + 1], nodes[k + span]};
    if (std::abs(cell[0].at - cell[2].at) > std::abs(cell[1].at - cell[3].at))
      std::rotate(cell.begin(), cell.begin() + 1, cell.end());
    addTriangle({cell[0], cell[1], cell[2]}, a, m);
    addTriangle({cell[0], cell[2], cell[3]}, a, m);
  }
  return {shuffledProblem(std::move(a)), shuffledProblem(std::move(m))};
}

KnownProblem lumped(const Pencil& pencil) {
  const auto row = [pencil](std::int64_t i, const KnownProblem::Emit& emit) {
    double mass = 0;
    pencil.m.row(i, [&](std::int64_t, double value) { mass += value; });
    pencil.a.row(i, [&](std::int64_t j, double value) { emit(j, value / mass); });
  };
  return {pencil.a.order, row, {}};
}

// Each cell of a grid holds one point, anywhere in it. A point is linked to the 14 or so within reach.
KnownProblem pointCloud(int points) {
  constexpr double reach = 1.53;
  constexpr int window = 5;  // cells a side, which cover the reach
  const int side = std::max(static_cast<int>(std::cbrt(points)), 2);
  const std::array<int, 3> cells{side + side / 6, side, side - side / 7};
  const auto cellOf = [&](int i) {
    return std::array{i % cells[0], i / cells[0] % cells[1], i / cells[0] / cells[1]};
  };
  RandomStream random(4);
  std::vector<std::array<double, 3>> at(cells[0] * cells[1] * cells[2]);
  for (int i = 0; i < count(at); ++i) {
    for (int d = 0; d < 3; ++d) at[i][d] = cellOf(i)[d] + fraction(random) - cells[d] / 2.0;
  }
  Rows rows(at.size());
  for (int i = 0; i < count(at); ++i) {
    const auto [x, y, z] = at[i];
    double leaving = 0;
    for (int near = 0; near < window * window * window; ++near) {
      const std::array step{near % window - 2, near / window % window - 2, near / window / window - 2};
      bool inside = true;
      for (int d = 0; d < 3; ++d)
        inside = inside && cellOf(i)[d] + step[d] >= 0 && cellOf(i)[d] + step[d] < cells[d];
      const int j = i + step[0] + cells[0] * (step[1] + cells[1] * step[2]);
      if (!inside) leaving += 0.1;
      if (!inside || j == i || std::hypot(at[j][0] - x, at[j][1] - y, at[j][2] - z) > reach) continue;
      const double rate = std::exp(6 * (x * at[j][1] - y * at[j][0]) / (side * side));  // round the z axis
      rows[i].emplace_back(j, rate);
      leaving += rate;
    }
    rows[i].emplace_back(i, -leaving);
  }
  return shuffledProblem(std::move(rows));
}

// The degrees follow a power law. Each community has its own size, and its own share of links that leave it.
KnownProblem directedGraph(int vertices) {
  constexpr int communities = 50;
  constexpr double damping = 0.85;
  RandomStream random(5);
  const auto start = [&](int c) {
    return static_cast<int>(vertices * std::pow(c / double{communities}, 1.5));
  };
  Rows rows(vertices);
  for (int c = 0; c < communities; ++c) {
    const double openness = 0.01 + 0.2 * fraction(random);
    for (int from = start(c); from < start(c + 1); ++from) {
      const int degree = 3 + static_cast<int>(1 / (fraction(random) + 0.003) / 1.4);
      for (int link = 0; link < degree; ++link) {
        const int home = fraction(random) < openness ? static_cast<int>(random.nextSeed() % communities) : c;
        const int to =
            start(home) + static_cast<int>((start(home + 1) - start(home)) * std::pow(fraction(random), 2.5));
        rows[to].emplace_back(from, damping / degree);
      }
    }
  }
  return shuffledProblem(std::move(rows));
}

}  // namespace Anasazi::bench
