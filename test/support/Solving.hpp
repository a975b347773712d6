#pragma once

// Solves for matrices that are given by their entries, on the light multivector.

#include <AnasaziBasicEigenproblem.hpp>

#include "AnasaziAbleChebyshevSolMgr.hpp"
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

/// A dense matrix with no M and no boundary rows, which can be balanced.
template <class F>
class DenseEntries final : public Entries<F> {
 public:
  using Scales = std::vector<double>;

  explicit DenseEntries(Matrix<F> a) : a_(std::move(a)) {}

  Matrix<F> read(const Block<F>& x) const override { return Storage::unwrap(x.storage()).get(); }
  void write(const Matrix<F>& rows, const Block<F>& x) const override {
    Storage::unwrap(x.storage()).set(rows);
  }
  Block<F> newVectors(int width) const override {
    return Storage::copyOf(Columns<F>(Matrix<F>(a_.rows(), width)));
  }
  Pencil<F> scaled(const Scales& rows, const Scales& columns) const override {
    return stored(Matrix<F>::generate(a_.rows(), a_.cols(),
                                      [&](int i, int j) { return a_(i, j) * (rows[i] * columns[j]); }));
  }
  Pencil<F> restricted(const std::vector<int>& kept) const override {
    return stored(a_.columns(kept).adjoint().columns(kept).adjoint());
  }
  Pencil<F> masked(const std::vector<int>& groups, bool same) const override {
    return stored(Matrix<F>::generate(a_.rows(), a_.cols(), [&](int i, int j) {
      return (groups[i] == groups[j]) == same ? a_(i, j) : F(0);
    }));
  }
  FixedRows fixedRows() const override { return {}; }

  Moduli moduli() const override {
    const auto product = [this](const Scales& x, Side side, bool squared) {
      Scales y(x.size());
      for (int j = 0; j < a_.cols(); ++j) {
        for (int i = 0; i < a_.rows(); ++i) {
          const double entry = squared ? std::norm(a_(i, j)) : std::abs(a_(i, j));
          side == Side::left ? y[j] += entry * x[i] : y[i] += entry * x[j];
        }
      }
      return y;
    };
    return {a_.rows(), product, [](const Scales& x, Side, bool) { return x; },
            [this] { return Scales(a_.rows(), 1); }};
  }

 private:
  using Storage = MultiVecStorage<F, Columns<F>>;

  static Pencil<F> stored(const Matrix<F>& a) {
    return pencilOf<F, Columns<F>, Action<F>>(storedMatrix(a), {}, true);
  }

  Matrix<F> a_;
};

}  // namespace Anasazi::test

template <class F>
struct Anasazi::detail::EntryKernels<F, Anasazi::test::Columns<F>, Anasazi::test::Action<F>> {
  using Operator = Teuchos::RCP<const test::Action<F>>;

  static std::shared_ptr<const Entries<F>> of(const Operator& a, const Operator& m) {
    return a->entries && m.is_null() ? std::make_shared<test::DenseEntries<F>>(*a->entries) : nullptr;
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
