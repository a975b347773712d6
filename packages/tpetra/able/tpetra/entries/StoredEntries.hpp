#pragma once

#include "able/adapter/OperatorMap.hpp"
#include "able/tpetra/entries/FreeUnknowns.hpp"
#include "able/tpetra/entries/Scaling.hpp"

namespace Anasazi::detail {

/// The entries of a library that stores compressed rows. It names its types Scalar, MV and OP, and has
///   stored(a, m)            the StoredRows, if both operators have entries
///   withValues(op, values)  an operator on the same pattern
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
    return derived([&](const OP& op, const DistributedRows<Scalar>& matrix, const CommPtr& /*comm*/) {
      return Library::withValues(op, scaledValues(matrix, left, right));
    });
  }

  Pencil<F> restricted(const std::vector<int>& kept) const override {
    return derived([&](const OP& /*op*/, const DistributedRows<Scalar>& matrix, const CommPtr& comm) {
      return Library::fromRows(submatrix(matrix, kept, *comm), comm);
    });
  }

  std::optional<std::vector<double>> balancingScales(bool always) const override {
    return balancingScalesOf(rows(), always);
  }
  FixedRows fixedRows() const override { return findFixedRows(rows()); }

  std::vector<double> absoluteProduct(const std::vector<double>& x, double modulus) const override {
    const StoredRows<Scalar> stored = rows();
    std::vector<double> sum = timesModuli(stored.a, x);
    const std::vector<double> weighted = stored.m ? timesModuli(*stored.m, x) : x;
    for (int i = 0; i < count(sum); ++i) sum[i] += modulus * weighted[i];
    return sum;
  }

  double typicalRowNorm() const override {
    const StoredRows<Scalar> stored = rows();
    return medianRowNorm(stored.a.rows, *stored.comm) /
           (stored.m ? medianRowNorm(stored.m->rows, *stored.comm) : 1);
  }

 private:
  using Storage = MultiVecStorage<Scalar, MV>;
  using CommPtr = Teuchos::RCP<const Teuchos::Comm<int>>;

  template <class Make>
  Pencil<F> derived(const Make& make) const {
    const StoredRows<Scalar> stored = rows();
    const Operator a = make(*a_, stored.a, stored.comm),
                   m = stored.m ? Operator(make(*m_, *stored.m, stored.comm)) : Operator();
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
