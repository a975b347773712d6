#include "able/arrays/ArraySolve.hpp"

#include "able/adapter/Formulation.hpp"
#include "able/arrays/ArrayOperator.hpp"
#include "able/transform/RowsPencil.hpp"

namespace Anasazi::detail {
namespace {

template <class F>
using ArrayFormulation = Formulation<F, ArrayVectors<F>, ArrayOperator<F>>;

template <class F>
using ArrayStorage = MultiVecStorage<F, ArrayVectors<F>>;

template <class F>
MapPtr<F> mapOf(const Teuchos::RCP<const ArrayOperator<F>>& op, bool adjoint) {
  if (op.is_null() || (adjoint && !op->rows && !op->adjointProduct)) return nullptr;
  return std::make_shared<OperatorMap<F, ArrayVectors<F>, ArrayOperator<F>>>(op, adjoint);
}

template <class F>
Solution<F> solveStandard(const ArrayFormulation<F>& given, const Hooks<F>& hooks) {
  Problem<F> problem;
  problem.op = mapOf(given.a, false);
  if (given.options.twoSided && !given.hermitian) problem.adjoint = mapOf(given.a, true);
  problem.initial = ArrayStorage<F>::copyOf(*given.start);
  problem.nev = given.nev;
  problem.hermitian = given.hermitian;
  problem.perturbationByEntries = perturbationByEntries<F, ArrayVectors<F>, ArrayOperator<F>>(given.a, {});
  return solve(problem, given.options, Ordering(given.options.which, isReal<F>), hooks);
}

template <class F>
Solution<F> solveStored(const ArrayFormulation<F>& given, const TransformOptions& transform,
                        const Hooks<F>& hooks) {
  RowsPencil<F> pencil;
  PencilProblem<F>& products = pencil.products;
  products.a = mapOf(given.a, false);
  products.aAdjoint = mapOf(given.a, true);
  products.m = mapOf(given.m, false);
  products.mAdjoint = mapOf(given.m, true);
  products.initial = ArrayStorage<F>::copyOf(*given.start);
  products.nev = given.nev;
  pencil.rows = [&] { return *ArrayLibrary<F>::stored(*given.a, given.m.get()); };
  pencil.access = rowAccess<ArrayLibrary<F>, ArrayStorage<F>>();
  pencil.nonzeros = sumOverRanks(*given.a->space->comm, static_cast<double>(given.a->rows->rows.entries()));
  const auto standard = [&](const Hooks<F>& steering) { return solveStandard(given, steering); };
  return pencil.solve(
      transform,
      {given.options, Ordering(given.options.which, isReal<F>), hooks, given.hermitian, false, standard, {}});
}

template <class F>
ArrayFormulation<F> formulationOf(ArrayProblem<F>& problem) {
  const auto space = arraySpace(problem.comm, problem.initial.rows());
  const auto operatorOf = [&](std::optional<DistributedRows<F>>& rows) {
    return Teuchos::rcp(
        new ArrayOperator<F>{space, std::move(rows), problem.product, problem.adjointProduct});
  };
  const auto start = Teuchos::rcp(new ArrayVectors<F>(space, problem.initial.cols()));
  const Matrix<F> initial = std::move(problem.initial);
  for (int j = 0; j < initial.cols(); ++j)
    std::copy_n(tallOf(initial).column(j), initial.rows(), start->entries.column(j));
  return {operatorOf(problem.a),
          problem.m ? operatorOf(problem.m) : Teuchos::null,
          start,
          problem.nev,
          problem.hermitian,
          parseOptions(problem.parameters)};
}

}  // namespace

template <class F>
ArraySolution solveArrays(ArrayProblem<F> problem) {
  const TransformOptions transform = parseTransformOptions(problem.parameters);
  if (!problem.a && (problem.m || transform.shifted() || transform.type == "rational"))
    throw AbleParameterError("a mass matrix, a shift and rational Krylov need the entries of A");
  Hooks<F> hooks;
  hooks.onCycle = problem.monitor;
  if (problem.interrupted)
    hooks.interrupted = [&] { return !onAllRanks(*problem.comm, !problem.interrupted()); };
  const ArrayFormulation<F> given = formulationOf(problem);
  Solution<F> solution = given.solveBy([&](const ArrayFormulation<F>& chosen) {
    return chosen.a->rows ? solveStored(chosen, transform, hooks) : solveStandard(chosen, hooks);
  });
  if (!problem.keepsVectors) return {solution.report, {}, {}};
  const auto rowsOf = [&](const Block<F>& x) {
    return x.empty() ? Tall<const F>{nullptr, 0, given.a->space->rows, 0}
                     : ArrayStorage<F>::unwrap(x.storage()).read();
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

template ArraySolution solveArrays(ArrayProblem<double>);
template ArraySolution solveArrays(ArrayProblem<Complex>);
template ArraySolution unpack(const AbleReport&, const Tall<const double>&, const Tall<const double>&,
                              const Tall<const double>&);
template ArraySolution unpack(const AbleReport&, const Tall<const Complex>&, const Tall<const Complex>&,
                              const Tall<const Complex>&);

}  // namespace Anasazi::detail
