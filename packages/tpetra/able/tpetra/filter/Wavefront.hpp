#pragma once

#include <array>
#include <vector>

#include "able/tpetra/pattern/LocalRows.hpp"

namespace Anasazi::detail {

/// An order of work that makes several filter steps in one pass through memory.
///
/// A step overwrites the vectors of two steps before. So a tile of rows may take its next step as soon as the
/// tiles that it is coupled to have caught up with it, and it does so while they are still in the cache.
/// A tile that is d couplings away from another thread or rank can take d steps without them. It takes the
/// others afterwards, in lockstep.
class Wavefront {
 public:
  static constexpr int depth = 8;  ///< the steps of a pass

  struct Task {
    int step;  ///< in the pass
    int tile;
  };

  /// Other ranks read `sentRows`. The rows are shared evenly among `parts` threads.
  Wavefront(const Couplings& couplings, const std::vector<int>& sentRows, int parts);

  /// What a thread does on its own, in this order. A shorter pass leaves out the later steps.
  const std::vector<Task>& interior(int part) const { return parts_[part].interior; }

  /// What then remains of a step. It needs the step before from all threads.
  const std::vector<Task>& border(int part, int step) const { return parts_[part].border[step]; }

  /// The tiles that need fresh ghosts too. They come last, so that the others hide the messages.
  const std::vector<Task>& boundary(int part, int step) const { return parts_[part].boundary[step]; }

 private:
  struct Part {
    std::vector<Task> interior;
    std::array<std::vector<Task>, depth> border;
    std::array<std::vector<Task>, depth> boundary;
  };

  std::vector<Part> parts_;
};

}  // namespace Anasazi::detail
