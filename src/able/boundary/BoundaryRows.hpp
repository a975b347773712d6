#pragma once

// Finite-element codes impose a Dirichlet condition by a row with only its diagonal entry, or by a huge
// diagonal entry. Each such row adds an eigenvalue that is not one of the physical problem.

#include <cstdint>
#include <string>

#include "able/dense/Field.hpp"

namespace Anasazi::detail {

enum class RowKind : char { free, unit, penalty };

/// The moduli in one row of a matrix.
struct RowSize {
  double diagonal = 0;
  double others = 0;  ///< their sum
};

/// Whether the diagonal dominates enough for kindOfRow to need the typical norm.
inline bool mayFixUnknown(const RowSize& a) { return a.diagonal > 0 && a.others <= 1e-6 * a.diagonal; }

/// From a row of A, the same row of M, and the median norm of the rows of A.
RowKind kindOfRow(const RowSize& a, const RowSize& m, double typicalNorm);

/// Over all ranks.
struct BoundaryCounts {
  std::int64_t unit = 0;
  std::int64_t penalty = 0;
  std::int64_t order = 0;

  std::int64_t fixed() const { return unit + penalty; }

  /// A matrix that is diagonal but for a few rows has no boundary to speak of.
  bool worthAWarning() const { return fixed() > 0 && 10 * fixed() < 9 * order; }
};

/// A physical eigenvector vanishes on the fixed rows. One with a larger share of its norm there is theirs.
inline constexpr double spuriousShare = 1e-2;

/// A penalty in M too can hide the vector of such a value, so the values are compared as well.
bool sharesAModulus(const Points& values, const std::vector<double>& moduli);

/// `returned`: a converged pair was seen to come from those rows.
std::string boundaryWarning(const BoundaryCounts& counts, bool returned);

/// Throws AbleParameterError if the free unknowns are fewer than nev.
void requireFreeUnknowns(const BoundaryCounts& counts, int nev);

}  // namespace Anasazi::detail
