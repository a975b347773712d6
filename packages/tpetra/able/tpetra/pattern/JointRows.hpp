#pragma once

#include <array>
#include <type_traits>

#include "able/tpetra/host/Simd.hpp"
#include "able/tpetra/pattern/LocalRows.hpp"

namespace Anasazi::detail {

/// The rows of A and A* on the union of their patterns. As a LocalRows it is A alone.
template <class Scalar>
struct JointRows : LocalRows<Scalar> {
  const Scalar* mirrored = nullptr;  ///< for each entry of A, that of A* in the same place, or zero
  LocalRows<Scalar> unmatched;       ///< the other entries of A*
};

/// What a kernel for one side or for both copies.
template <class Scalar, int Sides>
using RowsOf = std::conditional_t<Sides == 1, LocalRows<Scalar>, JointRows<Scalar>>;

template <class Scalar>
std::size_t entriesIn(const LocalRows<Scalar>& rows) {
  return rows.entries();
}

template <class Scalar>
std::size_t entriesIn(const JointRows<Scalar>& rows) {
  return rows.entries() + rows.unmatched.entries();
}

/// Asks for the row whose entries start at `begin`. In a new order it lies anywhere.
template <class Scalar>
ABLE_INLINE inline void prefetchRow(const LocalRows<Scalar>& rows, std::size_t begin) {
  __builtin_prefetch(rows.columns + begin);
  __builtin_prefetch(rows.values + begin);
}

template <class Scalar>
ABLE_INLINE inline void prefetchRow(const JointRows<Scalar>& rows, std::size_t begin) {
  __builtin_prefetch(rows.columns + begin);
  for (const Scalar* values : {rows.values, rows.mirrored}) {
    __builtin_prefetch(values + begin);
    __builtin_prefetch(values + begin + lineLength);
  }
}

/// Calls visit(column, values) for each entry of row i, with one value for each side.
template <class Scalar, class Visit>
ABLE_INLINE inline void forEachInRow(const LocalRows<Scalar>& rows, int i, const Visit& visit) {
  for (std::size_t k = rows.begin(i), end = rows.end(i); k < end; ++k)
    visit(rows.column(k), std::array{rows.values[k]});
}

template <class Scalar, class Visit>
ABLE_INLINE inline void forEachInRow(const JointRows<Scalar>& rows, int i, const Visit& visit) {
  for (std::size_t k = rows.begin(i), end = rows.end(i); k < end; ++k)
    visit(rows.column(k), std::array{rows.values[k], rows.mirrored[k]});
  const LocalRows<Scalar>& rest = rows.unmatched;
  if (rest.entries() == 0) return;
  for (std::size_t k = rest.begin(i), end = rest.end(i); k < end; ++k)
    visit(rest.column(k), std::array{Scalar(0), rest.values[k]});
}

}  // namespace Anasazi::detail
