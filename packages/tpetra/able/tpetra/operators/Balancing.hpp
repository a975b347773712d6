#pragma once

#include <Teuchos_CommHelpers.hpp>

#include "able/adapter/EntryKernels.hpp"
#include "able/balance/Balancing.hpp"
#include "able/tpetra/operators/Entries.hpp"
#include "able/tpetra/operators/FusedCrsOperator.hpp"

namespace Anasazi::detail {

/// Balances a stored matrix. For a pencil it balances diag(‖rows of M‖)⁻¹ A, which stands for M⁻¹ A.
template <class Crs>
class CrsBalancing {
 public:
  using Scalar = typename Crs::scalar_type;
  using MV = VectorsOf<Crs>;
  using OP = Tpetra::Operator<Scalar, typename Crs::local_ordinal_type, typename Crs::global_ordinal_type,
                              typename Crs::node_type>;

  static std::optional<Balanced<MV, OP>> balance(const OP& a, const OP* m, bool always);

 private:
  using Numbers = std::vector<double>;

  static MV vectorOf(const Teuchos::RCP<const typename Crs::map_type>& map, const Numbers& numbers);
  static Numbers numbersOf(const MV& x);
  static Numbers atColumns(const Crs& matrix, const Numbers& atRows);
  static LineSquares squaresOf(const Crs& matrix, const Numbers& weights, const Numbers& d);
  static Teuchos::RCP<const OP> scaled(const Crs& matrix, const Numbers& d);
};

template <class Crs>
auto CrsBalancing<Crs>::vectorOf(const Teuchos::RCP<const typename Crs::map_type>& map,
                                 const Numbers& numbers) -> MV {
  MV x(map, 1);
  const auto entries = x.getLocalViewHost(Tpetra::Access::ReadWrite);
  for (int i = 0; i < count(numbers); ++i) entries(i, 0) = narrow<Scalar>(numbers[i]);
  return x;
}

template <class Crs>
auto CrsBalancing<Crs>::numbersOf(const MV& x) -> Numbers {
  const auto entries = x.getLocalViewHost(Tpetra::Access::ReadOnly);
  Numbers numbers(x.getLocalLength());
  for (int i = 0; i < count(numbers); ++i) numbers[i] = std::real(static_cast<Scalar>(entries(i, 0)));
  return numbers;
}

template <class Crs>
auto CrsBalancing<Crs>::atColumns(const Crs& matrix, const Numbers& atRows) -> Numbers {
  const auto importer = matrix.getCrsGraph()->getImporter();
  if (importer.is_null()) return atRows;
  MV seen(matrix.getColMap(), 1);
  seen.doImport(vectorOf(matrix.getDomainMap(), atRows), *importer, Tpetra::INSERT);
  return numbersOf(seen);
}

template <class Crs>
LineSquares CrsBalancing<Crs>::squaresOf(const Crs& matrix, const Numbers& weights, const Numbers& d) {
  const auto importer = matrix.getCrsGraph()->getImporter();
  const Numbers right = atColumns(matrix, d);
  LineSquares squares{Numbers(d.size()), Numbers(right.size())};
  const auto local = matrix.getLocalMatrixHost();
  for (int i = 0; i < count(d); ++i) {
    const double left = weights[i] / d[i];
    double sum = 0;
    for (auto k = local.graph.row_map(i); k < local.graph.row_map(i + 1); ++k) {
      const auto j = local.graph.entries(k);
      const double square =
          std::norm(FieldOf<Scalar>(static_cast<Scalar>(local.values(k))) * (left * right[j]));
      sum += square;
      squares.columns[j] += square;
    }
    squares.rows[i] = sum;
  }
  if (importer.is_null()) return squares;
  MV sums(matrix.getDomainMap(), 1);
  sums.doExport(vectorOf(matrix.getColMap(), squares.columns), *importer, Tpetra::ADD);
  return {squares.rows, numbersOf(sums)};
}

template <class Crs>
auto CrsBalancing<Crs>::scaled(const Crs& matrix, const Numbers& d) -> Teuchos::RCP<const OP> {
  const Numbers right = atColumns(matrix, d);
  const auto local = matrix.getLocalMatrixHost();
  const typename Crs::local_matrix_device_type::values_type values("Able::balanced", local.values.extent(0));
  const auto onHost = Kokkos::create_mirror_view(values);
  for (int i = 0; i < count(d); ++i) {
    for (auto k = local.graph.row_map(i); k < local.graph.row_map(i + 1); ++k)
      onHost(k) = static_cast<Scalar>(local.values(k)) * narrow<Scalar>(right[local.graph.entries(k)] / d[i]);
  }
  Kokkos::deep_copy(values, onHost);
  const auto copy = Teuchos::rcp(new Crs(matrix.getCrsGraph(), values));
  copy->fillComplete(matrix.getDomainMap(), matrix.getRangeMap());
  return copy;
}

template <class Crs>
auto CrsBalancing<Crs>::balance(const OP& a, const OP* m, bool always) -> std::optional<Balanced<MV, OP>> {
  const auto stored = [&](const OP& op) {
    const Teuchos::RCP<const Crs> matrix = entriesOf(op);
    const bool usable =
        !matrix.is_null() && isFusable(*matrix) && matrix->getRowMap()->isSameAs(*a.getDomainMap());
    return usable ? matrix : Teuchos::null;
  };
  const Teuchos::RCP<const Crs> matrix = stored(a), mass = m != nullptr ? stored(*m) : Teuchos::null;
  if (matrix.is_null() || (m != nullptr && mass.is_null())) return std::nullopt;
  const auto sumOverRanks = [&](double own) {
    double sum = 0;
    Teuchos::reduceAll(*matrix->getComm(), Teuchos::REDUCE_SUM, own, Teuchos::outArg(sum));
    return sum;
  };
  const int rows = localSize(*matrix->getRowMap());
  Numbers weights(rows, 1);
  if (!mass.is_null()) {
    weights = squaresOf(*mass, weights, weights).rows;
    // A constraint has no scale of its own. Such a pencil is factorised, and equilibrated for that.
    const bool constrained = sumOverRanks(std::count(weights.begin(), weights.end(), 0.0)) > 0;
    if (constrained && !always) return std::nullopt;
    for (double& weight : weights) weight = constrained ? 1 : 1 / std::sqrt(weight);
  }
  const auto d = balancingScales(
      rows, [&](const Numbers& scales) { return squaresOf(*matrix, weights, scales); }, sumOverRanks, always);
  if (!d) return std::nullopt;
  const auto scale = [d](MV& x, bool inverse) {
    const auto entries = x.getLocalViewHost(Tpetra::Access::ReadWrite);
    for (std::size_t j = 0; j < x.getNumVectors(); ++j) {
      for (int i = 0; i < count(*d); ++i)
        entries(i, j) *= static_cast<typename Crs::mag_type>(inverse ? 1 / (*d)[i] : (*d)[i]);
    }
  };
  return Balanced<MV, OP>{scaled(*matrix, *d), mass.is_null() ? Teuchos::null : scaled(*mass, *d), scale};
}

}  // namespace Anasazi::detail
