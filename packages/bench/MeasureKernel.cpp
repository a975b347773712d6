#include <Teuchos_Time.hpp>
#include <iomanip>
#include <iostream>

#include "AnasaziAbleTpetraAdapter.hpp"
#include "AnasaziChebyshevFilter.hpp"
#include "MachineLimits.hpp"
#include "Problems.hpp"
#include "able/io/ToTpetra.hpp"

namespace Anasazi::bench {
namespace {

using Crs = Tpetra::CrsMatrix<>;

Tpetra::MultiVector<double> randomVectors(const Crs& matrix, int width) {
  using Kernels = BlockKernels<double, Tpetra::MultiVector<double>>;
  Tpetra::MultiVector<double> x =
      *Kernels::allocate(Tpetra::MultiVector<double>(matrix.getRowMap(), 1), width);
  Kernels::randomize(x, 1);
  return x;
}

/// The time to make the copy, and to take one product with it.
double secondsToSetUp(const Crs& matrix, bool adjoint, KernelChoice choice) {
  auto x = randomVectors(matrix, 1), y = randomVectors(matrix, 1);
  Teuchos::Time clock("set-up", true);
  FusedCrsOperator<Crs>(Teuchos::rcpFromRef(matrix), adjoint, choice)
      .filter(Recurrence::product(), x, y, nullptr);
  return clock.stop();
}

/// The step for A and A* together, over that of A alone.
void measureBothSides(const Teuchos::RCP<const Crs>& matrix, KernelChoice choice,
                      const Recurrence& recurrence, std::ostream& out) {
  FusedCrsOperator<Crs> alone(matrix, false, choice), a(matrix, false, choice), adjoint(matrix, true, choice);
  const OperatorCost cost = a.costWithAdjoint(adjoint).value_or(OperatorCost());
  for (const int width : {1, 2, 4}) {
    auto x = randomVectors(*matrix, width), y = randomVectors(*matrix, width),
         yLeft = randomVectors(*matrix, width);
    alone.filter(Recurrence::product(), x, y, nullptr);
    if (width == 1) {
      a.filter(Recurrence::product(), x, y, nullptr);  // as in a solve, A has its copy by now
      Teuchos::Time clock("set-up", true);
      a.filterWithAdjoint(adjoint, Recurrence::product(), x, x, y, yLeft);
      out << "  with the adjoint, " << a.name() << ": set-up " << 1e3 * clock.stop() << " ms\n";
    }
    const double one = shortestTime([&] { alone.filter(recurrence, x, y, nullptr); }),
                 both = shortestTime([&] { a.filterWithAdjoint(adjoint, recurrence, x, x, y, yLeft); });
    out << std::setprecision(2) << "  width " << width << ", a step of both sides over one: " << both / one
        << " (cost " << cost.filterStep.of(width) / a.cost().filterStep.of(width) << ")\n"
        << std::setprecision(1);
  }
}

}  // namespace

void measureKernel(const Run& run, const Teuchos::RCP<const Teuchos::Comm<int>>& comm) {
  constexpr int degree = 48, products = 8;
  const Task task = loadTask(run, comm);
  const auto matrix = toTpetra(task.matrix, comm);
  const auto rows = static_cast<double>(task.matrix.rows()),
             entries = static_cast<double>(task.matrix.real.size());
  const double radius = matrix->getFrobeniusNorm(), memory = streamBandwidth(6e8), peak = arithmeticPeak();
  const Recurrence recurrence = chebyshevRecurrence({{0, radius * radius}, radius, degree});
  std::ostringstream out;
  out << std::fixed << std::setprecision(1);

  for (const KernelChoice choice : {KernelChoice::fastest, KernelChoice::slices}) {
    const double setUp = secondsToSetUp(*matrix, false, choice),
                 adjointSetUp = secondsToSetUp(*matrix, true, choice);
    FusedCrsOperator<Crs> op(matrix, false, choice);
    for (const int width : {1, 2, 4}) {
      auto x = randomVectors(*matrix, width), y = randomVectors(*matrix, width);
      const double step = shortestTime([&] { op.filter(recurrence, x, y, nullptr); }) / degree;
      const double product = shortestTime([&] {
                               for (int k = 0; k < products; ++k) op.apply(x, y);
                             }) /
                             products;
      const double bandwidth = (static_cast<double>(op.matrixBytes()) + 24 * width * rows) / step;
      const double flops = width * (2 * entries + 5 * rows) / step;
      if (width == 1) {
        out << run.problem << ", " << op.name() << ": set-up " << 1e3 * setUp << " ms, and "
            << 1e3 * adjointSetUp << " ms for the adjoint\n";
      }
      out << "  width " << width << ", ns a row: product " << 1e9 * product / rows << " (cost "
          << op.cost().product.of(width) << "), step " << 1e9 * step / rows << " (cost "
          << op.cost().filterStep.of(width) << "); " << bandwidth / 1e9 << " GB/s, " << flops / 1e9
          << " GFlop/s\n";
    }
    measureBothSides(matrix, choice, recurrence, out);
    if (op.name() != "stripes") break;
  }
  out << "  the machine: " << memory / 1e9 << " GB/s from memory, " << peak / 1e9 << " GFlop/s\n";
  if (comm->getRank() == 0) std::cout << out.str() << std::flush;
}

}  // namespace Anasazi::bench
