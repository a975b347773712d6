#pragma once

#include <Tpetra_Import_Util2.hpp>

#include "able/tpetra/entries/StoredEntries.hpp"
#include "able/tpetra/operators/Entries.hpp"
#include "able/tpetra/operators/Extraction.hpp"

namespace Anasazi::detail {

/// The entries of a host view, which it keeps alive.
template <class Entry, class View>
struct HeldTall : Tall<Entry> {
  explicit HeldTall(View held)
      : Tall<Entry>{reinterpret_cast<Entry*>(held.data()), held.stride(1), held.extent_int(0),
                    held.extent_int(1)},
        view(std::move(held)) {}

  View view;
};

/// Tpetra, as StoredEntries needs it.
template <class Crs>
struct CrsLibrary {
  using Scalar = typename Crs::scalar_type;
  using LO = typename Crs::local_ordinal_type;
  using GO = typename Crs::global_ordinal_type;
  using MV = Tpetra::MultiVector<Scalar, LO, GO, typename Crs::node_type>;
  using OP = Tpetra::Operator<Scalar, LO, GO, typename Crs::node_type>;

  static std::optional<StoredRows<Scalar>> stored(const OP& a, const OP* m) {
    const auto rowsOf = [&](const OP& op) {
      const Teuchos::RCP<const Crs> matrix = entriesOf(op);
      const bool usable =
          !matrix.is_null() && isFusable(*matrix) && listSameIndices(*matrix->getRowMap(), *a.getDomainMap());
      return usable ? std::optional(extractRows(*matrix)) : std::nullopt;
    };
    auto first = rowsOf(a), second = first && m != nullptr ? rowsOf(*m) : std::nullopt;
    if (!first || (m != nullptr && !second)) return std::nullopt;
    return StoredRows<Scalar>{a.getDomainMap()->getComm(), std::move(*first), std::move(second)};
  }

  static Teuchos::RCP<const OP> withValues(const OP& op, const HugeVector<Scalar>& values) {
    using Values = typename Crs::local_matrix_device_type::values_type;
    const Values copy(Kokkos::view_alloc(std::string("Able::values"), Kokkos::WithoutInitializing),
                      values.size());
    const auto onHost = Kokkos::create_mirror_view(copy);
    std::copy(values.begin(), values.end(), reinterpret_cast<Scalar*>(onHost.data()));
    Kokkos::deep_copy(copy, onHost);
    const Teuchos::RCP<const Crs> given = entriesOf(op);
    const auto matrix = Teuchos::rcp(new Crs(given->getCrsGraph(), copy));
    matrix->fillComplete(given->getDomainMap(), given->getRangeMap());
    return matrix;
  }

  static Teuchos::RCP<const OP> diagonal(const OP& op, const HugeVector<Scalar>& values) {
    const auto map = op.getDomainMap();
    const auto matrix = Teuchos::rcp(new Crs(map, map, 1));
    for (LO i = 0; i < static_cast<LO>(values.size()); ++i) matrix->insertLocalValues(i, 1, &values[i], &i);
    matrix->fillComplete(map, map);
    return matrix;
  }

  /// The rows are numbered from 0, rank after rank.
  static Teuchos::RCP<const Crs> fromRows(const DistributedRows<Scalar>& matrix,
                                          const Teuchos::RCP<const Teuchos::Comm<int>>& comm) {
    using Map = typename Crs::map_type;
    const LocalRows<Scalar>& a = matrix.rows;
    const std::vector<std::int64_t> numbers = globalColumns(matrix, *comm);
    Teuchos::Array<GO> columns(numbers.begin(), numbers.begin() + a.rows);
    columns.insert(columns.end(), numbers.begin() + a.firstGhost(), numbers.end());
    const auto unknownSize = Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid();
    const auto map = Teuchos::rcp(new Map(unknownSize, static_cast<std::size_t>(a.rows), 0, comm));
    const auto columnMap = Teuchos::rcp(new Map(unknownSize, columns().getConst(), 0, comm));

    Teuchos::ArrayRCP<std::size_t> starts(a.rows + 1, 0);
    Teuchos::ArrayRCP<LO> indices(a.entries());
    Teuchos::ArrayRCP<Scalar> values(a.entries());
    for (int i = 0; i < a.rows; ++i) starts[i + 1] = a.end(i);
    for (std::size_t k = 0; k < a.entries(); ++k) {
      indices[k] = a.column(k) < a.rows ? a.column(k) : a.column(k) - a.firstGhost() + a.rows;
      values[k] = a.values[k];
    }
    Tpetra::Import_Util::sortCrsEntries(starts(), indices(), values());
    const auto result = Teuchos::rcp(new Crs(map, columnMap, starts, indices, values));
    result->expertStaticFillComplete(map, map);
    return result;
  }

  static Teuchos::RCP<MV> vectorsFor(const OP& op, int width) {
    return Teuchos::rcp(new MV(op.getDomainMap(), width));
  }

  static auto read(const MV& x) { return held<const Scalar>(x.getLocalViewHost(Tpetra::Access::ReadOnly)); }
  static auto write(MV& x) { return held<Scalar>(x.getLocalViewHost(Tpetra::Access::ReadWrite)); }

 private:
  template <class Entry, class View>
  static HeldTall<Entry, View> held(View view) {
    return HeldTall<Entry, View>(std::move(view));
  }
};

}  // namespace Anasazi::detail
