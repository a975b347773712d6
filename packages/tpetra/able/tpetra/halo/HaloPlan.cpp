#include "able/tpetra/halo/HaloPlan.hpp"

#include <TpetraCore_config.h>

#ifdef HAVE_TPETRACORE_MPI
#include <Teuchos_DefaultMpiComm.hpp>
#endif

namespace Anasazi::detail {

#ifdef HAVE_TPETRACORE_MPI

struct HaloPlan::Messages {
  struct Neighbour {
    int rank;
    std::size_t first;
    std::size_t rows;
  };

  static std::vector<Neighbour> neighbours(const std::vector<int>& counts) {
    std::vector<Neighbour> found;
    std::size_t first = 0;
    for (std::size_t rank = 0; rank < counts.size(); first += counts[rank++]) {
      if (counts[rank] > 0)
        found.push_back({static_cast<int>(rank), first, static_cast<std::size_t>(counts[rank])});
    }
    return found;
  }

  void post(const std::vector<Neighbour>& to, const void* sent, const std::vector<Neighbour>& from,
            void* received, std::size_t bytesPerRow) {
    MPI_Request* request = requests.data();
    for (const Neighbour& source : from) {
      MPI_Irecv(static_cast<char*>(received) + source.first * bytesPerRow,
                static_cast<int>(source.rows * bytesPerRow), MPI_BYTE, source.rank, 0, comm, request++);
    }
    for (const Neighbour& target : to) {
      MPI_Isend(static_cast<const char*>(sent) + target.first * bytesPerRow,
                static_cast<int>(target.rows * bytesPerRow), MPI_BYTE, target.rank, 0, comm, request++);
    }
  }

  MPI_Comm comm = MPI_COMM_NULL;  // a duplicate, so that no message can meet one of the user's
  std::vector<Neighbour> sources;
  std::vector<Neighbour> targets;
  std::vector<MPI_Request> requests;
};

HaloPlan::HaloPlan(const Teuchos::Comm<int>& comm, std::vector<int> owners, std::vector<int> rows)
    : owners_(std::move(owners)), ownersRows_(std::move(rows)) {
  if (comm.getSize() == 1) return;
  messages_ = std::make_unique<Messages>();
  Messages& m = *messages_;
  MPI_Comm_dup(Teuchos::getRawMpiComm(comm), &m.comm);
  std::vector<int> needed(comm.getSize()), owed(comm.getSize());
  for (const int owner : owners_) ++needed[owner];
  MPI_Alltoall(needed.data(), 1, MPI_INT, owed.data(), 1, MPI_INT, m.comm);
  m.sources = Messages::neighbours(needed);
  m.targets = Messages::neighbours(owed);
  m.requests.resize(m.sources.size() + m.targets.size());
  if (!m.targets.empty()) sentRows_.resize(m.targets.back().first + m.targets.back().rows);
  m.post(m.sources, ownersRows_.data(), m.targets, sentRows_.data(), sizeof(int));
  finish();
}

HaloPlan::~HaloPlan() {
  int finalized = 1;
  if (messages_) MPI_Finalized(&finalized);
  if (finalized == 0) MPI_Comm_free(&messages_->comm);
}

void HaloPlan::start(const void* sent, void* received, std::size_t bytesPerRow) {
  if (messages_) messages_->post(messages_->targets, sent, messages_->sources, received, bytesPerRow);
}

void HaloPlan::startReverse(const void* sent, void* received, std::size_t bytesPerRow) {
  if (messages_) messages_->post(messages_->sources, sent, messages_->targets, received, bytesPerRow);
}

void HaloPlan::finish() {
  if (messages_)
    MPI_Waitall(static_cast<int>(messages_->requests.size()), messages_->requests.data(),
                MPI_STATUSES_IGNORE);
}

#else

struct HaloPlan::Messages {};
HaloPlan::HaloPlan(const Teuchos::Comm<int>&, std::vector<int>, std::vector<int>) {}
HaloPlan::~HaloPlan() = default;
void HaloPlan::start(const void*, void*, std::size_t) {}
void HaloPlan::startReverse(const void*, void*, std::size_t) {}
void HaloPlan::finish() {}

#endif

}  // namespace Anasazi::detail
