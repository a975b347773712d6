#include "able/space/Ranks.hpp"

#include <Teuchos_CommHelpers.hpp>
#include <string>
#include <utility>

#include "AnasaziAbleErrors.hpp"
#include "able/space/Allocation.hpp"

namespace Anasazi::detail {
namespace {

std::vector<char> packed(const std::vector<Bytes>& parts) {
  std::vector<char> message;
  for (const Bytes& part : parts)
    std::copy_n(static_cast<const char*>(part.start), part.size, std::back_inserter(message));
  return message;
}

void unpack(const char* message, const std::vector<Bytes>& parts) {
  for (const Bytes& part : parts) {
    std::copy_n(message, part.size, static_cast<char*>(part.start));
    message += part.size;
  }
}

}  // namespace

Ranks::Ranks(Distribution distribution, std::int64_t length, const std::function<Vote()>& makeVote)
    : distribution_(std::move(distribution)), length_(length) {
  if (distribution_.comm.is_null() && placeInJob().ranks > 1) throughVectors_ = makeVote();
}

void Ranks::agreeOn(const std::vector<Bytes>& results) const {
  if (!distribution_.showsSeveralRanks()) return;
  std::vector<char> message = packed(results);
  Teuchos::broadcast(*distribution_.comm, 0, count(message), message.data());
  unpack(message.data(), results);
}

void Ranks::sum(const std::vector<Bytes>& shares) const {
  if (!distribution_.showsSeveralRanks()) return;
  const std::vector<char> message = packed(shares);
  std::vector<double> sums(message.size() / sizeof(double));
  Teuchos::reduceAll(*distribution_.comm, Teuchos::REDUCE_SUM, count(sums),
                     reinterpret_cast<const double*>(message.data()), sums.data());
  unpack(reinterpret_cast<const char*>(sums.data()), shares);
}

bool Ranks::vote(bool own) const {
  if (!distribution_.showsSeveralRanks()) return throughVectors_ ? throughVectors_(own) : own;
  int largest = 0;
  Teuchos::reduceAll(*distribution_.comm, Teuchos::REDUCE_MAX, own ? 1 : 0, Teuchos::outArg(largest));
  return largest != 0;
}

bool Ranks::any(bool own) {
  if (!vote(own || holdsBack())) return false;
  if (!vote(holdsBack())) return true;
  if (holdsBack()) std::rethrow_exception(std::exchange(heldBack_, nullptr));
  throw AbleOperatorError("an operator or a callback threw on another rank");
}

void Ranks::finish() {
  settle();
  if (holdsBack()) std::rethrow_exception(std::exchange(heldBack_, nullptr));
}

double Ranks::mostBytesPerRow() const {
  if (distribution_.comm.is_null())
    return physicalMemory() * placeInJob().ranks / static_cast<double>(length_);
  const auto rows = static_cast<double>(distribution_.ownRows);
  const double rowsOnNode = sumOnNode(*distribution_.comm, distribution_.deviceMemory ? 0 : rows);
  if (rows == 0) return infinity;
  return distribution_.deviceMemory ? *distribution_.deviceMemory / rows : physicalMemory() / rowsOnNode;
}

void Ranks::requireRoom(double bytesPerRow) {
  constexpr double fitsAnywhere = 1e8;  // bytes; it spares a small problem the search for its node's ranks
  if (bytesPerRow * static_cast<double>(length_) < fitsAnywhere) return;
  if (!mostBytesPerRow_) mostBytesPerRow_ = mostBytesPerRow();
  if (any(bytesPerRow > *mostBytesPerRow_)) {
    throw AbleMemoryError("the solver's vectors exceed the memory of a node or a device; use more nodes");
  }
}

void Ranks::allocate(const std::function<void()>& work) {
  std::optional<std::string> failure;
  try {
    work();
  } catch (const std::exception& error) {  // Kokkos reports a failed allocation as a runtime_error
    failure = error.what();
  }
  if (any(failure.has_value()) || failure) {
    throw AbleMemoryError("there is no memory for more vectors " +
                          (failure ? "(" + *failure + ")" : "on another rank") + "; use more nodes");
  }
}

}  // namespace Anasazi::detail
