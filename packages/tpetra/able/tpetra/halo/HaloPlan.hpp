#pragma once

#include <Teuchos_Comm.hpp>
#include <cstddef>
#include <memory>
#include <vector>

namespace Anasazi::detail {

/// Who sends which rows to whom. An exchange allocates nothing, and involves only neighbours.
/// Tpetra::Import will not do: it allocates, and works on column-major vectors.
class HaloPlan {
 public:
  /// Collective. Ghost g is row `rows[g]` of rank `owners[g]`, and the owners come in rising order.
  HaloPlan(const Teuchos::Comm<int>& comm, std::vector<int> owners, std::vector<int> rows);
  ~HaloPlan();
  HaloPlan(const HaloPlan&) = delete;
  HaloPlan& operator=(const HaloPlan&) = delete;

  /// The rows of this rank that others need, in the order of the send buffer.
  const std::vector<int>& sentRows() const { return sentRows_; }

  /// The owner of each ghost.
  const std::vector<int>& owners() const { return owners_; }

  /// The ghost's row on its owner.
  const std::vector<int>& ownersRows() const { return ownersRows_; }

  /// After finish(), the receive buffer holds the ghosts in their order.
  void start(const void* sent, void* received, std::size_t bytesPerRow);

  /// The other way: a number for each ghost goes to its owner, which gets them in the order of sentRows().
  void startReverse(const void* sent, void* received, std::size_t bytesPerRow);
  void finish();

 private:
  struct Messages;

  std::vector<int> owners_;
  std::vector<int> ownersRows_;
  std::vector<int> sentRows_;
  std::unique_ptr<Messages> messages_;  // null on one rank
};

}  // namespace Anasazi::detail
