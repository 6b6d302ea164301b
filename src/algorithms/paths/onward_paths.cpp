#include "algorithms/paths/onward_paths.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace flashover {

OnwardPaths::OnwardPaths(const Diffusion& diffusion, const PathSteps& out, PathLister& search,
                         std::uint32_t hops, std::size_t most_stored)
    : values_(diffusion.values()),
      out_(out),
      search_(search),
      hops_(hops),
      most_stored_(most_stored),
      shortest_to_(diffusion.graph().node_count(), kNone),
      left_(hops + std::size_t{1}) {}

void OnwardPaths::start_at(NodeId seed) {
  for (const Path& path : paths_) shortest_to_[path.last] = kNone;
  seed_ = seed;
  is_stored_ = store_tree();
  if (is_stored_) index_tree();
}

bool OnwardPaths::store_tree() {
  paths_.clear();
  bool fits = true;
  std::uint32_t open = kNone;
  const auto arrive = [&](NodeId last, double weight, std::uint32_t arcs) {
    fits = paths_.size() < most_stored_;
    if (!fits) return;
    paths_.push_back({last, arcs, open, 0, kNone, weight * values_[last]});
    open = static_cast<std::uint32_t>(paths_.size() - 1);
  };
  const auto leave = [&](NodeId /*last*/, double /*worth*/) {
    if (!fits) return;
    paths_[open].end = static_cast<std::uint32_t>(paths_.size());
    open = paths_[open].parent;
  };
  search_.visit(out_, seed_, hops_ - 1, arrive, leave);
  return fits;
}

void OnwardPaths::index_tree() {
  std::vector<double>& by_arcs = left_[0];
  by_arcs.assign(1, values_[seed_]);
  std::vector<std::uint32_t> latest(1);  // For now, next_same lists the paths of each length.
  for (std::uint32_t i = 0; i < paths_.size(); ++i) {
    Path& path = paths_[i];
    if (path.arcs == by_arcs.size()) {
      by_arcs.push_back(0);
      latest.push_back(kNone);
    }
    by_arcs[path.arcs] += path.worth;
    path.next_same = std::exchange(latest[path.arcs], i);
  }
  for (std::size_t arcs = latest.size() - 1; arcs > 0; --arcs) {
    for (std::uint32_t i = latest[arcs]; i != kNone;) {
      Path& path = paths_[i];
      i = std::exchange(path.next_same, std::exchange(shortest_to_[path.last], i));
    }
  }
}

bool OnwardPaths::is_cut_before(const Path& path) const {
  for (std::uint32_t i = path.parent; i != kNone; i = paths_[i].parent) {
    if (search_.is_closed(paths_[i].last)) return true;
  }
  return false;
}

double OnwardPaths::after(NodeId first, std::uint32_t arcs) {
  const std::uint32_t spare = hops_ - arcs;
  if (spare == 0 || !is_stored_) return search_.spread(out_, seed_, spare);

  const std::vector<double>& before = left_[arcs - 1];
  std::vector<double>& left = left_[arcs];
  left.assign(before.data(), before.data() + std::min<std::size_t>(before.size(), spare + 1));
  for (std::uint32_t cut = shortest_to_[first]; cut != kNone && paths_[cut].arcs <= spare;
       cut = paths_[cut].next_same) {
    if (is_cut_before(paths_[cut])) continue;
    for (std::uint32_t i = cut; i < paths_[cut].end;) {
      const Path& path = paths_[i];
      const bool was_left = i == cut || !search_.is_closed(path.last);
      if (was_left) left[path.arcs] -= path.worth;
      i = was_left && path.arcs < spare ? i + 1 : path.end;
    }
  }
  return std::max(std::accumulate(left.begin(), left.end(), 0.0), 0.0);
}

}  // namespace flashover
