// LDAG: greedy seeds under the linear threshold model, with each node influenced only through a
// small acyclic graph around it, where activation is linear (Chen, Yuan and Zhang, ICDM 2010).
//
// One pass grows every local DAG, books its members' shares of the gains, and keeps the list of
// members alone. A DAG gets its arcs when a seed first falls in it, and is updated incrementally
// from then on. A few seeds leave most DAGs untouched, so most arcs are never stored.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "algorithms/entry_points.hpp"
#include "algorithms/local/dag_grower.hpp"
#include "algorithms/local/local_dag.hpp"
#include "algorithms/local/working_memory.hpp"
#include "graph/counting_sort.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kRootBlock = 32;
constexpr std::uint64_t kIndexBytesPerMember = 6;
constexpr const char* kPurpose = "keeping the local DAGs (raise --theta or lower --dag-size)";

// Other models allow in-weights that sum above 1. Returns the weights with each such row scaled to
// 1, or nothing if there is none.
Buffer<Probability> scaled_weights(const Graph& graph) {
  const Adjacency& in = graph.in();
  Buffer<Probability> weights;
  for (NodeId v = 0; v < graph.node_count(); ++v) {
    const std::uint64_t total = in.total_weight(v);
    if (total <= kCertain) continue;
    if (weights.empty()) weights.assign(in.weights.begin(), in.weights.end());
    for (ArcId arc = in.offsets[v]; arc < in.offsets[v + 1]; ++arc) {
      weights[arc] = static_cast<Probability>(std::uint64_t{weights[arc]} * kCertain / total);
    }
  }
  return weights;
}

class LocalDags {
 public:
  LocalDags(const Diffusion& diffusion, const Adjacency& in, GainLedger& ledger, Progress& progress)
      : in_(in),
        nodes_(diffusion.graph().node_count()),
        threads_(diffusion.threads()),
        ledger_(ledger),
        progress_(progress),
        members_(nodes_),
        dags_(nodes_),
        scratch_(threads_) {}

  // A root that is worth nothing needs no DAG.
  void grow(const AlgorithmOptions& options) {
    progress_.begin("growing local DAGs", nodes_);
    PerWorker<DagGrower> growers(threads_);
    parallel_blocks(threads_, nodes_, kRootBlock, [&](int worker, ArcId begin, ArcId end) {
      DagGrower& grower = growers.get(worker, in_, options);
      for (auto root = static_cast<NodeId>(begin); root < end; ++root) {
        if (ledger_.worth_of(root) > 0) grow_one(root, grower, ledger_.account(worker));
      }
      progress_.advance(end - begin);
    });
    index_roots();
  }

  void add_seed(NodeId seed) {
    const NodeId* const roots = roots_.neighbours.data() + roots_.offsets[seed];
    const ArcId count = roots_.offsets[seed + 1] - roots_.offsets[seed];
    parallel_blocks(threads_, count, kRootBlock, [&](int worker, ArcId begin, ArcId end) {
      LocalDag::Scratch& scratch = scratch_.get(worker, nodes_);
      for (const NodeId root : std::span(roots + begin, roots + end)) {
        progress_.check();
        if (!members_[root].empty()) add_arcs(root, scratch);
        if (!dags_[root].empty()) dags_[root].add_seed(seed, ledger_.account(worker), scratch);
      }
    });
  }

  std::string describe() const {
    const auto mean = [&](std::uint64_t total) {
      return static_cast<double>(total) / std::max(1.0, static_cast<double>(dag_count_));
    };
    return fmt::format("the local DAGs have {:.1f} nodes and {:.1f} arcs on average",
                       mean(member_count_), mean(arc_count_));
  }

 private:
  void grow_one(NodeId root, DagGrower& grower, Account account) {
    grower.grow(root, progress_);
    const NodeSet& members = grower.members();
    const double worth = ledger_.worth_of(root);
    for (std::size_t i = 0; i < members.size(); ++i) {
      account[members[i]] += share_of(worth, grower.influences()[i]);
    }
    memory_.add(members.size() * sizeof(NodeId));
    members_[root] = members;
    ++dag_count_;
    member_count_ += members.size();
    arc_count_ += grower.arc_count();
  }

  void index_roots() {
    require_memory(member_count_ * kIndexBytesPerMember, kPurpose);
    const auto list_members = [&](ArcId begin, ArcId end, const auto& emit) {
      for (auto root = static_cast<NodeId>(begin); root < end; ++root) {
        progress_.check();
        for (const NodeId member : members_[root]) emit(member, root, 0);
      }
    };
    roots_ = CountingSort<int>(nodes_, false, threads_).sort(nodes_, list_members);
  }

  void add_arcs(NodeId root, LocalDag::Scratch& scratch) {
    dags_[root] = LocalDag(in_, std::exchange(members_[root], {}), ledger_.worth_of(root), scratch);
    memory_.add(dags_[root].bytes());
  }

  const Adjacency& in_;
  NodeId nodes_;
  int threads_;
  GainLedger& ledger_;
  Progress& progress_;

  // By root. The list gives way to the DAG, and that to nothing once the root is a seed.
  std::vector<NodeSet> members_;
  std::vector<LocalDag> dags_;

  SparseRows<int> roots_;  // For each node, the roots whose DAGs hold it.
  PerWorker<LocalDag::Scratch> scratch_;
  MemoryWatch memory_{kPurpose};
  std::atomic<std::uint64_t> dag_count_ = 0;
  std::atomic<std::uint64_t> member_count_ = 0;
  std::atomic<std::uint64_t> arc_count_ = 0;
};

}  // namespace

void select_ldag(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                 Selection& selection) {
  const Diffusion& diffusion = backend.diffusion();
  Adjacency in = diffusion.graph().in();
  const Buffer<Probability> scaled = scaled_weights(diffusion.graph());
  if (!scaled.empty()) {
    in.weights = scaled;
    selection.notes.emplace_back("'ldag' scaled each node's in-weights to a sum of at most 1");
  }
  GainLedger ledger(diffusion);
  LocalDags dags(diffusion, in, ledger, progress);
  dags.grow(options);
  selection.notes.push_back(dags.describe());
  const Objective objective = ledger.objective([&](NodeId seed) { dags.add_seed(seed); }, progress);
  pick_greedily(diffusion, options, objective, progress, selection);
}

}  // namespace flashover
