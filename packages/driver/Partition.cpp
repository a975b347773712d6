#include "Partition.hpp"

#include "Bisection.hpp"
#include "able/space/Allocation.hpp"
#include "able/space/RandomStream.hpp"
#include "able/tpetra/halo/Collectives.hpp"
#include "able/tpetra/pattern/Locality.hpp"
#include "able/tpetra/pattern/Reordering.hpp"

namespace Anasazi::detail {
namespace {

Share ownShare(const Teuchos::Comm<int>& comm) { return {comm.getRank(), comm.getSize()}; }

/// Collective. Whether a quarter of the entries read other ranks, and the first rank can hold the graph.
bool callsForPartition(const SparseRows& a, const Teuchos::Comm<int>& comm) {
  constexpr std::int64_t smallest = 5000;  // rows; under that, a solve is over at once
  constexpr double bytesPerEntry = 40;     // in Scotch too
  if (comm.getSize() == 1 || a.globalRows < smallest || a.globalRows > std::numeric_limits<int>::max())
    return false;
  const std::int64_t first = ownShare(comm).first(a.globalRows), last = first + a.rows();
  const auto remote = std::count_if(a.columns.begin(), a.columns.end(),
                                    [&](std::int64_t j) { return j < first || j >= last; });
  const long long entries = sumOverRanks(comm, static_cast<long long>(a.columns.size()));
  const bool scattered = 4 * sumOverRanks(comm, static_cast<long long>(remote)) > entries;
  const bool sparse = entries / a.globalRows < a.globalRows / 16;
  const bool fits = entries < std::numeric_limits<int>::max() / 2 &&
                    bytesPerEntry * static_cast<double>(entries) < physicalMemory();
  return onAllRanks(comm, scattered && sparse && fits);
}

/// Collective. The pattern without its diagonal, on the first rank. `symmetric` comes from a checksum.
Pattern gatherGraph(const SparseRows& a, const Teuchos::Comm<int>& comm, bool& symmetric) {
  const auto first = static_cast<int>(ownShare(comm).first(a.globalRows));
  HugeVector<int> lengths(a.rows()), edges(a.columns.size());
  unsigned long long imbalance = 0;
  int size = 0;
  for (int i = first; i < first + a.rows(); ++i) {
    const int start = size;
    for (std::size_t k = a.rowStart[i - first]; k < a.rowStart[i - first + 1]; ++k) {
      const auto j = static_cast<int>(a.columns[k]);
      const auto pair =
          static_cast<std::uint64_t>(std::min(i, j)) << 32 | static_cast<std::uint64_t>(std::max(i, j));
      imbalance += RandomStream(pair).nextSeed() * static_cast<std::uint64_t>(int{i < j} - int{j < i});
      edges[size] = j;
      size += int{i != j};
    }
    lengths[i - first] = size - start;
  }
  symmetric = sumOverRanks(comm, imbalance) == 0;
  const auto gather = [&](const HugeVector<int>& items, int number) {
    std::vector<int> counts(comm.getSize());
    counts[0] = number;
    return allToAll(comm, items, counts);
  };
  lengths = gather(lengths, a.rows());
  HugeVector<std::size_t> rowStart(lengths.size() + 1, 0);
  for (std::size_t i = 0; i < lengths.size(); ++i) rowStart[i + 1] = rowStart[i] + lengths[i];
  Pattern graph;
  graph.rows = graph.storedColumns = count(lengths);
  graph.rowStart = graph.keep(std::move(rowStart));
  graph.columns = graph.keep(gather(edges, size));
  return graph;
}

/// Numbers the vertices share by share. A part's surplus over its even share fills the gaps of the others.
Permutation numberByPart(Permutation part, int ranks) {
  std::vector<std::int64_t> room(ranks), next(ranks);
  for (int rank = 0; rank < ranks; ++rank) {
    room[rank] = Share{rank, ranks}.size(count(part));
    next[rank] = Share{rank, ranks}.first(count(part));
  }
  for (int& rank : part) rank = room[rank] > 0 ? (--room[rank], rank) : -1;
  int unfilled = 0;
  for (int& rank : part) {
    if (rank < 0) {
      while (room[unfilled] == 0) ++unfilled;
      --room[rank = unfilled];
    }
    rank = static_cast<int>(next[rank]++);
  }
  return part;
}

}  // namespace

std::optional<Partition> Partition::of(const SparseRows& matrix, const CommPtr& comm) {
  if (!callsForPartition(matrix, *comm)) return std::nullopt;
  bool symmetric = false;
  const Pattern graph = gatherGraph(matrix, *comm, symmetric);
  Permutation position;
  onFirstRank(*comm, [&] {
    if (!hasSmallSeparators(graph)) return;
    position = numberByPart(bisectRecursively(symmetric ? graph : symmetrized(graph), comm->getSize()),
                            comm->getSize());
  });
  if (!onAllRanks(*comm, comm->getRank() > 0 || !position.empty())) return std::nullopt;
  position.resize(matrix.globalRows);
  Teuchos::broadcast(*comm, 0, count(position), position.data());
  return Partition(comm, std::move(position));
}

Partition::Partition(CommPtr comm, Permutation position)
    : comm_(std::move(comm)), position_(std::move(position)), counts_(comm_->getSize()) {
  const Share share = ownShare(*comm_);
  const std::int64_t order = count(position_);
  std::vector<int> owners(share.size(order)), next(counts_.size());
  for (int i = 0; i < count(owners); ++i)
    ++counts_[owners[i] = share.owner(position_[share.first(order) + i], order)];
  std::exclusive_scan(counts_.begin(), counts_.end(), next.begin(), 0);
  leaving_.resize(owners.size());
  for (int i = 0; i < count(owners); ++i) leaving_[next[owners[i]]++] = i;
}

SparseRows Partition::redistribute(SparseRows rows, bool renumberColumns) const {
  HugeVector<std::size_t> lengths(leaving_.size());
  std::vector<int> entries(counts_.size());
  for (int rank = 0, k = 0; rank < count(counts_); ++rank) {
    for (const int end = k + counts_[rank]; k < end; ++k) {
      lengths[k] = rows.rowStart[leaving_[k] + 1] - rows.rowStart[leaving_[k]];
      entries[rank] += static_cast<int>(lengths[k]);
    }
  }
  std::vector<std::size_t> rowStart{0};
  for (const std::size_t length : allToAll(*comm_, lengths, counts_))
    rowStart.push_back(rowStart.back() + length);

  const std::vector<int> arriving = exchangeCounts(*comm_, entries);
  const auto exchange = [&](auto& items) {
    using Item = typename std::decay_t<decltype(items)>::value_type;
    HugeVector<Item> packed(items.size());
    Item* next = packed.data();
    for (const int i : leaving_)
      next = std::copy(items.data() + rows.rowStart[i], items.data() + rows.rowStart[i + 1], next);
    if (items.capacity() < rowStart.back()) items = std::vector<Item>();  // before a larger one is allocated
    items.resize(rowStart.back());
    exchangeItems(*comm_, sizeof(Item), packed.data(), entries, items.data(), arriving);
  };
  for (std::size_t k = 0; renumberColumns && k < rows.columns.size(); ++k)
    rows.columns[k] = position_[rows.columns[k]];
  exchange(rows.columns);
  exchange(rows.real);
  if (rows.complex) exchange(rows.imaginary);
  rows.rowStart = std::move(rowStart);
  rows.sortColumns();
  return rows;
}

Matrix<Complex> Partition::restore(const Matrix<Complex>& x) const {
  const std::vector<int> returning = exchangeCounts(*comm_, counts_);
  Matrix<Complex> restored(x.rows(), x.cols());
  Points column(x.rows());
  for (int j = 0; j < x.cols(); ++j) {
    exchangeItems(*comm_, sizeof(Complex), x.data() + static_cast<std::size_t>(j) * x.rows(), returning,
                  column.data(), counts_);
    for (int k = 0; k < x.rows(); ++k) restored(leaving_[k], j) = column[k];
  }
  return restored;
}

}  // namespace Anasazi::detail
