#include "able/arrays/ArraySolve.hpp"

#include "able/Solve.hpp"
#include "able/arrays/ArrayOperator.hpp"
#include "able/ritz/Packing.hpp"
#include "able/sparse/StoredSolver.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
class GivenInverse final : public LinearSolver<F> {
 public:
  explicit GivenInverse(MapPtr<F> inverse) : inverse_(std::move(inverse)) {}

  ShiftedSolve<F> factorize(Complex /*s*/, bool /*strict*/) override { return factorizeMass(); }
  ShiftedSolve<F> factorizeMass() override {
    return
        [inverse = inverse_](const Block<F>& b, const Block<F>& x, Side /*side*/) { inverse->apply(b, x); };
  }

 private:
  MapPtr<F> inverse_;
};

/// It takes the arrays over, and completes the options.
template <class F>
Problem<F> poseArrays(ArrayProblem<F>& given, Options& options) {
  using MV = ArrayVectors<F>;
  using OP = ArrayOperator<F>;
  const auto space = arraySpace(given.comm, given.initial.rows());
  const auto operatorOf = [&](std::optional<DistributedRows<F>> rows, ArrayProduct<F> product,
                              ArrayProduct<F> adjoint = {}) {
    return rows || product ? Teuchos::rcp(new const OP{space, std::move(rows), product, adjoint})
                           : Teuchos::null;
  };
  Pencil<F> pencil = pencilOf<F, MV, OP>(operatorOf(std::move(given.a), given.product, given.adjointProduct),
                                         operatorOf(std::move(given.m), given.massProduct), true);
  pencil.hermitian = given.hermitian;
  const Matrix<F> initial = std::move(given.initial);
  const MV start(space, initial.cols());
  for (int j = 0; j < initial.cols(); ++j)
    std::copy_n(tallOf(initial).column(j), initial.rows(), start.entries.column(j));

  TransformOptions& transform = options.transform = parseTransformOptions(given.parameters);
  const SolverOptions solver = parseSolverOptions(given.parameters);
  if (!pencil.entries && !given.inverse &&
      (pencil.m || transform.shifted() || transform.type == TransformType::rational))
    throw AbleParameterError("a mass matrix, a shift and rational Krylov need the entries of A");
  if (!pencil.entries && !transform.shifted()) transform.type = TransformType::none;
  if (given.inverse && isReal<F> && transform.shift.imag() != 0)
    transform.type = TransformType::partOfShiftInvert;
  transform.ranksImages = bool(given.inverse);

  Problem<F> problem = pose(pencil, MultiVecStorage<F, MV>::copyOf(start), given.nev, options);
  if (pencil.entries) addStoredSolver(problem, solver);
  if (!given.inverse) return problem;
  auto inverse =
      std::make_shared<GivenInverse<F>>(mapOf<F, MV, OP>(operatorOf({}, given.inverse), Side::right));
  problem.makeSolver = [inverse](const Problem<F>& /*transformed*/) { return inverse; };
  problem.tolerance.givenInverse = transform.shift;
  problem.tolerance.epsilon = given.productEpsilon;
  return problem;
}

}  // namespace

template <class F>
ArraySolution solveArrays(ArrayProblem<F> problem) {
  Options options = parseOptions(problem.parameters);
  const int rows = problem.initial.rows();
  Hooks hooks{problem.monitor, {}, {}};
  if (problem.interrupted)
    hooks.interrupted = [&] { return !onAllRanks(*problem.comm, !problem.interrupted()); };
  Problem<F> posed = poseArrays(problem, options);
  const Solution<F> solution = solve(std::move(posed), options, hooks);
  if (!problem.keepsVectors) return {solution.report, {}, {}};
  const auto rowsOf = [&](const Eigenpairs<F>& pairs) {
    return pairs.size() == 0 ? Tall<const F>{nullptr, 0, rows, 0}
                             : MultiVecStorage<F, ArrayVectors<F>>::unwrap(pairs.vectors.storage()).read();
  };
  return unpack(solution.report, rowsOf(solution.right), rowsOf(solution.approximate), rowsOf(solution.left));
}

template <class F>
ArraySolution unpack(const AbleReport& report, const Tall<const F>& right, const Tall<const F>& approximate,
                     const Tall<const F>& left) {
  const auto fill = [](const Tall<const F>& packed, const std::vector<AbleEigenvalue>& entries,
                       Complex* out) {
    for (int j = 0; j < packed.cols; ++j) {
      const int side = pairIndex<F>(entries[j].value);
      const F *first = packed.column(side < 0 ? j - 1 : j), *second = first + (side == 0 ? 0 : packed.stride);
      for (int i = 0; i < packed.rows; ++i)
        *out++ = side == 0 ? Complex(first[i]) : Complex(std::real(first[i]), side * std::real(second[i]));
    }
    return out;
  };
  ArraySolution solution{report, {right.rows, right.cols + approximate.cols}, {right.rows, left.cols}};
  fill(approximate, report.approximations, fill(right, report.eigenvalues, solution.right.data()));
  fill(left, report.eigenvalues, solution.left.data());
  return solution;
}

ABLE_FOR_BOTH_FIELDS(solveArrays);
ABLE_FOR_BOTH_FIELDS(unpack);

}  // namespace Anasazi::detail
