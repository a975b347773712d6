#pragma once

#include "able/adapter/OperatorMap.hpp"
#include "able/tpetra/entries/FreeUnknowns.hpp"
#include "able/tpetra/entries/RowNorms.hpp"

namespace Anasazi::detail {

/// The entries of a library that stores compressed rows. It names its types Scalar, MV and OP, and has
///   stored(a, m)            the StoredRows, if both operators have entries
///   withValues(op, values)  an operator on the same pattern
///   diagonal(op, values)    a diagonal operator on the same vectors
///   fromRows(rows, comm)    a new operator
///   vectorsFor(op, width)   new vectors in its domain
///   read(x), write(x)       this rank's rows on the host, as a Tall that keeps them there while it lives
template <class Library>
class StoredEntries : public RowEntries<typename Library::Scalar> {
 public:
  using Scalar = typename Library::Scalar;
  using F = FieldOf<Scalar>;
  using MV = typename Library::MV;
  using OP = typename Library::OP;
  using Operator = Teuchos::RCP<const OP>;

  /// Collective. Null unless the operators show their entries.
  static std::shared_ptr<const Entries<F>> of(const Operator& a, const Operator& m);

  StoredEntries(Operator a, Operator m, std::size_t nonzeros)
      : RowEntries<Scalar>(nonzeros), a_(std::move(a)), m_(std::move(m)) {}

  StoredRows<Scalar> rows() const override { return *Library::stored(*a_, m_.get()); }

  Matrix<F> read(const Block<F>& x) const override {
    const auto entries = Library::read(Storage::unwrap(x.storage()));
    return Matrix<F>::generate(entries.rows, entries.cols,
                               [&](int i, int j) { return F(entries.column(j)[i]); });
  }

  void write(const Matrix<F>& own, const Block<F>& x) const override {
    const auto entries = Library::write(Storage::unwrap(x.storage()));
    for (int j = 0; j < entries.cols; ++j) {
      for (int i = 0; i < entries.rows; ++i) entries.column(j)[i] = static_cast<Scalar>(own(i, j));
    }
  }

  Block<F> newVectors(int width) const override { return Storage::copyOf(*Library::vectorsFor(*a_, width)); }

  Pencil<F> scaled(const std::vector<double>& left, const std::vector<double>& right) const override {
    HugeVector<Scalar> diagonal(m_.is_null() ? left.size() : 0);
    for (int i = 0; i < count(diagonal); ++i) diagonal[i] = narrow<Scalar>(left[i] * right[i]);
    const bool similar = onAllRanks(
        *rows().comm, std::all_of(diagonal.begin(), diagonal.end(), [](Scalar x) { return x == Scalar(1); }));
    return weighted(left, right, std::multiplies<>(),
                    similar ? Operator() : Library::diagonal(*a_, std::move(diagonal)));
  }

  Pencil<F> masked(const std::vector<int>& groups, bool same) const override {
    return weighted(groups, groups,
                    [same](int row, int column) { return (row == column) == same ? 1.0 : 0.0; });
  }

  Pencil<F> restricted(const std::vector<int>& kept) const override {
    return derived([&](const OP& /*op*/, const DistributedRows<Scalar>& matrix, const CommPtr& comm) {
      return Library::fromRows(submatrix(matrix, kept, *comm), comm);
    });
  }

  FixedRows fixedRows() const override { return findFixedRows(rows()); }

  Moduli moduli() const override {
    const auto stored = std::make_shared<const StoredRows<Scalar>>(rows());
    const auto massDiagonal = [stored] {
      std::vector<double> diagonal(stored->rows(), 1);
      for (int i = 0; stored->m && i < stored->rows(); ++i)
        diagonal[i] = sizeOfRow(stored->m->rows, i).diagonal;
      return diagonal;
    };
    return {
        stored->rows(),
        [stored](const auto& x, Side side, bool squared) { return timesModuli(stored->a, x, side, squared); },
        [stored](const auto& x, Side side, bool squared) {
          return stored->m ? timesModuli(*stored->m, x, side, squared) : x;
        },
        massDiagonal};
  }

 private:
  using Storage = MultiVecStorage<Scalar, MV>;
  using CommPtr = Teuchos::RCP<const Teuchos::Comm<int>>;

  /// Entry (i, j) is multiplied by weight(left[i], right[j]).
  template <class Item, class Weight>
  Pencil<F> weighted(const std::vector<Item>& left, const std::vector<Item>& right, const Weight& weight,
                     const Operator& forIdentity = {}) const {
    const auto make = [&](const OP& op, const DistributedRows<Scalar>& matrix, const CommPtr& /*comm*/) {
      const LocalRows<Scalar>& a = matrix.rows;
      const std::vector<Item> seen = withGhosts(matrix, right);
      HugeVector<Scalar> values(a.entries());
      for (int i = 0; i < a.rows; ++i) {
        for (std::size_t k = a.begin(i); k < a.end(i); ++k)
          values[k] = a.values[k] * narrow<Scalar>(weight(left[i], seen[a.column(k)]));
      }
      return Library::withValues(op, std::move(values));
    };
    return derived(make, forIdentity);
  }

  template <class Make>
  Pencil<F> derived(const Make& make, const Operator& forIdentity = {}) const {
    const StoredRows<Scalar> stored = rows();
    const Operator a = make(*a_, stored.a, stored.comm),
                   m = stored.m ? Operator(make(*m_, *stored.m, stored.comm)) : forIdentity;
    return pencilOf<Scalar, MV, OP>(a, m, true);
  }

  Operator a_;
  Operator m_;
};

template <class Library>
auto StoredEntries<Library>::of(const Operator& a, const Operator& m) -> std::shared_ptr<const Entries<F>> {
  const auto stored = Library::stored(*a, m.get());
  return stored ? std::make_shared<StoredEntries>(a, m, stored->a.rows.entries()) : nullptr;
}

}  // namespace Anasazi::detail
