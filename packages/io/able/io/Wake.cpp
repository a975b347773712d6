#include "able/dense/Schur.hpp"
#include "able/dense/Triangular.hpp"
#include "able/io/Families.hpp"

namespace Anasazi::detail {
namespace {

/// Navier-Stokes, linearised about the parallel flow U(y), on a staggered grid:
///   u' = Δu / Re - U ∂ₓu - U'(y) v - ∂ₓp,   v' = Δv / Re - U ∂ₓv - ∂ᵧp,   0 = ∂ₓu + ∂ᵧv.
/// A column of cells holds its u, then its v, then its p.
class WakeStencil {
 public:
  explicit WakeStencil(int n) : n_(n), h_(width / n) {}

  int velocities() const { return 2 * n_ - 1; }
  int unknowns() const { return 3 * n_ - 1; }
  int columns() const { return 2 * n_; }

  /// Calls emit(columns to the right, unknown of that column, weight) for one equation of a column.
  template <class Emit>
  void equation(int row, Emit emit) const {
    if (row < n_) {
      const int j = row;
      transport(row, j > 0, j < n_ - 1, height(j + 0.5), emit);
      const double shear = (speed(height(j + 1)) - speed(height(j))) / h_;
      for (const int face : {j - 1, j}) {
        if (face < 0 || face == n_ - 1) continue;
        emit(-1, v(face), -shear / 4);
        emit(0, v(face), -shear / 4);
      }
      emit(0, p(j), -1 / h_);
      emit(-1, p(j), 1 / h_);
    } else if (row < velocities()) {
      const int j = row - n_;
      transport(row, j > 0, j < n_ - 2, height(j + 1), emit);
      emit(0, p(j + 1), -1 / h_);
      emit(0, p(j), 1 / h_);
    } else {
      const int j = row - velocities();
      emit(1, j, 1 / h_);
      emit(0, j, -1 / h_);
      if (j < n_ - 1) emit(0, v(j), 1 / h_);
      if (j > 0) emit(0, v(j - 1), -1 / h_);
    }
  }

 private:
  static constexpr double width = 8, reynolds = 11;

  static double speed(double y) { return 1 - 1 / std::pow(std::cosh(y), 2); }
  double height(double cells) const { return cells * h_ - width / 2; }
  int v(int j) const { return n_ + j; }
  int p(int j) const { return velocities() + j; }

  template <class Emit>
  void transport(int row, bool below, bool above, double y, Emit emit) const {
    const double viscous = 1 / (reynolds * h_ * h_), carried = speed(y) / (2 * h_);
    emit(0, row, -4 * viscous);
    emit(-1, row, viscous + carried);
    emit(1, row, viscous - carried);
    if (below) emit(0, row - 1, viscous);
    if (above) emit(0, row + 1, viscous);
  }

  int n_;
  double h_;
};

/// Each wave number along the channel gives a small problem, which is projected on its solenoidal fields.
Points wakeSpectrum(const WakeStencil& stencil) {
  Points spectrum;
  const int velocities = stencil.velocities();
  for (int wave = 0; 2 * wave <= stencil.columns(); ++wave) {
    Matrix<Complex> a(velocities, stencil.unknowns());
    for (int row = 0; row < velocities; ++row) {
      stencil.equation(row, [&](int right, int column, double weight) {
        a(row, column) += weight * std::polar(1.0, 2 * pi * wave * right / stencil.columns());
      });
    }
    const int pressures = stencil.unknowns() - velocities - (wave == 0 ? 1 : 0);
    const Matrix<Complex> solenoidal =
        fullQr(a.columns(velocities, pressures)).q.columns(pressures, velocities - pressures);
    const Schur<Complex> schur(solenoidal.adjoint() * a.columns(0, velocities) * solenoidal);
    for (const Complex z : schur.values()) {
      spectrum.push_back(wave == 0 ? z.real() : z);
      if (wave > 0 && 2 * wave < stencil.columns()) spectrum.push_back(std::conj(z));
    }
  }
  return spectrum;
}

}  // namespace

// The last pressure, whose constant is free, is left out, and so is its equation.
KnownProblem wake(int n) {
  const WakeStencil stencil(std::max(n, 2));
  const std::int64_t size = stencil.unknowns(), columns = stencil.columns(), order = size * columns - 1;
  KnownProblem problem{order, {}, wakeSpectrum(stencil)};
  problem.row = [=](std::int64_t i, const KnownProblem::Emit& emit) {
    stencil.equation(static_cast<int>(i % size), [&](int right, int unknown, double weight) {
      const std::int64_t j = (i / size + right + columns) % columns * size + unknown;
      if (j < order) emit(j, weight);
    });
  };
  problem.massRow = [=](std::int64_t i, const KnownProblem::Emit& emit) {
    if (i % size < stencil.velocities()) emit(i, 1);
  };
  return problem;
}

}  // namespace Anasazi::detail
