#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "able/method/search/Sizes.hpp"
#include "able/parameters/Options.hpp"

namespace Anasazi::detail {

/// What "Num Blocks" and "Maximum Basis Size" allow. Every basis of a solve gets its size from here.
class BasisLimit {
 public:
  BasisLimit(const Options& options, int nev);

  /// The most vectors of a basis.
  int vectors() const { return vectors_; }

  /// The nearest sizes that are allowed, and that leave the block some steps in each cycle.
  Sizes fit(Sizes wish) const;

  /// The next size of a basis that is too narrow. It is the same one at the limit.
  int widened(int basis) const;

  /// Whether a search for that many values has room for a pair and a step.
  bool holds(int nev) const { return nev + 3 <= vectors_; }
  bool admitsWholeSpace(std::int64_t dimension) const { return !fixed_ && dimension <= vectors_; }

  /// There is one if the parameters leave no room for the wanted vectors, so that the limit had to be raised.
  const std::optional<std::string>& warning() const { return warning_; }

 private:
  int nev_;
  bool fixed_;  // "Num Blocks" is the size itself, and not just a bound
  int vectors_;
  std::optional<std::string> warning_;
};

}  // namespace Anasazi::detail
