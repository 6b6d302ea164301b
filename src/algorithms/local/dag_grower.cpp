#include "algorithms/local/dag_grower.hpp"

#include <limits>
#include <utility>

#include "sampling/random.hpp"

namespace flashover {
namespace {

// No sum lifts it to a threshold, so the inner loop needs no test for members.
constexpr double kMember = -std::numeric_limits<double>::infinity();

// Like NodeQueue, but each waiting node is equally likely to come next.
class RandomFrontier {
 public:
  RandomFrontier(World world, std::vector<bool>& is_listed)
      : world_(world), is_listed_(is_listed) {}

  bool empty() const { return nodes_.empty(); }

  void raise(NodeId node, double /*priority*/) {
    if (!is_listed_[node]) nodes_.push_back(node);
    is_listed_[node] = true;
  }

  NodeId pop() {
    const auto place = scale(hash(world_, draws_++), static_cast<std::uint32_t>(nodes_.size()));
    const NodeId node = std::exchange(nodes_[place], nodes_.back());
    nodes_.pop_back();
    is_listed_[node] = false;
    return node;
  }

  void clear() {
    for (const NodeId node : nodes_) is_listed_[node] = false;
    nodes_.clear();
  }

 private:
  World world_;
  std::uint32_t draws_ = 0;
  std::vector<bool>& is_listed_;
  NodeSet nodes_;
};

}  // namespace

DagGrower::DagGrower(const Adjacency& in, const AlgorithmOptions& options)
    : in_(in),
      options_(options),
      influence_of_(in.offsets.size() - 1),
      queue_(static_cast<NodeId>(influence_of_.size())),
      is_listed_(influence_of_.size()) {}

void DagGrower::grow(NodeId root, Progress& progress) {
  members_.clear();
  influences_.clear();
  if (options_.dag == AlgorithmOptions::Dag::kRandom) {
    const Stream stream = {options_.rng_seed, Stream::Purpose::kSelection};
    RandomFrontier frontier(sample_of(stream, root).world, is_listed_);
    grow_from(root, frontier, progress);
  } else {
    grow_from(root, queue_, progress);
  }
  count_arcs_and_reset();
}

template <class Frontier>
void DagGrower::grow_from(NodeId root, Frontier& frontier, Progress& progress) {
  const double least = least_influence(options_.dag_size ? 0 : options_.theta);
  const std::size_t most = options_.dag_size.value_or(std::numeric_limits<NodeId>::max());
  influence_of_[root] = 1;
  frontier.raise(root, 1);
  while (!frontier.empty() && members_.size() < most) {
    progress.check();
    for (const NodeId node : join(frontier.pop(), least)) {
      __builtin_prefetch(in_.neighbours.data() + in_.offsets[node]);
      __builtin_prefetch(in_.weights.data() + in_.offsets[node]);
      frontier.raise(node, influence_of_[node]);
    }
  }
  frontier.clear();
}

// The first loop takes the cache misses. They overlap, since nothing in it waits for a result.
std::span<const NodeId> DagGrower::join(NodeId node, double least) {
  double* const influence_of = influence_of_.data();
  const double influence = std::exchange(influence_of[node], kMember);
  members_.push_back(node);
  influences_.push_back(influence);
  const auto sources = in_.neighbours_of(node);
  const auto weights = in_.weights_of(node);
  NodeId* const passed = make_room(passed_, sources.size());
  NodeId* const offers = make_room(offers_, offer_count_ + sources.size());
  std::size_t passed_count = 0;
  std::size_t offer_count = offer_count_;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    influence_of[sources[i]] += as_fraction(weights[i]) * influence;
  }
  for (const NodeId source : sources) {
    const double sum = influence_of[source];
    passed[passed_count] = source;
    passed_count += sum >= least ? 1 : 0;
    offers[offer_count] = source;
    offer_count += sum >= 0 ? 1 : 0;
  }
  offer_count_ = offer_count;
  return {passed, passed_count};
}

// An offer is an arc of the DAG if its source has joined since.
void DagGrower::count_arcs_and_reset() {
  const auto offers = std::span(offers_).first(std::exchange(offer_count_, 0));
  arc_count_ = 0;
  for (const NodeId source : offers) arc_count_ += influence_of_[source] < 0 ? 1 : 0;
  for (const NodeId source : offers) influence_of_[source] = 0;
  influence_of_[members_.front()] = 0;
}

}  // namespace flashover
