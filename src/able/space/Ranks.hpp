#pragma once

#include <exception>
#include <functional>
#include <optional>

#include "able/dense/Bytes.hpp"
#include "able/space/Distribution.hpp"

namespace Anasazi::detail {

/// The ranks that share the vectors of a solve.
///
/// An exception on one of them must not leave the others waiting in a reduction. So that rank holds it back,
/// and keeps in step until the next vote. There it throws it, and the others throw AbleOperatorError.
class Ranks {
 public:
  /// Collective. Whether the argument is true on some rank.
  using Vote = std::function<bool(bool)>;

  /// `makeVote` is called only if there may be several ranks, and the distribution hides them.
  Ranks(Distribution distribution, std::int64_t length, const std::function<Vote()>& makeVote);

  /// Collective: one broadcast. Overwrites results of LAPACK with the first rank's. Ranks whose libraries
  /// differ in the last bit then still take the same decisions. A hidden communicator allows none.
  void agreeOn(const std::vector<Bytes>& results) const;

  /// Collective. The same for one result.
  template <class Result>
  Result agreed(Result result) const {
    agreeOn(result.bytes());
    return result;
  }

  template <class F>
  Matrix<F> agreed(Matrix<F> result) const {
    agreeOn({result});
    return result;
  }

  /// Collective: one reduction. Sums arrays of double over the ranks. The communicator must not be hidden.
  void sum(const std::vector<Bytes>& shares) const;

  /// Collective. The same for one number.
  double total(double own) const {
    std::vector<double> share{own};
    sum({share});
    return share.front();
  }

  /// Does the work, and holds back what it throws.
  template <class Work>
  void attempt(const Work& work) {
    try {
      work();
    } catch (...) {
      if (!heldBack_) heldBack_ = std::current_exception();
    }
  }

  bool holdsBack() const { return bool(heldBack_); }

  /// Collective. Whether `own` is true on some rank. All throw if one holds back an exception.
  bool any(bool own);

  /// Collective. All throw if one holds back an exception.
  void settle() { any(false); }

  /// Collective. All throw if the work throws on one.
  template <class Work>
  void together(const Work& work) {
    attempt(work);
    settle();
  }

  /// The last settle(). A vote through vectors cannot hear a rank without rows, which now throws alone.
  void finish();

  /// Collective. All throw AbleMemoryError if vectors with that many bytes in a row exceed the memory of a
  /// node or a device. The system may grant more than it has, and kill the process later.
  void requireRoom(double bytesPerRow);

  /// Collective. All throw AbleMemoryError if the work throws on one.
  void allocate(const std::function<void()>& work);

 private:
  bool vote(bool own) const;
  double mostBytesPerRow() const;

  Distribution distribution_;
  std::int64_t length_;
  Vote throughVectors_;
  std::exception_ptr heldBack_;
  std::optional<double> mostBytesPerRow_;
};

}  // namespace Anasazi::detail
