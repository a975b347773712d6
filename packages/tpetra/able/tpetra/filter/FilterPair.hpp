#pragma once

#include <algorithm>
#include <memory>
#include <optional>

#include "able/tpetra/filter/PanelSteps.hpp"
#include "able/tpetra/halo/Halo.hpp"

namespace Anasazi::detail {

/// The filters of A and of A*, each on its own copy, with one halo exchange for both.
template <class Filter>
class FilterPair {
 public:
  using Entry = typename Filter::Entry;
  using Steps = std::vector<FilterStep<Entry>>;

  /// Collective.
  FilterPair(const typename Filter::Space& space, const Teuchos::Comm<int>& comm,
             std::shared_ptr<Filter> right, std::shared_ptr<Filter> left)
      : sides_{std::move(right), std::move(left)} {
    std::vector<Ghost> ghosts;
    for (int side = 0; side < 2; ++side) {
      const HaloPlan& plan = sides_[side]->haloPlan();
      for (int g = 0; g < count(plan.owners()); ++g) {
        ghosts.push_back({plan.owners()[g], onSide(side, plan.ownersRows()[g]),
                          onSide(side, sides_[side]->firstGhost() + g)});
      }
    }
    std::stable_sort(ghosts.begin(), ghosts.end(), [](Ghost g, Ghost h) { return g.owner < h.owner; });
    std::vector<int> owners, ownersRows, ghostRows;
    for (const Ghost& ghost : ghosts)
      owners.push_back(ghost.owner), ownersRows.push_back(ghost.ownersRow), ghostRows.push_back(ghost.row);
    const auto plan = std::make_shared<HaloPlan>(comm, std::move(owners), std::move(ownersRows));
    std::vector<int> sentRows = plan->sentRows();
    for (int& row : sentRows) {
      const int side = row < 0 ? 1 : 0;
      const Permutation& position = sides_[side]->position();
      if (!position.empty()) row = onSide(side, position[onSide(side, row)]);
    }
    halo_.emplace(space, plan, sentRows, ghostRows);
  }

  /// Collective. y[0] = p(A) x[0] and y[1] = p(A)* x[1], for up to maxPanelWidth columns each.
  void run(const Steps& steps, const Talls<const Entry, 2>& x, const Talls<Entry, 2>& y) {
    std::array<Steps, 2> sideSteps{steps, steps};
    for (FilterStep<Entry>& step : sideSteps[1]) step = conjugated(step);
    if (halo_->empty()) {  // one side at a time keeps more in the cache
      for (int side = 0; side < 2; ++side) sides_[side]->run(sideSteps[side], {x[side]}, {y[side]});
      return;
    }
    for (int side = 0; side < 2; ++side) sides_[side]->load({x[side]});
    for (int k = 0; k < count(steps); ++k) {
      halo_->start(sides_[0]->panel(k), sides_[1]->panel(k));
      for (int side = 0; side < 2; ++side) sides_[side]->stepBeforeGhosts(sideSteps[side], k);
      halo_->finish(sides_[0]->panel(k), sides_[1]->panel(k));
      for (int side = 0; side < 2; ++side) sides_[side]->stepAfterGhosts(sideSteps[side], k);
    }
    for (int side = 0; side < 2; ++side) sides_[side]->store(count(steps), {y[side]});
  }

  int widest() const { return maxPanelWidth; }

 private:
  struct Ghost {
    int owner;
    int ownersRow;
    int row;
  };

  /// A Halo's name for a row of that side. It is its own inverse.
  static int onSide(int side, int row) { return side == 0 ? row : ~row; }

  std::array<std::shared_ptr<Filter>, 2> sides_;
  std::optional<Halo<Entry, typename Filter::Device>> halo_;
};

}  // namespace Anasazi::detail
