#include "able/transform/BoundaryRows.hpp"

#include <algorithm>

#include "AnasaziAbleErrors.hpp"

namespace Anasazi::detail {
namespace {

constexpr double negligibleCoupling =
    1e-12;                              // of the diagonal: what a penalty leaves of the row, once scaled
constexpr double sameModulus = 1e-8;    // relative; the default tolerance of the command
constexpr double spuriousShare = 1e-2;  // of a vector's norm on the fixed rows, where a physical one vanishes
constexpr double mostFixedShare =
    0.5;  // a matrix with more is mostly diagonal, and has no boundary to speak of

std::string rowsText(const BoundaryCounts& counts) {
  const auto some = [](std::int64_t rows, const std::string& kind) {
    return std::to_string(rows) + kind + (rows == 1 ? "row" : "rows");
  };
  const std::string unit = some(counts.unit, " unit ") + " (only a diagonal entry)",
                    penalty = some(counts.penalty, " penalty ") + " (a huge diagonal entry)";
  if (counts.unit == 0 || counts.penalty == 0) return counts.unit == 0 ? penalty : unit;
  return unit + " and " + penalty;
}

/// A penalty in M too can hide the vector of such a value, so the values are compared as well.
template <class F>
bool comesFrom(const FixedRows& fixed, const Entries<F>& entries, const Eigenpairs<F>& pairs) {
  bool shares = false;
  for (const Complex z : pairs.values) {
    for (const double modulus : fixed.moduli)
      shares = shares || std::abs(std::abs(z) - modulus) <= sameModulus * modulus;
  }
  if (pairs.vectors.ranks().any(shares)) return true;
  const Block<F> part = pairs.vectors.copy();
  std::vector<double> mask(entries.read(part.columns(0, 1)).rows());
  for (const int i : fixed.rows) mask[i] = 1;
  entries.scaleRows(part, mask);
  const std::vector<double> whole = pairs.vectors.norms(), onFixed = part.norms();
  return !indicesWhere(pairs.size(), [&](int j) { return onFixed[j] > spuriousShare * whole[j]; }).empty();
}

}  // namespace

RowKind kindOfRow(const RowSize& a, const RowSize& m, double typicalNorm) {
  // In a companion form, a unit row of A stands beside a row of M that names another unknown.
  if (!mayFixUnknown(a) || (m.diagonal == 0 && m.others > 0)) return RowKind::free;
  if (a.diagonal >= leastPenalty * typicalNorm) return RowKind::penalty;
  if (a.others > negligibleCoupling * a.diagonal) return RowKind::free;
  return a.others == 0 || a.diagonal == 1 ? RowKind::unit : RowKind::penalty;
}

template <class F>
BoundaryRows<F>::BoundaryRows(const Problem<F>& problem, const FixedRows& fixed)
    : entries_(problem.pencil.entries),
      like_(problem.start),
      rows_(entries_->read(like_.columns(0, 1)).rows()) {
  if (const std::int64_t left = problem.dimension() - fixed.counts.fixed(); left < problem.wanted.nev) {
    throw AbleParameterError("dropping " + rowsText(fixed.counts) + " leaves " + std::to_string(left) +
                             " unknowns, too few for " + std::to_string(problem.wanted.nev) + " eigenvalues");
  }
  free_ = indicesWhere(rows_,
                       [&](int i) { return !std::binary_search(fixed.rows.begin(), fixed.rows.end(), i); });
  reduced_ = entries_->restricted(free_);
  reduced_.hermitian = problem.pencil.hermitian;
}

template <class F>
Problem<F> BoundaryRows<F>::forward(Problem<F> problem) const {
  const Matrix<F> full = entries_->read(problem.start);
  problem.pencil = reduced_;
  problem.start = reduced_.entries->newVectors(full.cols());
  reduced_.entries->write(
      Matrix<F>::generate(count(free_), full.cols(), [&](int i, int j) { return full(free_[i], j); }),
      problem.start);
  return problem;
}

template <class F>
Eigenpairs<F> BoundaryRows<F>::back(const Eigenpairs<F>& pairs, Side /*side*/) const {
  if (pairs.vectors.empty()) return pairs;
  const Matrix<F> part = reduced_.entries->read(pairs.vectors);
  Matrix<F> full(rows_, part.cols());
  for (int j = 0; j < part.cols(); ++j) {
    for (int i = 0; i < part.rows(); ++i) full(free_[i], j) = part(i, j);
  }
  const Block<F> vectors = like_.zeros(part.cols());
  entries_->write(full, vectors);
  return {pairs.values, vectors};
}

template <class F>
std::optional<std::string> boundaryWarning(const Problem<F>& problem, const Eigenpairs<F>& pairs,
                                           bool troubled) {
  const FixedRows fixed = problem.pencil.entries->fixedRows();
  const auto rows = static_cast<double>(fixed.counts.fixed());
  // A single unit row is as likely an absorbing state, or an uncoupled one.
  if ((fixed.counts.unit < 2 && fixed.counts.penalty == 0) ||
      rows >= mostFixedShare * static_cast<double>(problem.dimension()))
    return std::nullopt;
  const bool returned = pairs.size() > 0 && comesFrom(fixed, *problem.pencil.entries, pairs);
  if (!returned && !troubled) return std::nullopt;
  return "the matrix has " + rowsText(fixed.counts) + (returned ? ", which give some of these values" : "") +
         R"(; if they are boundary conditions, leave them out with --drop-boundary-rows ("Drop Boundary Rows"))";
}

template class BoundaryRows<double>;
template class BoundaryRows<Complex>;
ABLE_FOR_BOTH_FIELDS(boundaryWarning);

}  // namespace Anasazi::detail
