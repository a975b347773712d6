#pragma once

// A light multivector and operator. Like LOCA's, the traits have no Range1D overloads and no Assign.

#include <AnasaziMultiVecTraits.hpp>
#include <AnasaziOperatorTraits.hpp>
#include <functional>
#include <memory>

#include "AnasaziAdjointOperatorTraits.hpp"
#include "able/adapter/Kernels.hpp"
#include "able/ritz/Ordering.hpp"

namespace Anasazi::test {

using namespace detail;

template <class F>
class Columns {
 public:
  explicit Columns(const Matrix<F>& entries)
      : storage_(std::make_shared<Matrix<F>>(entries)), indices_(firstIndices(entries.cols())) {}

  int rows() const { return storage_->rows(); }
  int cols() const { return count(indices_); }
  Matrix<F> get() const { return storage_->columns(indices_); }

  void set(const Matrix<F>& entries) {
    for (int j = 0; j < cols(); ++j) std::copy_n(&entries(0, j), rows(), &(*storage_)(0, indices_[j]));
  }

  Columns view(const std::vector<int>& chosen) const {
    Columns part = *this;
    part.indices_ = pick(indices_, chosen);
    return part;
  }

 private:
  std::shared_ptr<Matrix<F>> storage_;
  std::vector<int> indices_;
};

template <class F>
struct Action {
  using Function = std::function<Matrix<F>(const Matrix<F>&)>;

  Function forward;
  Function adjoint;                                    ///< may be empty
  std::shared_ptr<const Matrix<F>> entries = nullptr;  ///< if they are shown, the matrix can be balanced
};

}  // namespace Anasazi::test

namespace Anasazi {

template <class F>
class MultiVecTraits<F, test::Columns<F>> {
  using MV = test::Columns<F>;
  using Matrix = detail::Matrix<F>;
  using Indices = const std::vector<int>&;

 public:
  static Teuchos::RCP<MV> Clone(const MV& x, int width) {
    return Teuchos::rcp(new MV(Matrix(x.rows(), width)));
  }
  static Teuchos::RCP<MV> CloneCopy(const MV& x) { return Teuchos::rcp(new MV(x.get())); }
  static Teuchos::RCP<MV> CloneViewNonConst(MV& x, Indices chosen) {
    return Teuchos::rcp(new MV(x.view(chosen)));
  }
  static std::ptrdiff_t GetGlobalLength(const MV& x) { return x.rows(); }
  static int GetNumberVecs(const MV& x) { return x.cols(); }
  static void SetBlock(const MV& source, Indices chosen, MV& x) { x.view(chosen).set(source.get()); }

  static void MvTimesMatAddMv(F alpha, const MV& a, const Teuchos::SerialDenseMatrix<int, F>& m, F beta,
                              MV& x) {
    x.set(a.get() * (alpha * detail::fromTeuchos(m)) + beta * x.get());
  }

  static void MvTransMv(F alpha, const MV& a, const MV& b, Teuchos::SerialDenseMatrix<int, F>& product) {
    const Matrix adjoint = b.get().adjoint() * a.get();
    for (int j = 0; j < b.cols(); ++j) {
      for (int i = 0; i < a.cols(); ++i) product(i, j) = alpha * detail::conjugate(adjoint(j, i));
    }
  }

  static void MvNorm(const MV& x, std::vector<double>& norms) {
    for (int j = 0; j < x.cols(); ++j) norms[j] = x.view({j}).get().norm();
  }

  static void MvInit(MV& x, F value) {
    x.set(Matrix::generate(x.rows(), x.cols(), [&](int, int) { return value; }));
  }

  static void MvRandom(MV& x) {
    x.set(Matrix::generate(x.rows(), x.cols(), [](int, int) { return Teuchos::ScalarTraits<F>::random(); }));
  }
};

template <class F>
class OperatorTraits<F, test::Columns<F>, test::Action<F>> {
 public:
  static void Apply(const test::Action<F>& op, const test::Columns<F>& x, test::Columns<F>& y) {
    y.set(op.forward(x.get()));
  }
};

template <class F>
struct AdjointOperatorTraits<F, test::Columns<F>, test::Action<F>> {
  static bool HasAdjoint(const test::Action<F>& op) { return op.adjoint != nullptr; }

  static void ApplyAdjoint(const test::Action<F>& op, const test::Columns<F>& x, test::Columns<F>& y) {
    y.set(op.adjoint(x.get()));
  }
};

}  // namespace Anasazi
