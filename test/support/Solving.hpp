#pragma once

// Solves for matrices that are given by their entries, on the light multivector.

#include <AnasaziBasicEigenproblem.hpp>

#include "AnasaziAbleChebyshevSolMgr.hpp"
#include "able/balance/Balancing.hpp"
#include "support/Columns.hpp"

namespace Anasazi::test {

template <class F>
using Manager = AbleChebyshevSolMgr<F, Columns<F>, Action<F>>;

template <class F>
using ProblemPtr = Teuchos::RCP<BasicEigenproblem<F, Columns<F>, Action<F>>>;

/// The product with the nonzero entries of a.
template <class F>
typename Action<F>::Function productWith(const Matrix<F>& a) {
  std::vector<std::tuple<int, int, F>> entries;
  for (int j = 0; j < a.cols(); ++j) {
    for (int i = 0; i < a.rows(); ++i) {
      if (a(i, j) != 0.0) entries.emplace_back(i, j, a(i, j));
    }
  }
  return [entries](const Matrix<F>& x) {
    Matrix<F> y(x.rows(), x.cols());
    for (int column = 0; column < x.cols(); ++column) {
      for (const auto& [i, j, value] : entries) y(i, column) += value * x(j, column);
    }
    return y;
  };
}

template <class F>
Teuchos::RCP<Action<F>> actionOf(const Matrix<F>& a) {
  return Teuchos::rcp(new Action<F>{productWith(a), productWith(a.adjoint())});
}

template <class F>
Teuchos::RCP<Action<F>> storedMatrix(const Matrix<F>& a) {
  const auto op = actionOf(a);
  op->entries = std::make_shared<const Matrix<F>>(a);
  return op;
}

template <class F>
Matrix<F> scaled(const Matrix<F>& a, const std::vector<double>& d) {
  return Matrix<F>::generate(a.rows(), a.cols(), [&](int i, int j) { return a(i, j) * (d[j] / d[i]); });
}

}  // namespace Anasazi::test

template <class F>
struct Anasazi::detail::EntryKernels<F, Anasazi::test::Columns<F>, Anasazi::test::Action<F>>
    : UnknownEntries<test::Columns<F>, test::Action<F>> {
  using MV = test::Columns<F>;
  using OP = test::Action<F>;

  static std::optional<Balanced<MV, OP>> balance(const OP& op, const OP* /*m*/, bool always) {
    if (!op.entries) return std::nullopt;
    const Matrix<F>& a = *op.entries;
    const auto squares = [&](const std::vector<double>& d) {
      LineSquares sums{std::vector<double>(d.size()), std::vector<double>(d.size())};
      for (int j = 0; j < a.cols(); ++j) {
        for (int i = 0; i < a.rows(); ++i) {
          sums.rows[i] += std::norm(a(i, j) * (d[j] / d[i]));
          sums.columns[j] += std::norm(a(i, j) * (d[j] / d[i]));
        }
      }
      return sums;
    };
    const auto d = balancingScales(
        a.rows(), squares, [](double own) { return own; }, always);
    if (!d) return std::nullopt;
    return Balanced<MV, OP>{test::actionOf(test::scaled(a, *d)), Teuchos::null, [d](MV& x, bool inverse) {
                              x.set(diagonalPower<F>(*d, inverse ? -1 : 1) * x.get());
                            }};
  }
};

namespace Anasazi::test {

template <class F>
Teuchos::RCP<Columns<F>> columnsOf(const Matrix<F>& entries) {
  return Teuchos::rcp(new Columns<F>(entries));
}

/// Its initial vector is zero, which the solver replaces at random.
template <class F>
ProblemPtr<F> problemOf(const Teuchos::RCP<Action<F>>& op, int order, int nev) {
  const auto problem =
      Teuchos::rcp(new BasicEigenproblem<F, Columns<F>, Action<F>>(op, columnsOf(Matrix<F>(order, 1))));
  problem->setNEV(nev);
  problem->setProblem();
  return problem;
}

template <class F>
ProblemPtr<F> problemOf(const Matrix<F>& a, int nev) {
  return problemOf(actionOf(a), a.rows(), nev);
}

/// A tolerance of 1e-10, and a limit on the basis that rules out the projection on the whole space.
inline Teuchos::ParameterList krylovOnly(const std::string& which = "LR") {
  Teuchos::ParameterList list;
  list.set("Which", which).set("Convergence Tolerance", 1e-10);
  list.sublist("ABLE").set("Maximum Basis Size", 120);
  return list;
}

template <class F>
AbleReport solve(const ProblemPtr<F>& problem, const Teuchos::ParameterList& parameters) {
  Manager<F> manager(problem, parameters);
  manager.solve();
  return manager.getReport();
}

}  // namespace Anasazi::test

extern template class Anasazi::AbleChebyshevSolMgr<double, Anasazi::test::Columns<double>,
                                                   Anasazi::test::Action<double>>;
extern template class Anasazi::AbleChebyshevSolMgr<std::complex<double>,
                                                   Anasazi::test::Columns<std::complex<double>>,
                                                   Anasazi::test::Action<std::complex<double>>>;
