#pragma once

// Puts a better problem in the place of the user's: without its boundary rows, and balanced.

#include "able/adapter/EntryKernels.hpp"
#include "able/adapter/OperatorMap.hpp"
#include "able/balance/Unbalance.hpp"
#include "able/report/EarlierWork.hpp"

namespace Anasazi::detail {

/// A x = λ M x, where M may be null.
template <class Scalar, class MV, class OP>
struct Formulation {
  using F = FieldOf<Scalar>;
  using Solver = std::function<Solution<F>(const Formulation&)>;

  Teuchos::RCP<const OP> a;
  Teuchos::RCP<const OP> m;
  Teuchos::RCP<const MV> start;
  int nev;
  bool hermitian;
  Options options;

  /// Solves it by one or two calls of `solver`, and gives the solution for this formulation.
  Solution<F> solveBy(const Solver& solver) const {
    if (options.dropBoundaryRows) return solveForFreeUnknowns(solver);
    Solution<F> solution = solveBalanced(solver);
    warnOfBoundary(solution);
    return solution;
  }

 private:
  using Entries = EntryKernels<Scalar, MV, OP>;
  using Storage = MultiVecStorage<Scalar, MV>;

  static MV& unwrap(const Block<F>& x) { return Storage::unwrap(x.storage()); }

  Solution<F> solveForFreeUnknowns(const Solver& solver) const {
    const auto boundary = Entries::boundary(*a, m.get());
    if (!boundary) throw AbleParameterError(R"("Drop Boundary Rows" needs stored matrices)");
    if (boundary->counts.fixed() == 0) return solveBalanced(solver);
    requireFreeUnknowns(boundary->counts, nev);
    const Reduced<MV, OP> reduced = boundary->drop();
    const auto freeStart = reduced.freePart(*MultiVecTraits<Scalar, MV>::CloneCopy(*start));
    Solution<F> solution =
        Formulation{reduced.a, reduced.m, freeStart, nev, hermitian, options}.solveBalanced(solver);
    const Block<F> like = Storage::copyOf(*start);
    for (Block<F>* vectors : {&solution.right, &solution.left, &solution.approximate}) {
      const Block<F> free = std::exchange(*vectors, like.zeros(vectors->width()));
      if (!free.empty()) reduced.insert(unwrap(free), unwrap(*vectors));
    }
    solution.report.ran.droppedRows = boundary->counts.fixed();
    return solution;
  }

  void warnOfBoundary(Solution<F>& solution) const {
    const auto boundary = Entries::boundary(*a, m.get());
    if (!boundary || !boundary->counts.worthAWarning()) return;
    Points values;
    for (const AbleEigenvalue& entry : solution.report.eigenvalues) values.push_back(entry.value);
    const bool returned = !values.empty() && boundary->gives(unwrap(solution.right), values);
    const bool troubled = !solution.report.converged || !solution.report.warnings.empty();
    if (returned || (troubled && boundary->counts.fixed() > 1))
      solution.report.warnings.push_back(boundaryWarning(boundary->counts, returned));
  }

  Solution<F> solveBalanced(const Solver& solver) const {
    if (hermitian || options.balance == "off") return solver(*this);
    auto balanced = Entries::balance(*a, m.get(), options.balance == "on");
    if (!balanced) return solver(*this);
    const auto scaledStart = MultiVecTraits<Scalar, MV>::CloneCopy(*start);
    balanced->scale(*scaledStart, true);
    Options tighter = options;
    tighter.tolerance /= balancingMargin;
    Solution<F> solution = solver({balanced->a, balanced->m, scaledStart, nev, false, tighter});
    if (restore(solution, *balanced) || options.balance == "on") return solution;

    const AbleReport harmed = std::exchange(solution, {}).report;
    balanced.reset();
    solution = solver(*this);
    addEarlierWork(solution.report, harmed);
    return solution;
  }

  bool restore(Solution<F>& solution, const Balanced<MV, OP>& balanced) const {
    const auto mapsOf = [](const Teuchos::RCP<const OP>& op) {
      return [op](bool adjoint) -> MapPtr<F> {
        return op.is_null() ? nullptr : std::make_shared<OperatorMap<Scalar, MV, OP>>(op, adjoint);
      };
    };
    const auto scale = [&](const Block<F>& x, bool inverse) { balanced.scale(unwrap(x), inverse); };
    return unbalance<F>(solution, {mapsOf(a), mapsOf(m), scale, epsilonOf<Scalar>}, options);
  }
};

/// For Problem and PencilProblem. It gives no numbers if the entries are unknown.
template <class Scalar, class MV, class OP>
auto perturbationByEntries(Teuchos::RCP<const OP> a, Teuchos::RCP<const OP> m) {
  return [a, m](const auto& y, const auto& r, const auto& x, const Points& values) {
    const auto unwrap = MultiVecStorage<Scalar, MV>::unwrap;
    return EntryKernels<Scalar, MV, OP>::perturbation(*a, m.get(), unwrap(y.storage()), unwrap(r.storage()),
                                                      unwrap(x.storage()), values);
  };
}

}  // namespace Anasazi::detail
