#include "able/boundary/BoundaryRows.hpp"

#include <algorithm>

#include "AnasaziAbleErrors.hpp"

namespace Anasazi::detail {
namespace {

std::string rowsText(const BoundaryCounts& counts) {
  const auto some = [](std::int64_t rows, const std::string& kind) {
    return std::to_string(rows) + kind + (rows == 1 ? "row" : "rows");
  };
  const std::string unit = some(counts.unit, " unit ") + " (only a diagonal entry)",
                    penalty = some(counts.penalty, " penalty ") + " (a huge diagonal entry)";
  if (counts.unit == 0 || counts.penalty == 0) return counts.unit == 0 ? penalty : unit;
  return unit + " and " + penalty;
}

}  // namespace

RowKind kindOfRow(const RowSize& a, const RowSize& m, double typicalNorm) {
  // In a companion form, a unit row of A stands beside a row of M that names another unknown.
  if (!mayFixUnknown(a) || (m.diagonal == 0 && m.others > 0)) return RowKind::free;
  if (a.diagonal >= 1e6 * typicalNorm) return RowKind::penalty;
  if (a.others > 1e-12 * a.diagonal) return RowKind::free;
  return a.others == 0 || a.diagonal == 1 ? RowKind::unit : RowKind::penalty;
}

bool sharesAModulus(const Points& values, const std::vector<double>& moduli) {
  return std::any_of(values.begin(), values.end(), [&](Complex z) {
    return std::any_of(moduli.begin(), moduli.end(), [size = std::abs(z)](double modulus) {
      return std::abs(size - modulus) <= 1e-8 * modulus;
    });
  });
}

std::string boundaryWarning(const BoundaryCounts& counts, bool returned) {
  return "the matrix has " + rowsText(counts) + (returned ? ", which give some of these values" : "") +
         R"(; if they are boundary conditions, leave them out with --drop-boundary-rows ("Drop Boundary Rows"))";
}

void requireFreeUnknowns(const BoundaryCounts& counts, int nev) {
  if (counts.order - counts.fixed() >= nev) return;
  throw AbleParameterError("dropping " + rowsText(counts) + " leaves " +
                           std::to_string(counts.order - counts.fixed()) + " unknowns, too few for " +
                           std::to_string(nev) + " eigenvalues");
}

}  // namespace Anasazi::detail
