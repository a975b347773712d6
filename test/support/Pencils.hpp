#pragma once

// Dense pencils with chosen eigenvalues, and rational Krylov for them on the light multivector.

#include "AnasaziAbleRationalSolMgr.hpp"
#include "able/dense/Lapack.hpp"
#include "support/Planting.hpp"
#include "support/Solving.hpp"

extern "C" {
void ABLE_FORTRAN(zgetrf, ZGETRF)(const int& m, const int& n, std::complex<double>* a, const int& lda,
                                  int* pivots, int& info);
void ABLE_FORTRAN(zgetrs, ZGETRS)(const char* mode, const int& n, const int& columns,
                                  const std::complex<double>* a, const int& lda, const int* pivots,
                                  std::complex<double>* b, const int& ldb, int& info, std::size_t);
}

namespace Anasazi::test {

template <class F>
struct DensePencil {
  Matrix<F> a;
  Matrix<F> m;
};

/// The infinite eigenvalues of a pencil: `chains` Jordan blocks of the order `index`.
struct Constraints {
  int index = 0;
  int chains = 0;
  bool hidden = false;  ///< M has no zero rows or columns that would show them
};

/// The Weierstrass form, with its rows and its columns mixed.
template <class F = double>
DensePencil<F> plantPencil(const Points& values, Constraints constraints = {}, double skew = 0.5,
                           std::uint64_t seed = 1) {
  const int finite = count(values), n = finite + constraints.index * constraints.chains;
  DensePencil<F> pencil{plant<F>(values, skew, seed).resized(n, n),
                        Matrix<F>::identity(finite).resized(n, n)};
  for (int i = finite; i < n; ++i) {
    pencil.a(i, i) = 1;
    if ((i - finite + 1) % constraints.index != 0) pencil.m(i, i + 1) = 1;
  }
  RandomStream random(seed + 1);
  for (int side = 0; side < 2; ++side) {
    pencil = {pencil.a.adjoint(), pencil.m.adjoint()};
    for (int p = 0; p < n; ++p) {
      const int q = static_cast<int>(random.nextSeed() % n);
      const bool fillsZeros = pencil.m.columns(p, 1).norm() == 0 && pencil.m.columns(q, 1).norm() > 0;
      const F weight = p == q || (fillsZeros && !constraints.hidden) ? F(0) : 0.7 * randomNumber<F>(random);
      const F scale = std::exp(random.uniform());
      for (Matrix<F>* x : {&pencil.a, &pencil.m})
        x->setBlock(0, p, scale * (x->columns(p, 1) + weight * x->columns(q, 1)));
    }
  }
  return pencil;
}

template <class F>
class DenseFactorization : public ShiftedFactorization<F, Columns<F>> {
 public:
  DenseFactorization(const DensePencil<F>& pencil, Complex s)
      : lu_(pencil.a.toComplex() - s * pencil.m.toComplex()),
        pivots_(lu_.rows()),
        split_(isReal<F> && s.imag() != 0) {
    ABLE_FORTRAN(zgetrf, ZGETRF)(lu_.rows(), lu_.rows(), lu_.data(), lu_.rows(), pivots_.data(), zeroPivot_);
  }

  bool singular() const { return zeroPivot_ > 0; }

  void solve(const Columns<F>& b, Columns<F>& x, bool adjoint) const override {
    const int n = lu_.rows(), width = split_ ? b.cols() / 2 : b.cols();
    const Matrix<Complex> given = b.get().toComplex();
    Matrix<Complex> y =
        split_ ? given.columns(0, width) + Complex(0, 1) * given.columns(width, width) : given;
    int info = 0;
    ABLE_FORTRAN(zgetrs, ZGETRS)
    (adjoint ? "C" : "N", n, width, lu_.data(), n, pivots_.data(), y.data(), n, info, 1);
    x.set(Matrix<F>::generate(n, b.cols(), [&](int i, int j) {
      return j < width ? narrow<F>(y(i, j)) : F(y(i, j - width).imag());
    }));
  }

 private:
  Matrix<Complex> lu_;
  std::vector<int> pivots_;
  bool split_;
  int zeroPivot_ = 0;
};

template <class F>
class DenseShiftedSolver : public ShiftedSolver<F, Columns<F>> {
 public:
  explicit DenseShiftedSolver(DensePencil<F> pencil) : pencil_(std::move(pencil)) {}

  Teuchos::RCP<const ShiftedFactorization<F, Columns<F>>> factorize(Complex s) override {
    const auto factors = Teuchos::rcp(new DenseFactorization<F>(pencil_, s));
    return factors->singular() ? Teuchos::null : factors;
  }

  bool hasAdjoint() const override { return true; }
  int getMaxFactorizations() const override { return 4; }

 private:
  DensePencil<F> pencil_;
};

template <class F>
using RationalManager = AbleRationalSolMgr<F, Columns<F>, Action<F>>;

template <class F>
RationalManager<F> rationalManager(const DensePencil<F>& pencil, int nev,
                                   const Teuchos::ParameterList& parameters,
                                   const Teuchos::RCP<Columns<F>>& initial = Teuchos::null) {
  const ProblemPtr<F> problem = problemOf(pencil.a, nev);
  problem->setM(actionOf(pencil.m));
  if (!initial.is_null()) problem->setInitVec(initial);
  problem->setProblem();
  return {problem, Teuchos::rcp(new DenseShiftedSolver<F>(pencil)), parameters};
}

template <class F>
AbleReport solveRationally(const DensePencil<F>& pencil, int nev, const Teuchos::ParameterList& parameters) {
  RationalManager<F> manager = rationalManager(pencil, nev, parameters);
  manager.solve();
  return manager.getReport();
}

}  // namespace Anasazi::test
