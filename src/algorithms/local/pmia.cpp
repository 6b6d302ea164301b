// PMIA: greedy seeds under the independent cascade model, with each node influenced only through
// the tree of likeliest paths into it, where activation is exact (Chen, Wang and Wang, KDD 2010).
//
// Prefix exclusion: a node's path avoids the seeds picked before it, and a seed whose path crosses
// a later seed no longer counts for that root. So seeds are leaves, and a new seed that is a leaf
// already leaves the tree's shape alone. One pass books every tree's shares of the gains and keeps
// nothing; a tree is grown again, and kept, when a seed first falls in it.
#include <algorithm>
#include <utility>

#include "algorithms/entry_points.hpp"
#include "algorithms/local/gain_ledger.hpp"
#include "algorithms/local/path_tree.hpp"
#include "algorithms/local/working_memory.hpp"
#include "support/parallel.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kRootBlock = 64;

// Products round differently from the other end, so the search for a seed's roots goes further.
constexpr double kOutwardMargin = 0.999;

struct Member {
  Branch branch;
  bool is_seed = false;
  Share share = 0;  // As it stands in the ledger.
};
using Tree = std::vector<Member>;

// One worker's operations on trees.
class TreeKeeper {
 public:
  TreeKeeper(const PathRules& inward, Progress& progress, Account account)
      : inward_(inward),
        progress_(progress),
        account_(account),
        search_(static_cast<NodeId>(account.size())) {}

  // Without seeds, a member's share is the chance of its path.
  const Tree& first_tree(NodeId root, double worth) {
    const std::vector<Branch>& branches = search_.grow(inward_, root, progress_);
    fresh_.resize(branches.size());
    chances_.resize(branches.size());
    chances_[0] = 1;
    for (std::size_t i = 0; i < branches.size(); ++i) {
      chances_[i] = chances_[branches[i].parent] * as_fraction(branches[i].weight);
      fresh_[i] = {branches[i], false, share_of(worth, chances_[i])};
    }
    return fresh_;
  }

  void book(const Tree& tree, Share sign) {
    for (const Member& member : tree) account_[member.branch.node] += sign * member.share;
  }

  // `is_seed` does not yet hold `seed`.
  void add_seed(Tree& tree, double worth, NodeId seed, const std::vector<bool>& is_seed) {
    const auto found = std::ranges::find(tree, seed, [](const Member& m) { return m.branch.node; });
    if (found == tree.end()) return;
    if (found == tree.begin()) {
      book(std::exchange(tree, {}), -1);
      return;
    }
    found->is_seed = true;
    const auto place = static_cast<NodeId>(found - tree.begin());
    if (std::any_of(found, tree.end(), [&](const Member& m) { return m.branch.parent == place; })) {
      reroute(tree, place, is_seed);
    }
    update_shares(tree, worth);
  }

 private:
  // The seeds behind the new one at `place` drop out, and the other nodes there find new paths.
  void reroute(Tree& tree, NodeId place, const std::vector<bool>& is_seed) {
    is_behind_.assign(tree.size(), false);
    counting_seeds_.clear();
    for (std::size_t i = 1; i < tree.size(); ++i) {
      const Branch& branch = tree[i].branch;
      is_behind_[i] = branch.parent == place || is_behind_[branch.parent];
      if (tree[i].is_seed && !is_behind_[i]) counting_seeds_.push_back(branch.node);
    }
    std::ranges::sort(counting_seeds_);
    const NodeId root = tree.front().branch.node;
    const NodeId seed = tree[place].branch.node;
    book(tree, -1);
    tree.clear();
    // Leaves come last, so dropping one moves no parent.
    for (const Branch& branch : search_.grow(inward_, root, progress_, seed)) {
      const bool is_seeded = branch.node == seed || is_seed[branch.node];
      if (!is_seeded || std::ranges::binary_search(counting_seeds_, branch.node)) {
        tree.push_back({branch, is_seeded});
      }
    }
  }

  // A member's share is the chance that it is not active, that its path is live, and that no other
  // branch activates a node on that path. Siblings' failures are multiplied up from both sides,
  // since dividing one out would fail for a certain arc.
  void update_shares(Tree& tree, double worth) {
    odds_.assign(tree.size(), {});
    for (std::size_t i = tree.size(); --i > 0;) {
      Odds& own = odds_[i];
      Odds& parent = odds_[tree[i].branch.parent];
      if (tree[i].is_seed) own.is_missed = 0;
      own.fails = 1 - (1 - own.is_missed) * as_fraction(tree[i].branch.weight);
      own.decides = parent.is_missed;
      parent.is_missed *= own.fails;
    }
    for (std::size_t i = 0; i < tree.size(); ++i) {
      Member& member = tree[i];
      Odds& own = odds_[i];
      if (i > 0) {
        Odds& parent = odds_[member.branch.parent];
        own.decides *= parent.decides * as_fraction(member.branch.weight);
        parent.decides *= own.fails;
      }
      const Share share = share_of(worth, own.decides * own.is_missed);
      account_[member.branch.node] += share - std::exchange(member.share, share);
    }
  }

  struct Odds {
    double is_missed = 1;  // That the member is not active.
    double fails = 1;      // That it does not activate its parent.
    double decides = 1;    // That the root is active if the member is, and otherwise not.
  };

  const PathRules& inward_;
  Progress& progress_;
  Account account_;
  PathSearch search_;
  Tree fresh_;
  std::vector<double> chances_;
  std::vector<Odds> odds_;
  std::vector<bool> is_behind_;
  NodeSet counting_seeds_;
};

class Trees {
 public:
  Trees(const Diffusion& diffusion, double theta, GainLedger& ledger, Progress& progress)
      : nodes_(diffusion.graph().node_count()),
        threads_(diffusion.threads()),
        ledger_(ledger),
        progress_(progress),
        inward_(diffusion.graph().in(), least_influence(theta)),
        outward_(diffusion.graph().out(), least_influence(theta) * kOutwardMargin),
        outward_search_(nodes_),
        keepers_(threads_),
        trees_(nodes_),
        is_seed_(nodes_) {}

  void book_all() {
    progress_.begin("growing trees", nodes_);
    parallel_blocks(threads_, nodes_, kRootBlock, [&](int worker, ArcId begin, ArcId end) {
      TreeKeeper& keeper = keeper_of(worker);
      for (auto root = static_cast<NodeId>(begin); root < end; ++root) {
        const double worth = ledger_.worth_of(root);
        if (worth > 0) keeper.book(keeper.first_tree(root, worth), 1);
      }
      progress_.advance(end - begin);
    });
  }

  void add_seed(NodeId seed) {
    const std::vector<Branch>& reached = outward_search_.grow(outward_, seed, progress_);
    parallel_blocks(threads_, reached.size(), kRootBlock, [&](int worker, ArcId begin, ArcId end) {
      for (auto i = begin; i < end; ++i) update(reached[i].node, seed, keeper_of(worker));
    });
    is_seed_[seed] = true;
    inward_.close(seed);
    outward_.close(seed);
  }

 private:
  TreeKeeper& keeper_of(int worker) {
    return keepers_.get(worker, inward_, progress_, ledger_.account(worker));
  }

  void update(NodeId root, NodeId seed, TreeKeeper& keeper) {
    const double worth = ledger_.worth_of(root);
    if (worth == 0 || is_seed_[root]) return;
    progress_.check();
    Tree& tree = trees_[root];
    if (tree.empty()) {
      tree = keeper.first_tree(root, worth);
      memory_.add(tree.size() * sizeof(Member));
    }
    keeper.add_seed(tree, worth, seed, is_seed_);
  }

  NodeId nodes_;
  int threads_;
  GainLedger& ledger_;
  Progress& progress_;
  PathRules inward_;
  PathRules outward_;
  PathSearch outward_search_;
  PerWorker<TreeKeeper> keepers_;
  std::vector<Tree> trees_;  // By root. Empty until a seed is near, and once the root is one.
  std::vector<bool> is_seed_;
  MemoryWatch memory_{"keeping the trees (raise --theta)"};
};

}  // namespace

void select_pmia(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                 Selection& selection) {
  const Diffusion& diffusion = backend.diffusion();
  GainLedger ledger(diffusion);
  Trees trees(diffusion, options.theta, ledger, progress);
  trees.book_all();
  Objective objective = ledger.objective([&](NodeId seed) { trees.add_seed(seed); }, progress);
  objective.is_lazy = false;  // A node's new path may meet fewer seeds' paths than its old one.
  pick_greedily(diffusion, options, objective, progress, selection);
}

}  // namespace flashover
