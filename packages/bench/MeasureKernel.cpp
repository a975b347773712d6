#include <Teuchos_Time.hpp>
#include <iomanip>
#include <iostream>

#include "AnasaziAbleTpetraAdapter.hpp"
#include "AnasaziChebyshevFilter.hpp"
#include "MachineLimits.hpp"
#include "Measure.hpp"
#include "able/io/Gallery.hpp"
#include "able/io/ToTpetra.hpp"

namespace Anasazi::bench {

void measureKernel(const Run& run, const Teuchos::RCP<const Teuchos::Comm<int>>& comm) {
  constexpr int width = 2, degree = 200;
  const GalleryEntry& entry = galleryEntry(run.problem);
  const KnownProblem problem = entry.make(run.size.value_or(entry.size));
  const SparseRows rows = problem.rows(shareOf(*comm));
  const auto matrix = toTpetra(rows, comm);
  Tpetra::MultiVector<double> x(matrix->getRowMap(), width), y(matrix->getRowMap(), width);
  x.randomize();
  const double radius = matrix->getFrobeniusNorm();
  const Recurrence recurrence = chebyshevRecurrence({{0, radius * radius}, radius, degree});

  for (const KernelChoice choice : {KernelChoice::fastest, KernelChoice::rows}) {
    FusedCrsOperator<Tpetra::CrsMatrix<>> op(*matrix, false, choice);
    const double seconds = shortestTime([&] { op.filter(recurrence, x, y); }) / degree;
    const double vectorBytes = 8.0 * width * rows.rows(),
                 matrixBytes = static_cast<double>(op.kernel().matrixBytes());
    const double bandwidth = (matrixBytes + 3 * vectorBytes) / seconds;
    const double flops = width * (2.0 * static_cast<double>(rows.real.size()) + 5.0 * rows.rows()) / seconds;
    const double sameSize = streamBandwidth(matrixBytes + 2 * vectorBytes), memory = streamBandwidth(6e8),
                 peak = arithmeticPeak();
    if (comm->getRank() != 0) continue;
    std::cout << std::fixed << std::setprecision(0) << entry.name << ", "
              << (op.kernel().striped() ? "stripes" : "rows") << ": " << 1e6 * seconds << " us a step; "
              << bandwidth / 1e9 << " GB/s, which is " << 100 * bandwidth / sameSize
              << "% of a stream of that size (" << sameSize / 1e9 << " GB/s) and " << 100 * bandwidth / memory
              << "% of memory (" << memory / 1e9 << " GB/s); " << flops / 1e9 << " GFlop/s, "
              << 100 * flops / peak << "% of the peak (" << peak / 1e9 << ")" << std::endl;
  }
}

}  // namespace Anasazi::bench
