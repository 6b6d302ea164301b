#include "algorithms/local/last_to_first.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "support/parallel.hpp"

namespace flashover {
namespace {

// A wave is so many blocks of ranks, or fewer once it holds too many parts.
constexpr std::uint64_t kBlocksPerThread = 32;
constexpr std::uint64_t kShallowBlock = 512;
constexpr std::uint64_t kDeepBlock = 32;
constexpr std::uint64_t kMostParts = std::uint64_t{1} << 22;

constexpr NodeId kPrefetchDistance = 6;

struct Part {
  NodeId from;  // Ranks.
  NodeId to;
  double fraction;
};

}  // namespace

// One worker's means to find a node's leaders, and the part that each gets.
class LastToFirst::Divider {
 public:
  Divider(const Adjacency& in, std::span<const NodeId> ranks, std::uint32_t depth)
      : in_(in),
        ranks_(ranks),
        depth_(depth),
        misses_(depth > 1 ? ranks.size() : 0, 1.0),
        is_on_path_(misses_.size()) {}

  Buffer<Part>& parts() { return parts_; }

  // Appends the node's parts, and returns the fraction that it keeps.
  double divide(NodeId node, Progress& progress) {
    return depth_ > 1 ? divide_by_paths(node, progress) : divide_by_arcs(node);
  }

 private:
  struct Step {
    NodeId node;
    ArcId next_arc;
    double chance;  // Of the path from this node on.
  };

  double divide_by_arcs(NodeId node) {
    const NodeId rank = ranks_[node];
    const auto sources = in_.neighbours_of(node);
    const auto weights = in_.weights_of(node);
    std::uint64_t* const arcs = make_room(arcs_, sources.size());
    for (std::size_t i = 0; i < sources.size(); ++i) {
      arcs[i] = std::uint64_t{ranks_[sources[i]]} << 32 | weights[i];
    }
    std::size_t count = 0;
    for (const std::uint64_t arc : std::span(arcs, sources.size())) {
      arcs[count] = arc;
      count += arc >> 32 < rank ? 1 : 0;
    }
    if (count > 1) std::sort(arcs, arcs + count);
    double kept = 1;
    for (const std::uint64_t arc : std::span(arcs, count)) {
      const double chance = as_fraction(static_cast<Probability>(arc));
      parts_.push_back({rank, static_cast<NodeId>(arc >> 32), kept * chance});
      kept *= 1 - chance;
    }
    return kept;
  }

  double divide_by_paths(NodeId node, Progress& progress) {
    find_leaders(node, progress);
    std::ranges::sort(leaders_);
    double kept = 1;
    for (const NodeId leader : leaders_) {
      const double miss = std::exchange(misses_[leader], 1.0);
      parts_.push_back({ranks_[node], leader, kept * (1 - miss)});
      kept *= miss;
    }
    return kept;
  }

  // Walks all simple paths back from `node`, each as far as its first leader.
  void find_leaders(NodeId node, Progress& progress) {
    const NodeId rank = ranks_[node];
    leaders_.clear();
    enter(node, 1, rank);
    while (!path_.empty()) {
      Step& step = path_.back();
      if (path_.size() == depth_ || step.next_arc == in_.offsets[step.node + 1]) {
        is_on_path_[step.node] = false;
        path_.pop_back();
        progress.check();
        continue;
      }
      const ArcId arc = step.next_arc++;
      const NodeId source = in_.neighbours[arc];
      const double chance = step.chance * as_fraction(in_.weights[arc]);
      const bool can_count = 1 - chance < 1;
      if (ranks_[source] > rank && !is_on_path_[source] && can_count) enter(source, chance, rank);
    }
  }

  // Extends the path to `node`, and counts the paths that end one arc further, at a leader.
  void enter(NodeId node, double chance, NodeId rank) {
    path_.push_back({node, in_.offsets[node], chance});
    is_on_path_[node] = true;
    const auto sources = in_.neighbours_of(node);
    const auto weights = in_.weights_of(node);
    for (std::size_t i = 0; i < sources.size(); ++i) {
      const NodeId leader = ranks_[sources[i]];
      if (leader >= rank) continue;
      const double miss = 1 - chance * as_fraction(weights[i]);
      if (misses_[leader] == 1 && miss < 1) leaders_.push_back(leader);
      misses_[leader] *= miss;
    }
  }

  const Adjacency& in_;
  std::span<const NodeId> ranks_;
  std::uint32_t depth_;
  Buffer<Part> parts_;
  Buffer<std::uint64_t> arcs_;  // A leader's rank, then the arc's weight.

  std::vector<double> misses_;  // By rank: the chance that all of a leader's paths fail.
  std::vector<bool> is_on_path_;
  std::vector<Step> path_;
  std::vector<NodeId> leaders_;  // Ranks.
};

LastToFirst::LastToFirst(const Diffusion& diffusion, std::uint32_t depth)
    : diffusion_(diffusion),
      depth_(depth),
      ranks_(diffusion.graph().node_count()),
      held_(ranks_.size()),
      kept_(ranks_.size()),
      dividers_(diffusion.threads()) {}

LastToFirst::~LastToFirst() = default;

void LastToFirst::scan(const NodeSet& ranking, std::vector<double>& scores, Progress& progress) {
  const auto nodes = static_cast<NodeId>(ranking.size());
  progress.begin("scanning the ranking", nodes);
  for (NodeId rank = 0; rank < nodes; ++rank) {
    ranks_[ranking[rank]] = rank;
    held_[rank] = diffusion_.values()[ranking[rank]];
  }
  for (NodeId left = nodes; left > 0;) left = scan_wave(ranking, left, progress);
  scores.resize(nodes);
  for (NodeId rank = 0; rank < nodes; ++rank) scores[ranking[rank]] = held_[rank] * kept_[rank];
}

// Deals with the last few of the first `ranks_left` ranks, and returns how many are then left.
NodeId LastToFirst::scan_wave(const NodeSet& ranking, NodeId ranks_left, Progress& progress) {
  struct Block {
    Buffer<Part>* parts = nullptr;  // Null if the block was put off.
    std::size_t begin = 0;
    std::size_t end = 0;
  };
  const Adjacency& in = diffusion_.graph().in();
  const int threads = diffusion_.threads();
  const std::uint64_t size = depth_ > 1 ? kDeepBlock : kShallowBlock;
  std::vector<Block> blocks(kBlocksPerThread * threads);
  const std::uint64_t count = std::min<std::uint64_t>(ranks_left, blocks.size() * size);
  std::atomic<std::uint64_t> part_count = 0;
  parallel_blocks(threads, count, size, [&](int worker, std::uint64_t first, std::uint64_t last) {
    if (first > 0 && part_count > kMostParts) return;
    Divider& divider = dividers_.get(worker, in, ranks_, depth_);
    const std::size_t begin = divider.parts().size();
    for (auto rank = static_cast<NodeId>(ranks_left - first); rank-- > ranks_left - last;) {
      if (rank >= 2 * kPrefetchDistance) {
        __builtin_prefetch(&in.offsets[ranking[rank - 2 * kPrefetchDistance]]);
        const ArcId row = in.offsets[ranking[rank - kPrefetchDistance]];
        __builtin_prefetch(in.neighbours.data() + row);
        __builtin_prefetch(in.weights.data() + row);
      }
      kept_[rank] = divider.divide(ranking[rank], progress);
    }
    blocks[first / size] = {&divider.parts(), begin, divider.parts().size()};
    part_count += divider.parts().size() - begin;
    progress.advance(last - first);
  });

  std::uint64_t done = 0;
  for (const Block& block : blocks) {
    if (block.parts == nullptr) break;
    for (const Part& part : std::span(*block.parts).subspan(block.begin, block.end - block.begin)) {
      held_[part.to] += held_[part.from] * part.fraction;
    }
    done = std::min(done + size, count);
  }
  for (const Block& block : blocks) {
    if (block.parts != nullptr) block.parts->clear();
  }
  return static_cast<NodeId>(ranks_left - done);
}

}  // namespace flashover
