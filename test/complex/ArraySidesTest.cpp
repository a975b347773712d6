// A and A* in one filter on the arrays, against one side after the other.

#include "able/arrays/ArrayOperator.hpp"
#include "able/io/ToRows.hpp"
#include "tpetra/KernelSupport.hpp"

namespace Anasazi::test {
namespace {

template <class F>
void expectSidesAsApart(const KnownProblem& problem) {
  using ArrayMap = OperatorMap<F, ArrayVectors<F>, ArrayOperator<F>>;
  const auto comm = Tpetra::getDefaultComm();
  SparseRows rows = problem.rows(shareOf(*comm));
  rows.complex = !isReal<F>;
  for (std::size_t k = 0; rows.complex && k < rows.real.size(); ++k) rows.imaginary.push_back(std::sin(k));
  const auto op = Teuchos::rcp(new ArrayOperator<F>{arraySpace(comm, rows.rows()), toRows<F>(rows, *comm)});
  const Recurrence recurrence{{0.7, -0.4}, {{{0.2, 0.1}, 0}, {{0.3, -0.2}, {0.5, 0.3}}, {0.25, {0.4, -0.1}}}};
  ArrayMap a(op, false), adjoint(op, true), plain(op, false), plainAdjoint(op, true);
  ASSERT_TRUE(a.costWithAdjoint(adjoint));
  for (const int width : {2, 3, 7}) {
    const Block<F> like = MultiVecStorage<F, ArrayVectors<F>>::copyOf(ArrayVectors<F>(op->space, 1));
    const Sides<F> x{like.zeros(width), like.zeros(width)}, y{like.zeros(width), like.zeros(width)};
    x.right.randomize(1);
    x.left.randomize(2);
    const auto expectSame = [](const Block<F>& found, const Block<F>& expected) {
      found.update(-1, expected, 1);
      EXPECT_LT(found.inner(found).norm(), 1e-28 * expected.inner(expected).norm());
    };
    a.applyWithAdjoint(adjoint, x, y);
    expectSame(y.right, plain(x.right));
    expectSame(y.left, plainAdjoint(x.left));
    expectSame(adjoint(x.left), plainAdjoint(x.left));

    const Block<F> expected = like.zeros(width);
    a.filterWithAdjoint(adjoint, recurrence, x, y);
    plain.filter(recurrence, x.right, expected);
    expectSame(y.right, expected);
    plainAdjoint.filter(recurrence.conjugated(), x.left, expected);
    expectSame(y.left, expected);
  }
  EXPECT_TRUE(a.ranWithAdjoint());
}

TEST(Arrays, RunBothSidesInOneKernel) {
  for (const KnownProblem& problem : {rescaled(laplacian(24)), shuffled(brusselator(12)), randomGraph(701)}) {
    expectSidesAsApart<double>(problem);
    expectSidesAsApart<Complex>(problem);
  }
}

}  // namespace
}  // namespace Anasazi::test
