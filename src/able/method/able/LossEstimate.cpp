#include "able/method/able/LossEstimate.hpp"

namespace Anasazi::detail {

template <class F>
void LossEstimate<F>::reset(int columns, int coupled, double rounding) {
  right_ = F(rounding) * random_.weights<F>(columns, coupled);
  left_ = F(rounding) * random_.weights<F>(columns, coupled);
}

template <class F>
Matrix<F> LossEstimate<F>::nextColumns(const Matrix<F>& loss, const Side& side, const Matrix<F>& dualH,
                                       double rounding) {
  const int size = loss.rows(), width = side.normalizer.rows(), older = size - loss.cols();
  const Matrix<F> lastBlock = loss.columns(loss.cols() - width, width);
  const Matrix<F> inherited = (lastBlock.adjoint() * dualH.resized(size, older)).adjoint();
  return (inherited.resized(size, width) - loss * side.coefficients +
          F(rounding) * random_.weights<F>(size, width)) *
         side.normalizer;
}

template <class F>
double LossEstimate<F>::advance(const Side& right, const Side& left, double rounding, double pairingError) {
  const Matrix<F> x = nextColumns(right_, right, left.h, rounding),
                  y = nextColumns(left_, left, right.h, rounding);
  const int size = x.rows(), width = x.cols();
  const auto shifted = [&](const Matrix<F>& loss, const Matrix<F>& next, const Matrix<F>& mirror) {
    Matrix<F> result = loss.columns(loss.cols() - width, width).resized(size + width, 2 * width);
    result.setBlock(size, 0, mirror.block(size - width, 0, width, width).adjoint());
    result.setBlock(0, width, next);
    result.setBlock(size, width, F(pairingError) * random_.weights<F>(width, width));
    return result;
  };
  right_ = shifted(right_, x, y);
  left_ = shifted(left_, y, x);
  return std::max(x.norm(), y.norm());
}

template class LossEstimate<double>;
template class LossEstimate<Complex>;

}  // namespace Anasazi::detail
