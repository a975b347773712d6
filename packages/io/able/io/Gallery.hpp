#pragma once

#include <functional>
#include <string>

#include "able/io/SparseRows.hpp"

namespace Anasazi::detail {

/// A real matrix, given row by row, and all its finite eigenvalues.
struct KnownProblem {
  using Emit = std::function<void(std::int64_t column, double value)>;

  std::int64_t order = 0;
  std::function<void(std::int64_t row, const Emit&)> row;  ///< may emit a column twice; they are summed
  Points spectrum;
  std::function<void(std::int64_t row, const Emit&)> massRow = {};  ///< of M, if it is a pencil

  KnownProblem mass() const { return {order, massRow, {}}; }
  SparseRows rows(Share share = {}) const;

  /// The eigenvalues with the largest real parts, best first.
  Points rightmost(int number) const;
};

struct GalleryEntry {
  std::string name;
  std::string description;
  int size;  ///< the default: grid points a side, or the order of a dense matrix
  int nev;   ///< the rightmost values that the benchmark asks for
  std::function<KnownProblem(int size)> make;
};

const std::vector<GalleryEntry>& gallery();

/// Throws AbleParameterError, which lists the names, if there is no such entry.
const GalleryEntry& galleryEntry(const std::string& name);

}  // namespace Anasazi::detail
