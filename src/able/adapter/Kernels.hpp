#pragma once

// Where a linear algebra library can do more than the plain traits. The packages specialise these, and users
// the traits of AnasaziAbleKernelTraits.hpp.

#include <AnasaziMultiVecTraits.hpp>
#include <Teuchos_SerialDenseMatrix.hpp>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "able/adapter/VectorKernels.hpp"
#include "able/dense/Matrix.hpp"
#include "able/space/OperatorCost.hpp"
#include "able/space/Recurrence.hpp"

namespace Anasazi::detail {

template <class Scalar>
Teuchos::SerialDenseMatrix<int, Scalar> toTeuchos(const Matrix<FieldOf<Scalar>>& m) {
  Teuchos::SerialDenseMatrix<int, Scalar> result(m.rows(), m.cols());
  for (int j = 0; j < m.cols(); ++j) {
    for (int i = 0; i < m.rows(); ++i) result(i, j) = narrow<Scalar>(m(i, j));
  }
  return result;
}

template <class Scalar>
Matrix<FieldOf<Scalar>> fromTeuchos(const Teuchos::SerialDenseMatrix<int, Scalar>& m) {
  return Matrix<FieldOf<Scalar>>::generate(m.numRows(), m.numCols(),
                                           [&](int i, int j) { return FieldOf<Scalar>(m(i, j)); });
}

template <class Scalar, class MV>
struct BlockKernels {
  using MVT = MultiVecTraits<Scalar, MV>;
  using F = FieldOf<Scalar>;

  /// Whether x and y of multiply() may share columns.
  static constexpr bool multipliesInPlace = false;

  /// Whether a result with beta = 0 is free of all that y held, even NaN.
  static constexpr bool overwrites = false;

  /// Whether inner() covers this rank's rows alone, so that several products can share a reduction.
  static constexpr bool innerIsOwnShare = false;

  static Teuchos::RCP<MV> allocate(const MV& like, int width) { return MVT::Clone(like, width); }

  static void randomize(MV& x, std::uint64_t seed) { RandomKernel<Scalar, MV>::randomize(x, seed); }

  static std::vector<double> norms(const MV& x) {
    std::vector<typename Teuchos::ScalarTraits<Scalar>::magnitudeType> result(MVT::GetNumberVecs(x));
    MVT::MvNorm(x, result);
    return {result.begin(), result.end()};
  }

  /// a* b
  static Matrix<F> inner(const MV& a, const MV& b) {
    Teuchos::SerialDenseMatrix<int, Scalar> product(MVT::GetNumberVecs(a), MVT::GetNumberVecs(b));
    MVT::MvTransMv(Scalar(1), a, b, product);
    return fromTeuchos(product);
  }

  /// y = alpha x + beta y. MvAddMv need not allow its result to be one of its terms.
  static void update(Scalar alpha, const MV& x, Scalar beta, MV& y) {
    multiply(x, F(alpha) * Matrix<F>::identity(MVT::GetNumberVecs(x)), beta, y);
  }

  /// y = alpha x + gamma z + beta y
  static void update(Scalar alpha, const MV& x, Scalar gamma, const MV& z, Scalar beta, MV& y) {
    update(alpha, x, beta, y);
    update(gamma, z, Scalar(1), y);
  }

  /// y = x m + beta y
  static void multiply(const MV& x, const Matrix<F>& m, Scalar beta, MV& y) {
    MVT::MvTimesMatAddMv(Scalar(1), x, toTeuchos<Scalar>(m), beta, y);
  }
};

/// An operator, or its adjoint, with kernels of its own.
template <class MV>
class FusedOperator {
 public:
  virtual ~FusedOperator() = default;
  virtual void apply(const MV& x, MV& y) = 0;

  /// Each step removes the span of the orthonormal `deflated`, unless that is null.
  /// Returns false if it leaves the filter to the generic path.
  virtual bool filter(const Recurrence& /*recurrence*/, const MV& /*x*/, MV& /*y*/, const MV* /*deflated*/) {
    return false;
  }

  /// y = p(A) x and yLeft = p(A)* xLeft together, where this is A and `adjoint` was made for the same
  /// operator. Returns false if it leaves them to run one after the other.
  virtual bool filterWithAdjoint(FusedOperator& /*adjoint*/, const Recurrence& /*recurrence*/,
                                 const MV& /*x*/, const MV& /*xLeft*/, MV& /*y*/, MV& /*yLeft*/) {
    return false;
  }

  /// Of filterWithAdjoint(), where a column stands for one of each side. The same on every rank.
  virtual std::optional<OperatorCost> costWithAdjoint(const FusedOperator& /*adjoint*/) const {
    return std::nullopt;
  }

  /// It may free what it has built, since its adjoint is next. Every rank calls it.
  virtual void rest() {}

  /// The same on every rank.
  virtual OperatorCost cost() const = 0;

  /// The storage that its products have used, for the report.
  virtual std::string name() const = 0;
};

template <class Scalar, class MV, class OP>
struct OperatorKernels {
  /// Null if there is no kernel for this operator. It is called anew for each solve.
  static std::unique_ptr<FusedOperator<MV>> fuse(const OP& /*op*/, bool /*adjoint*/) { return nullptr; }
};

}  // namespace Anasazi::detail
