// Each cycle is found once, from its top: its node of the highest rank (Chiba and Nishizeki, 1985).
// A top reads only the rows of neighbours that have no more links than itself, so the time is the
// sum over links of the smaller degree, and a hub costs no more than its own links.
#include "algorithms/paths/short_cycles.hpp"

#include <algorithm>
#include <atomic>
#include <optional>
#include <vector>

#include "algorithms/paths/each_node.hpp"

namespace flashover {
namespace {

// A sum that threads add to. It is in fixed point, so their order cannot matter.
class SharedSum {
 public:
  void add(double amount) {
    if (amount <= 0) return;
    auto whole = static_cast<std::int64_t>(amount);
    const auto half = static_cast<std::int64_t>((amount - static_cast<double>(whole)) * 0x1p63);
    const std::uint64_t fraction = static_cast<std::uint64_t>(half) * 2;
    whole += fraction_.fetch_add(fraction, std::memory_order_relaxed) + fraction < fraction;
    if (whole > 0) whole_.fetch_add(whole, std::memory_order_relaxed);
  }

  double total() const {
    return static_cast<double>(whole_.load()) + static_cast<double>(fraction_.load()) * 0x1p-64;
  }

 private:
  std::atomic<std::uint64_t> whole_ = 0;
  std::atomic<std::uint64_t> fraction_ = 0;
};

template <class Visit>
void for_links_below(const Links& links, NodeId v, std::uint64_t rank, Visit visit) {
  for (const Link& link : links.of(v)) {
    if (link.rank >= rank) return;
    visit(link);
  }
}

// What is known of a node, in one cache line since the nodes of a cycle lie anywhere.
struct alignas(64) NodeSums {
  SharedSum triangles;
  SharedSum chords;
  SharedSum squares;
  double value;  // Over the largest, which suits the fixed point.
};

class TriangleFinder {
 public:
  TriangleFinder(const Links& links, std::span<NodeSums> sums)
      : links_(links), sums_(sums), places_(sums.size(), 0) {}

  void find_from(NodeId top) {
    corners_.assign(1, {top, 0, 0, sums_[top].value});
    for_links_below(links_, top, links_.rank_of(top), [&](const Link& link) {
      const NodeId node = link.neighbour();
      places_[node] = static_cast<NodeId>(corners_.size());
      corners_.push_back({node, as_fraction(link.to), as_fraction(link.from), sums_[node].value});
    });
    for (std::size_t i = 2; i < corners_.size(); ++i) {
      Corner& middle = corners_[i];
      for_links_below(links_, middle.node, links_.of(top)[i - 1].rank, [&](const Link& link) {
        const NodeId place = places_[link.neighbour()];
        if (place == 0) return;
        add_cycle(middle, corners_[place], as_fraction(link.to), as_fraction(link.from));
        add_cycle(corners_[place], middle, as_fraction(link.from), as_fraction(link.to));
      });
    }
    for (const Corner& corner : corners_) {
      places_[corner.node] = 0;
      sums_[corner.node].triangles.add(corner.triangles);
      sums_[corner.node].chords.add(corner.chords);
    }
  }

 private:
  struct Corner {
    NodeId node;
    double from_top;
    double to_top;
    double value;
    double triangles = 0;
    double chords = 0;
  };

  // The cycle top -> a -> b -> top.
  void add_cycle(Corner& a, Corner& b, double a_to_b, double b_to_a) {
    Corner& top = corners_[0];
    const double weight = a.from_top * a_to_b * b.to_top;
    const auto add = [weight](Corner& corner, double to_next, double to_last) {
      corner.triangles += weight;
      corner.chords += weight * (to_next + 2 * to_last);
    };
    add(top, a.from_top * a.value, b.from_top * b.value);
    add(a, a_to_b * b.value, a.to_top * top.value);
    add(b, b.to_top * top.value, b_to_a * a.value);
  }

  const Links& links_;
  std::span<NodeSums> sums_;
  Buffer<NodeId> places_;        // In corners_, or 0.
  std::vector<Corner> corners_;  // The top, and then its neighbours of lower rank.
};

// A square is a path of two arcs from the top to the opposite corner, and another one back.
class SquareFinder {
 public:
  SquareFinder(const Links& links, std::span<NodeSums> sums)
      : links_(links), sums_(sums), places_(sums.size(), kNowhere) {}

  void find_from(NodeId top) {
    const std::uint64_t rank = links_.rank_of(top);
    for_links_below(links_, top, rank, [&](const Link& side) { list_opposites(side, rank); });
    for_links_below(links_, top, rank, [&](const Link& side) { close_squares(side, rank); });
    double total = 0;
    for (const Opposite& opposite : std::span(opposites_).first(count_)) {
      places_[opposite.node] = kNowhere;
      sums_[opposite.node].squares.add(opposite.squares);
      total += opposite.squares;
    }
    sums_[top].squares.add(total);
    count_ = 0;
  }

 private:
  static constexpr NodeId kNowhere = ~NodeId{0};

  struct Opposite {
    NodeId node;
    double from_top;  // Over all paths of two arcs.
    double to_top;
    double squares;
  };

  void list_opposites(const Link& side, std::uint64_t rank) {
    const NodeId middle = side.neighbour();
    Opposite* const opposites = make_room(opposites_, count_ + links_.of(middle).size());
    const double outward = as_fraction(side.to);
    const double inward = as_fraction(side.from);
    NodeId count = count_;
    for_links_below(links_, middle, rank, [&](const Link& link) {
      // Whether the node is new is too hard to predict for a branch.
      opposites[count] = {link.neighbour(), 0, 0, 0};
      const NodeId place = std::min(places_[link.neighbour()], count);
      places_[link.neighbour()] = place;
      count += place == count;
      opposites[place].from_top += outward * as_fraction(link.to);
      opposites[place].to_top += inward * as_fraction(link.from);
    });
    count_ = count;
  }

  void close_squares(const Link& side, std::uint64_t rank) {
    const double outward = as_fraction(side.to);
    const double inward = as_fraction(side.from);
    double through_side = 0;
    for_links_below(links_, side.neighbour(), rank, [&](const Link& link) {
      Opposite& opposite = opposites_[places_[link.neighbour()]];
      const double there = outward * as_fraction(link.to);
      const double back = inward * as_fraction(link.from);
      const double leaving_by_side = there * (opposite.to_top - back);
      opposite.squares += leaving_by_side;
      through_side += leaving_by_side + back * (opposite.from_top - there);
    });
    sums_[side.neighbour()].squares.add(through_side);
  }

  const Links& links_;
  std::span<NodeSums> sums_;
  Buffer<NodeId> places_;  // In opposites_.
  Buffer<Opposite> opposites_;
  NodeId count_ = 0;
};

// Both kinds are found from one top after the other, since they read the same rows.
class alignas(64) CycleFinder {
 public:
  CycleFinder(const Links& links, std::span<NodeSums> sums, bool with_squares)
      : links_(links), sums_(sums), triangles_(links, sums) {
    if (with_squares) squares_.emplace(links, sums);
  }

  void find_from(NodeId top) {
    if (top + 1 < sums_.size()) prefetch(top + 1);
    if (!tops_a_cycle(top)) return;
    triangles_.find_from(top);
    if (squares_) squares_->find_from(top);
  }

 private:
  bool tops_a_cycle(NodeId top) const {
    return links_.of(top).size() >= 2 && links_.of(top)[1].rank < links_.rank_of(top);
  }

  void prefetch(NodeId top) const {
    if (!tops_a_cycle(top)) return;
    for_links_below(links_, top, links_.rank_of(top), [&](const Link& link) {
      __builtin_prefetch(links_.of(link.neighbour()).data());
      __builtin_prefetch(&sums_[link.neighbour()], 1);
    });
  }

  const Links& links_;
  std::span<NodeSums> sums_;
  TriangleFinder triangles_;
  std::optional<SquareFinder> squares_;
};

}  // namespace

Buffer<CycleSums> weigh_short_cycles(const Diffusion& diffusion, const Links& links,
                                     bool with_squares, Progress& progress) {
  const NodeId nodes = diffusion.graph().node_count();
  const NodeValues& values = diffusion.values();
  double largest = values.unit();
  for (NodeId v = 0; v < nodes; ++v) largest = std::max(largest, values[v]);
  Buffer<NodeSums> shared(nodes);
  for (NodeId v = 0; v < nodes; ++v) shared[v].value = values[v] / largest;

  progress.begin("weighing cycles", nodes);
  std::vector<std::optional<CycleFinder>> finders(diffusion.threads());
  for_each_node(nodes, diffusion.threads(), progress, [&](int worker, NodeId top) {
    if (!finders[worker]) finders[worker].emplace(links, shared, with_squares);
    finders[worker]->find_from(top);
  });

  Buffer<CycleSums> sums(nodes);
  std::ranges::transform(shared, sums.begin(), [&](const NodeSums& node) {
    return CycleSums{node.triangles.total(), node.chords.total() * largest, node.squares.total()};
  });
  return sums;
}

}  // namespace flashover
