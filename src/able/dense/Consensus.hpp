#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <vector>

#include "able/dense/Matrix.hpp"

namespace Anasazi::detail {

/// Overwrites bytes with those of the first rank. It is empty where there is no need, or no way.
using Broadcast = std::function<void(char* bytes, int size)>;

/// While one lives, every BLAS and LAPACK result of this thread is replaced by the first rank's. Ranks whose
/// libraries differ in the last bit then still take the same decisions.
class Consensus {
 public:
  struct Bytes {
    template <class F>
    Bytes(Matrix<F>& m) : start(m.data()), size(sizeof(F) * m.rows() * m.cols()) {}
    template <class Number>
    Bytes(std::vector<Number>& numbers) : start(numbers.data()), size(sizeof(Number) * numbers.size()) {}
    Bytes(int& number) : start(&number), size(sizeof number) {}

    void* start;
    std::size_t size;
  };

  explicit Consensus(Broadcast broadcast);
  ~Consensus();
  Consensus(const Consensus&) = delete;
  Consensus& operator=(const Consensus&) = delete;

  static void agreeOn(std::initializer_list<Bytes> results);

 private:
  Broadcast broadcast_;
  const Consensus* outer_;  // an operator may hold a solve of its own
};

}  // namespace Anasazi::detail
