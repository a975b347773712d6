// The Kokkos kernels for tall blocks against products of small matrices, in a GPU's shape and in the host's.

#include "able/tpetra/blocks/DeviceProducts.hpp"
#include "support/Distributing.hpp"
#include "support/Planting.hpp"

namespace Anasazi::test {
namespace {

template <class Scalar, class Value, bool ByWarps>
struct ProductsCase {
  using F = FieldOf<Scalar>;
  using Products = DeviceProducts<Scalar, Value, MV::device_type, ByWarps>;
  using View = Kokkos::View<Value**, Kokkos::LayoutLeft, MV::device_type>;
  using Input = Tall<const Value>;
  static constexpr double epsilon = std::numeric_limits<decltype(std::abs(Scalar()))>::epsilon();

  static View upload(const Matrix<F>& m) {
    View view("block", m.rows(), m.cols());
    const auto onHost = Kokkos::create_mirror_view(view);
    for (int j = 0; j < m.cols(); ++j) {
      for (int i = 0; i < m.rows(); ++i) onHost(i, j) = narrow<Scalar>(m(i, j));
    }
    Kokkos::deep_copy(view, onHost);
    return view;
  }

  static Matrix<F> download(const View& view) {
    const auto onHost = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), view);
    return Matrix<F>::generate(view.extent_int(0), view.extent_int(1),
                               [&](int i, int j) { return F(Scalar(onHost(i, j))); });
  }

  static Input input(const View& view) { return tallOf(typename View::const_type(view)); }
};

template <class Case>
class TallKernels : public testing::Test {
 protected:
  void SetUp() override {
    if (Tpetra::getDefaultComm()->getSize() > 1) GTEST_SKIP() << "they do not communicate";
  }

  Matrix<typename Case::F> random(int rows, int columns) {
    return randomMatrix<typename Case::F>(rows, columns, stream);
  }

  RandomStream stream{1};
  typename Case::Products products;
};

using ProductsCases =
    testing::Types<ProductsCase<double, double, true>, ProductsCase<Complex, Kokkos::complex<double>, true>,
                   ProductsCase<float, float, false>,
                   ProductsCase<std::complex<float>, Kokkos::complex<float>, false>>;
TYPED_TEST_SUITE(TallKernels, ProductsCases, );

TYPED_TEST(TallKernels, GiveTheInnerProduct) {
  using Case = TypeParam;
  // 70,001 rows make a tree of two levels. 130 by 130 entries exceed the workspace of short chunks.
  for (const auto& [rows, p, q] : {std::array{0, 2, 2},
                                   {1, 1, 1},
                                   {37, 9, 2},
                                   {2051, 6, 7},
                                   {70001, 5, 3},
                                   {1024, 3, 4},
                                   {4100, 130, 130}}) {
    const auto a = this->random(rows, p), b = this->random(rows, q);
    const auto left = Case::upload(a), right = Case::upload(b);
    const auto product = this->products.inner(Case::input(left), Case::input(right));
    EXPECT_LE((product - a.adjoint() * b).norm(), 4 * Case::epsilon * a.norm() * b.norm()) << rows;
  }
}

TYPED_TEST(TallKernels, UpdateSomeOfTheColumnsThatTheyRead) {
  using Case = TypeParam;
  using F = typename Case::F;
  for (const int rows : {1, 77, 2115}) {
    for (const auto& [p, first, q] :
         {std::array{1, 0, 1}, {12, 10, 2}, {7, 2, 3}, {30, 26, 4}, {33, 0, 19}}) {
      const auto x = this->random(rows, p), m = this->random(p, q);
      const auto block = Case::upload(x);
      this->products.multiply(Case::input(block), m, 0.5, tallOf(block).columns(first, q));
      Matrix<F> expected = x;
      expected.setBlock(0, first, x * m + F(0.5) * x.block(0, first, rows, q));
      EXPECT_LT((Case::download(block) - expected).norm(), 4 * Case::epsilon * x.norm() * (1 + m.norm()));
    }
  }
}

TYPED_TEST(TallKernels, OverwriteNaN) {
  using Case = TypeParam;
  for (const int q : {2, 5}) {
    const auto x = this->random(99, 3), m = this->random(3, q);
    const auto in = Case::upload(x), out = Case::upload(typename Case::F(std::nan("")) * this->random(99, q));
    this->products.multiply(Case::input(in), m, 0, tallOf(out));
    EXPECT_LT((Case::download(out) - x * m).norm(), 4 * Case::epsilon * x.norm() * m.norm());
  }
}

int viewsAllocated = 0;

TYPED_TEST(TallKernels, KeepTheirWorkspaceAndRepeatEveryBit) {
  using Case = TypeParam;
  const auto a = Case::upload(this->random(5000, 9)), b = Case::upload(this->random(5000, 6));
  const auto m = this->random(9, 6);
  const auto step = [&] {
    this->products.multiply(Case::input(a), m, 0, tallOf(b));
    return this->products.inner(Case::input(a), Case::input(b));
  };
  viewsAllocated = 0;
  Kokkos::Tools::Experimental::set_allocate_data_callback([](auto...) { ++viewsAllocated; });
  const auto first = step();
  EXPECT_GT(std::exchange(viewsAllocated, 0), 0);
  EXPECT_EQ((step() - first).norm(), 0);
  EXPECT_EQ(viewsAllocated, 0);
  Kokkos::Tools::Experimental::set_allocate_data_callback(nullptr);
}

}  // namespace
}  // namespace Anasazi::test
