// A complex column is a real one of twice the length, so the real kernels do nearly all the arithmetic.

#include "able/tpetra/blocks/TallProducts.hpp"
#include "able/tpetra/host/HugePages.hpp"
#include "able/tpetra/host/Simd.hpp"

namespace Anasazi::detail {
namespace {

constexpr int complexChunk = 1024;  // rows, so that the copies stay in the cache

/// The product by the textbook, which spares operator* its test for NaN.
Complex times(Complex a, Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

using Parts = Register<2>;

Parts::Unaligned& entry(Complex& z) { return Parts::at(reinterpret_cast<double*>(&z)); }

/// i z
Parts::Lanes turned(Parts::Lanes z) { return Parts::Lanes{z[1], z[0]} * Parts::Lanes{-1, 1}; }

}  // namespace

// With the real inner product (·,·) of the parts, a* b = (a, b) + i (a, -i b).
void addInnerProduct(const Tall<const Complex>& a, const Tall<const Complex>& b, Matrix<Complex>& product) {
  const int chunk = std::min(complexChunk, a.rows);
  HugeVector<double> buffer(std::size_t{4} * chunk * b.cols);
  Matrix<double> parts(a.cols, 2 * b.cols);
  for (int first = 0; first < a.rows; first += chunk) {
    const int rows = std::min(chunk, a.rows - first);
    const Tall<double> both{buffer.data(), 2 * static_cast<std::size_t>(chunk), 2 * rows, 2 * b.cols};
    for (int j = 0; j < b.cols; ++j) {
      const double* given = realParts(b.part(first, rows)).column(j);
      for (int i = 0; i < both.rows; i += 2) {
        const Parts::Lanes z = Parts::at(given + i).lanes;
        Parts::at(both.column(j) + i).lanes = z;
        Parts::at(both.column(b.cols + j) + i).lanes = -turned(z);
      }
    }
    addInnerProduct(realParts(a.part(first, rows)), {both.data, both.stride, both.rows, both.cols}, parts);
  }
  for (int j = 0; j < b.cols; ++j) {
    for (int i = 0; i < a.cols; ++i) product(i, j) += Complex(parts(i, j), parts(i, b.cols + j));
  }
}

// x m = x Re m + i x Im m
void multiplyTall(const Tall<const Complex>& x, const Matrix<Complex>& m, Complex beta,
                  const Tall<Complex>& y) {
  const auto parts = Matrix<double>::generate(x.cols, 2 * y.cols, [&](int i, int j) {
    return j < y.cols ? m(i, j).real() : m(i, j - y.cols).imag();
  });
  const int chunk = std::min(complexChunk, y.rows);
  HugeVector<double> buffer(std::size_t{4} * chunk * y.cols);
  for (int first = 0; first < y.rows; first += chunk) {
    const int rows = std::min(chunk, y.rows - first);
    const Tall<double> both{buffer.data(), 2 * static_cast<std::size_t>(chunk), 2 * rows, 2 * y.cols};
    multiplyTall(realParts(x.part(first, rows)), parts, 0, both);
    for (int j = 0; j < y.cols; ++j) {
      const double *u = both.column(j), *v = both.column(y.cols + j);
      Complex* out = y.column(j) + first;
      const auto product = [&](int i) {
        return Parts::at(u + 2 * i).lanes + turned(Parts::at(v + 2 * i).lanes);
      };
      if (beta == 0.0) {
        for (int i = 0; i < rows; ++i) entry(out[i]).lanes = product(i);
        continue;
      }
      for (int i = 0; i < rows; ++i) {
        const Parts::Lanes old = entry(out[i]).lanes;
        entry(out[i]).lanes = product(i) + beta.real() * old + beta.imag() * turned(old);
      }
    }
  }
}

void updateTall(Complex alpha, const Tall<const Complex>& x, Complex gamma, const Tall<const Complex>& z,
                Complex beta, const Tall<Complex>& y) {
  if (alpha.imag() == 0 && gamma.imag() == 0 && beta.imag() == 0)
    return updateTall(alpha.real(), realParts(x), gamma.real(), realParts(z), beta.real(), realParts(y));
  for (int j = 0; j < y.cols; ++j) {
    for (int i = 0; i < y.rows; ++i) {
      const Complex sum = times(alpha, x.column(j)[i]) + times(gamma, z.column(j)[i]);
      y.column(j)[i] = beta == 0.0 ? sum : sum + times(beta, y.column(j)[i]);
    }
  }
}

}  // namespace Anasazi::detail
