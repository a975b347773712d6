#pragma once

// Sparse matrices with chosen eigenvalues.

#include <numeric>

#include "able/space/RandomStream.hpp"

namespace Anasazi::test {

using namespace detail;

template <class F>
F randomNumber(RandomStream& random) {
  const double real = random.uniform(), imaginary = random.uniform();
  return narrow<F>({real, imaginary});
}

template <class F>
Matrix<F> randomMatrix(int rows, int cols, RandomStream& random) {
  return Matrix<F>::generate(rows, cols, [&](int, int) { return randomNumber<F>(random); });
}

/// The values, with the conjugate of each one that is not real put after it.
inline Points withConjugates(const Points& values) {
  Points closed;
  for (const Complex z : values) {
    closed.push_back(z);
    if (z.imag() != 0) closed.push_back(std::conj(z));
  }
  return closed;
}

/// From `first` to `last`, both included.
inline Points evenlySpaced(Complex first, Complex last, int number) {
  Points values;
  for (int i = 0; i < number; ++i)
    values.push_back(first + (last - first) * (i / std::max(number - 1.0, 1.0)));
  return values;
}

/// A ← S A S⁻¹, where S = [c, s + skew c; -s, c - skew s] acts on the coordinates p and q.
template <class F>
void mixPair(Matrix<F>& a, int p, int q, double angle, F skew) {
  const double c = std::cos(angle), s = std::sin(angle);
  const F upper = s + skew * c, lower = c - skew * s;
  for (int k = 0; k < a.rows(); ++k) {
    const F x = a(p, k), y = a(q, k);
    a(p, k) = c * x + upper * y;
    a(q, k) = -s * x + lower * y;
  }
  for (int k = 0; k < a.rows(); ++k) {
    const F x = a(k, p), y = a(k, q);
    a(k, p) = lower * x + s * y;
    a(k, q) = -upper * x + c * y;
  }
}

/// The matrix is normal if `skew` is 0. A real one needs each pair side by side.
template <class F = double>
Matrix<F> plant(const Points& values, double skew = 0.5, std::uint64_t seed = 1) {
  const int n = count(values);
  Matrix<F> a(n, n);
  for (int i = 0; i < n; ++i) {
    a(i, i) = narrow<F>(values[i]);
    if (isReal<F> && values[i].imag() != 0) {
      a(i + 1, i + 1) = a(i, i);
      a(i, i + 1) = values[i].imag();
      a(i + 1, i) = -values[i].imag();
      ++i;
    }
  }
  RandomStream random(seed);
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  for (int layer = 0; layer < 2; ++layer) {
    for (int i = n; i > 1; --i) std::swap(order[i - 1], order[random.nextSeed() % i]);
    for (int i = 0; i + 1 < n; i += 2) {
      const double angle = pi * random.uniform();
      mixPair(a, order[i], order[i + 1], angle, skew * randomNumber<F>(random));
    }
  }
  return a;
}

}  // namespace Anasazi::test
