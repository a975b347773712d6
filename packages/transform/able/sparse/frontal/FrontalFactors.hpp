#pragma once

#include <memory>

#include "able/dense/Matrix.hpp"
#include "able/sparse/frontal/AssemblyTree.hpp"
#include "able/sparse/frontal/Front.hpp"
#include "able/sparse/frontal/Triangle.hpp"

namespace Anasazi::detail {

/// R K C = L D U, up to the order of rows and columns, with diagonal scales R and C. A pivot that fails the
/// threshold is delayed to the parent's front.
///
/// An eigensolver makes dozens of solves with two columns for each factorisation. General solvers call the
/// BLAS for each front, which on a mesh costs several times as much as reading the factors does.
template <class Scalar>
class FrontalFactors {
 public:
  /// The values follow the pattern of the tree.
  FrontalFactors(std::shared_ptr<const AssemblyTree> tree, const std::vector<Scalar>& values);

  bool singular() const { return pivots_.size() < tree_->labels.size(); }

  /// b ← K⁻¹ b, or K⁻* b
  void solve(Matrix<Scalar>& b, bool adjoint);

 private:
  struct Pivot {
    int row;
    int column;
    Scalar inverse;
  };

  std::vector<Scalar> equilibrated(const std::vector<Scalar>& values);
  void keep(const Front<Scalar>& front, int pivots);

  std::shared_ptr<const AssemblyTree> tree_;
  std::vector<double> rowScales_;
  std::vector<double> columnScales_;
  Triangle<Scalar> lower_;
  Triangle<Scalar> upper_;  // transposed
  std::vector<Pivot> pivots_;
  HugeVector<TwoColumns<Scalar>> work_;
};

}  // namespace Anasazi::detail
