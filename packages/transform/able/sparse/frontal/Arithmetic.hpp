#pragma once

#include <cmath>

#include "able/dense/Field.hpp"
#include "able/tpetra/host/Simd.hpp"

namespace Anasazi::detail {

/// Within a factor √2 of the modulus, and cheaper.
ABLE_INLINE inline double roughModulus(double x) { return std::abs(x); }
ABLE_INLINE inline double roughModulus(const Complex& z) { return std::abs(z.real()) + std::abs(z.imag()); }

/// The product, without the test for NaN that keeps a complex loop out of vector registers.
ABLE_INLINE inline double plainProduct(double x, double y) { return x * y; }
ABLE_INLINE inline Complex plainProduct(const Complex& x, const Complex& y) {
  return {x.real() * y.real() - x.imag() * y.imag(), x.real() * y.imag() + x.imag() * y.real()};
}

/// One row of two right-hand sides.
template <class Scalar>
struct TwoColumns;

template <>
struct TwoColumns<double> {
  Register<2>::Lanes lanes;

  static TwoColumns of(double first, double second) { return {Register<2>::Lanes{first, second}}; }
  double operator[](int side) const { return lanes[side]; }
  ABLE_INLINE void subtract(double factor, const TwoColumns& x) { lanes -= factor * x.lanes; }
};

template <>
struct TwoColumns<Complex> {
  Register<2>::Lanes re, im;

  static TwoColumns of(Complex first, Complex second) {
    return {Register<2>::Lanes{first.real(), second.real()}, Register<2>::Lanes{first.imag(), second.imag()}};
  }
  Complex operator[](int side) const { return {re[side], im[side]}; }
  ABLE_INLINE void subtract(const Complex& factor, const TwoColumns& x) {
    re -= factor.real() * x.re - factor.imag() * x.im;
    im -= factor.real() * x.im + factor.imag() * x.re;
  }
};

}  // namespace Anasazi::detail
