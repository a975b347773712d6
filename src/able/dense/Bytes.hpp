#pragma once

#include <cstddef>
#include <vector>

#include "able/dense/Matrix.hpp"

namespace Anasazi::detail {

/// A view of a small result, by which the ranks can agree on it; see Ranks::agreeOn.
struct Bytes {
  template <class F>
  Bytes(Matrix<F>& m) : start(m.data()), size(sizeof(F) * m.rows() * m.cols()) {}
  template <class Number>
  Bytes(std::vector<Number>& numbers) : start(numbers.data()), size(sizeof(Number) * numbers.size()) {}
  Bytes(int& number) : start(&number), size(sizeof number) {}
  Bytes(double& number) : start(&number), size(sizeof number) {}

  void* start;
  std::size_t size;
};

}  // namespace Anasazi::detail
