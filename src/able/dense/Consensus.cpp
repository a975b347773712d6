#include "able/dense/Consensus.hpp"

#include <algorithm>
#include <utility>

namespace Anasazi::detail {
namespace {

thread_local const Consensus* current = nullptr;

}  // namespace

Consensus::Consensus(Broadcast broadcast)
    : broadcast_(std::move(broadcast)), outer_(std::exchange(current, this)) {}

Consensus::~Consensus() { current = outer_; }

void Consensus::agreeOn(std::initializer_list<Bytes> results) {
  if (current == nullptr || !current->broadcast_) return;
  std::vector<char> message;
  for (const Bytes& part : results)
    std::copy_n(static_cast<const char*>(part.start), part.size, std::back_inserter(message));
  current->broadcast_(message.data(), count(message));
  const char* next = message.data();
  for (const Bytes& part : results) {
    std::copy_n(next, part.size, static_cast<char*>(part.start));
    next += part.size;
  }
}

}  // namespace Anasazi::detail
