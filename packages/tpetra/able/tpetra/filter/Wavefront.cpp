#include "able/tpetra/filter/Wavefront.hpp"

#include <algorithm>
#include <cstdint>

namespace Anasazi::detail {
namespace {

struct Tile {
  int part = 0;
  bool readsGhosts = false;
  int freeSteps = Wavefront::depth;  // that it can take without other threads and ranks
  std::vector<int> neighbours;       // either reads the other; one may be listed twice
};

/// The tiles with their neighbours. Those that read ghosts have no free steps.
std::vector<Tile> coupledTiles(const Couplings& couplings) {
  std::vector<Tile> tiles(couplings.size());
  for (int reader = 0; reader < static_cast<int>(tiles.size()); ++reader) {
    for (const int other : couplings[reader]) {
      if (other == ghostTile) {
        tiles[reader].readsGhosts = true;
        tiles[reader].freeSteps = 0;
      } else if (other != reader) {
        tiles[reader].neighbours.push_back(other);
        tiles[other].neighbours.push_back(reader);
      }
    }
  }
  return tiles;
}

void limitFreeSteps(std::vector<Tile>& tiles) {
  for (int round = 0; round < Wavefront::depth; ++round) {
    for (Tile& tile : tiles) {
      for (const int other : tile.neighbours) {
        const int limit = tiles[other].part == tile.part ? tiles[other].freeSteps + 1 : 0;
        tile.freeSteps = std::min(tile.freeSteps, limit);
      }
    }
  }
}

/// Calls take(tile, step) for the free steps: the first ones by rising rows, the others as early as can be.
template <class Take>
void forEachFreeStep(const std::vector<Tile>& tiles, Take take) {
  // The number of tiles, itself included, that have taken the step before.
  std::vector<std::array<std::size_t, Wavefront::depth>> arrived(tiles.size());
  std::vector<std::pair<int, int>> ready;
  const auto arrive = [&](int t, int step) {
    if (step < tiles[t].freeSteps && ++arrived[t][step] > tiles[t].neighbours.size())
      ready.emplace_back(t, step);
  };
  for (int first = 0; first < static_cast<int>(tiles.size()); ++first) {
    if (tiles[first].freeSteps > 0) ready.emplace_back(first, 0);
    while (!ready.empty()) {
      const auto [t, step] = ready.back();
      ready.pop_back();
      take(t, step);
      arrive(t, step + 1);
      for (const int other : tiles[t].neighbours) arrive(other, step + 1);
    }
  }
}

}  // namespace

Wavefront::Wavefront(const Couplings& couplings, const std::vector<int>& sentRows, int parts)
    : parts_(parts) {
  std::vector<Tile> tiles = coupledTiles(couplings);
  const auto number = static_cast<int>(tiles.size());
  for (int t = 0; t < number; ++t) tiles[t].part = static_cast<int>(std::int64_t{t} * parts / number);
  for (const int row : sentRows) tiles[row / tileRows].freeSteps = 0;
  limitFreeSteps(tiles);

  forEachFreeStep(tiles, [&](int t, int step) { parts_[tiles[t].part].interior.push_back({step, t}); });
  for (int t = 0; t < number; ++t) {
    Part& part = parts_[tiles[t].part];
    for (int step = tiles[t].freeSteps; step < depth; ++step)
      (tiles[t].readsGhosts ? part.boundary : part.border)[step].push_back({step, t});
  }
}

}  // namespace Anasazi::detail
