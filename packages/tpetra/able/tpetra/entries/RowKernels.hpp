#pragma once

#include "able/adapter/EntryKernels.hpp"
#include "able/tpetra/entries/FreeUnknowns.hpp"
#include "able/tpetra/entries/Perturbation.hpp"
#include "able/tpetra/entries/Scaling.hpp"

namespace Anasazi::detail {

/// The EntryKernels of a library that stores compressed rows. It names its types Scalar, MV and OP, and has
///   stored(a, m)            the StoredRows, if both operators have entries
///   withValues(op, values)  an operator on the same pattern
///   fromRows(rows, comm)    a new operator
///   vectorsFor(op, width)   new vectors in its domain
///   read(x), write(x)       this rank's rows on the host, as a Tall that keeps them there while it lives
template <class Library>
class RowKernels {
 public:
  using Scalar = typename Library::Scalar;
  using MV = typename Library::MV;
  using OP = typename Library::OP;

  static std::optional<Balanced<MV, OP>> balance(const OP& a, const OP* m, bool always);
  static std::optional<Boundary<MV, OP>> boundary(const OP& a, const OP* m);
  static std::vector<double> perturbation(const OP& a, const OP* m, const MV& y, const MV& r, const MV& x,
                                          const Points& values);

 private:
  static double largestShare(const MV& x, const std::vector<int>& rows, const Teuchos::Comm<int>& comm);
  static Reduced<MV, OP> reduce(const StoredRows<Scalar>& stored, const std::vector<int>& fixed);
};

template <class Library>
auto RowKernels<Library>::balance(const OP& a, const OP* m, bool always) -> std::optional<Balanced<MV, OP>> {
  const auto stored = Library::stored(a, m);
  const auto d = stored ? balancingScales(*stored, always) : std::nullopt;
  if (!d) return std::nullopt;
  const auto scale = [d](MV& x, bool inverse) {
    const auto entries = Library::write(x);
    for (int j = 0; j < entries.cols; ++j) {
      for (int i = 0; i < entries.rows; ++i)
        entries.column(j)[i] *= narrow<Scalar>(inverse ? 1 / (*d)[i] : (*d)[i]);
    }
  };
  return Balanced<MV, OP>{
      Library::withValues(a, scaledValues(stored->a, *d)),
      m != nullptr ? Library::withValues(*m, scaledValues(*stored->m, *d)) : Teuchos::null, scale};
}

template <class Library>
auto RowKernels<Library>::boundary(const OP& a, const OP* m) -> std::optional<Boundary<MV, OP>> {
  const auto stored = Library::stored(a, m);
  if (!stored) return std::nullopt;
  const FixedRows fixed = findFixedRows(*stored);
  const auto gives = [fixed, comm = stored->comm](const MV& x, const Points& values) {
    const bool byValue = !onAllRanks(*comm, !sharesAModulus(values, fixed.moduli));
    return byValue || largestShare(x, fixed.rows, *comm) > spuriousShare;
  };
  return Boundary<MV, OP>{fixed.counts, gives,
                          [rows = fixed.rows, &a, m] { return reduce(*Library::stored(a, m), rows); }};
}

template <class Library>
std::vector<double> RowKernels<Library>::perturbation(const OP& a, const OP* m, const MV& y, const MV& r,
                                                      const MV& x, const Points& values) {
  const auto stored = Library::stored(a, m);
  if (!stored) return {};
  return perturbationOf<Scalar>(*stored, Library::read(y), Library::read(r), Library::read(x), values);
}

template <class Library>
double RowKernels<Library>::largestShare(const MV& x, const std::vector<int>& rows,
                                         const Teuchos::Comm<int>& comm) {
  const auto entries = Library::read(x);
  double largest = 0;
  for (int j = 0; j < entries.cols; ++j) {
    double part = 0, whole = 0;
    for (const int i : rows) part += std::norm(entries.column(j)[i]);
    for (int i = 0; i < entries.rows; ++i) whole += std::norm(entries.column(j)[i]);
    part = sumOverRanks(comm, part);
    whole = sumOverRanks(comm, whole);
    if (whole > 0) largest = std::max(largest, std::sqrt(part / whole));
  }
  return largest;
}

template <class Library>
auto RowKernels<Library>::reduce(const StoredRows<Scalar>& stored, const std::vector<int>& fixed)
    -> Reduced<MV, OP> {
  std::vector<int> free;
  for (int i = 0; i < stored.rows(); ++i) {
    if (!std::binary_search(fixed.begin(), fixed.end(), i)) free.push_back(i);
  }
  const auto part = [&](const DistributedRows<Scalar>& matrix) {
    return Library::fromRows(submatrix(matrix, free, *stored.comm), stored.comm);
  };
  Reduced<MV, OP> reduced{part(stored.a), stored.m ? part(*stored.m) : Teuchos::null, {}, {}};
  reduced.freePart = [free, a = reduced.a](const MV& full) {
    const auto from = Library::read(full);
    Teuchos::RCP<MV> result = Library::vectorsFor(*a, from.cols);
    const auto to = Library::write(*result);
    for (int j = 0; j < to.cols; ++j) {
      for (int i = 0; i < to.rows; ++i) to.column(j)[i] = from.column(j)[free[i]];
    }
    return result;
  };
  reduced.insert = [free](const MV& shorter, MV& full) {
    const auto from = Library::read(shorter);
    const auto to = Library::write(full);
    for (int j = 0; j < from.cols; ++j) {
      for (int i = 0; i < from.rows; ++i) to.column(j)[free[i]] = from.column(j)[i];
    }
  };
  return reduced;
}

}  // namespace Anasazi::detail
