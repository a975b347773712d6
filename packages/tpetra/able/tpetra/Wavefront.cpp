#include "able/tpetra/Wavefront.hpp"

#include <algorithm>
#include <cstdint>

namespace Anasazi::detail {
namespace {

struct Tile {
  int part = 0;
  int freeSteps = Wavefront::depth;  // that it can take without other threads and ranks
  std::vector<int> neighbours;       // either reads the other; one may be listed twice
};

int tileOf(int row) { return row / tileRows; }

/// The tiles with their neighbours. Those that read ghosts have no free steps.
std::vector<Tile> coupledTiles(const Pattern& pattern) {
  std::vector<Tile> tiles(tileOf(pattern.rows + tileRows - 1));
  std::vector<int> lastReader(tiles.size(), -1);
  const auto couple = [&](int reader, int row) {
    const int other = tileOf(std::clamp(row, 0, pattern.rows - 1));
    if (other == reader || lastReader[other] == reader) return;
    lastReader[other] = reader;
    tiles[reader].neighbours.push_back(other);
    tiles[other].neighbours.push_back(reader);
  };
  for (int i = 0; i < pattern.rows; ++i) {
    for (std::size_t k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; ++k) {
      if (pattern.columns[k] >= pattern.rows) {
        tiles[tileOf(i)].freeSteps = 0;
        continue;
      }
      const int stripe = pattern.columns[k] - i % sliceHeight;  // is loaded whole
      couple(tileOf(i), stripe);
      couple(tileOf(i), stripe + sliceHeight - 1);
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

Wavefront::Wavefront(const Pattern& pattern, const std::vector<int>& sentRows, int parts) : parts_(parts) {
  std::vector<Tile> tiles = coupledTiles(pattern);
  const auto number = static_cast<int>(tiles.size());
  for (int t = 0; t < number; ++t) tiles[t].part = static_cast<int>(std::int64_t{t} * parts / number);
  for (const int row : sentRows) tiles[tileOf(row)].freeSteps = 0;
  limitFreeSteps(tiles);

  forEachFreeStep(tiles, [&](int t, int step) { parts_[tiles[t].part].interior.push_back({step, t}); });
  for (int t = 0; t < number; ++t) {
    for (int step = tiles[t].freeSteps; step < depth; ++step)
      parts_[tiles[t].part].border[step].push_back({step, t});
  }
}

}  // namespace Anasazi::detail
