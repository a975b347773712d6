#include "able/sparse/Gatherer.hpp"

#include <Teuchos_CommHelpers.hpp>
#include <numeric>

#include "AnasaziAbleErrors.hpp"

#ifdef HAVE_TEUCHOS_MPI
#include <Teuchos_DefaultMpiComm.hpp>
#endif

namespace Anasazi::detail {
namespace {

void copyBytes(const void* source, void* target, std::size_t bytes) {
  std::copy_n(static_cast<const char*>(source), bytes, static_cast<char*>(target));
}

#ifdef HAVE_TEUCHOS_MPI
/// Counts in bytes could overflow.
struct ItemType {
  explicit ItemType(int size) {
    MPI_Type_contiguous(size, MPI_BYTE, &type);
    MPI_Type_commit(&type);
  }
  ItemType(const ItemType&) = delete;
  ItemType& operator=(const ItemType&) = delete;
  ~ItemType() { MPI_Type_free(&type); }

  MPI_Datatype type = MPI_DATATYPE_NULL;
};
#endif

}  // namespace

Gatherer::Gatherer(Teuchos::RCP<const Teuchos::Comm<int>> comm, std::size_t own)
    : comm_(std::move(comm)),
      own_(static_cast<int>(own)),
      counts_(comm_->getSize()),
      starts_(comm_->getSize() + 1) {
  Teuchos::gather(&own_, 1, counts_.data(), 1, 0, *comm_);
  std::partial_sum(counts_.begin(), counts_.end(), starts_.begin() + 1);
}

void Gatherer::onFirstRank(const std::function<void()>& step) const {
  int exhausted = 0;
  try {
    if (comm_->getRank() == 0) step();
  } catch (const std::bad_alloc&) {
    exhausted = 1;
  }
  Teuchos::broadcast(*comm_, 0, 1, &exhausted);
  if (exhausted != 0)
    throw AbleMemoryError(R"(the factorisation ran out of memory; use more nodes, or the "Solver" belos)");
}

void Gatherer::gather(const void* own, void* all, int itemSize) const {
  if (comm_->getSize() == 1) return copyBytes(own, all, static_cast<std::size_t>(own_) * itemSize);
#ifdef HAVE_TEUCHOS_MPI
  const ItemType item(itemSize);
  MPI_Gatherv(own, own_, item.type, all, counts_.data(), starts_.data(), item.type, 0,
              Teuchos::getRawMpiComm(*comm_));
#endif
}

void Gatherer::scatter(const void* all, void* own, int itemSize) const {
  if (comm_->getSize() == 1) return copyBytes(all, own, static_cast<std::size_t>(own_) * itemSize);
#ifdef HAVE_TEUCHOS_MPI
  const ItemType item(itemSize);
  MPI_Scatterv(all, counts_.data(), starts_.data(), item.type, own, own_, item.type, 0,
               Teuchos::getRawMpiComm(*comm_));
#endif
}

SerialPattern gatherPattern(const SparsePattern& pattern) {
  const Gatherer rows(pattern.comm, pattern.rows()), entries(pattern.comm, pattern.columns.size());
  std::vector<int> lengths(pattern.rows());
  for (int i = 0; i < pattern.rows(); ++i) lengths[i] = pattern.rowStart[i + 1] - pattern.rowStart[i];
  SerialPattern whole{rows.gathered(lengths),
                      entries.gathered(std::vector<int>(pattern.columns.begin(), pattern.columns.end()))};
  rows.onFirstRank([&] {
    whole.rowStart.insert(whole.rowStart.begin(), 0);
    std::partial_sum(whole.rowStart.begin(), whole.rowStart.end(), whole.rowStart.begin());
  });
  return whole;
}

}  // namespace Anasazi::detail
