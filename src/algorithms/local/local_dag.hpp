// One local DAG, and how a new seed changes its members' shares (Algorithms 4 and 5 of Chen, Yuan
// and Zhang, ICDM 2010).
//
// The root's chance to be active is linear in each member's, so making a member a seed adds
// slope * (1 - chance). A seed raises the chances below it, and lowers the slopes above it.
#pragma once

#include <vector>

#include "algorithms/local/gain_ledger.hpp"

namespace flashover {

class LocalDag {
 public:
  struct Arc {
    NodeId source;  // A place among the members.
    Probability weight;
  };

  struct Scratch {
    explicit Scratch(NodeId nodes) : places(nodes) {}

    std::vector<NodeId> places;  // By node. 0 between uses.
    Buffer<Arc> arcs;
    std::vector<double> changes;
  };

  LocalDag() = default;

  // Without seeds. `members` are as DagGrower lists them, and `worth` is the root's.
  LocalDag(const Adjacency& in, const NodeSet& members, double worth, Scratch& scratch);

  bool empty() const { return members_.empty(); }
  std::size_t bytes() const {
    return members_.size() * sizeof(Member) + arcs_.size() * sizeof(Arc);
  }

  // Books the change in each member's share. `seed` is a member. Seeding the root empties the DAG.
  void add_seed(NodeId seed, Account account, Scratch& scratch);

 private:
  struct Member {
    NodeId node;
    NodeId in_degree;
    double slope = 0;   // The paper's alpha. 0 for a seed.
    double chance = 0;  // The paper's ap. 1 for a seed.
  };

  Share share(const Member& member) const {
    return share_of(worth_, member.slope * (1 - member.chance));
  }
  void raise_chances(std::size_t place, const Arc* arcs, Account account, double* rises);
  void lower_slopes(std::size_t place, const Arc* arcs, Account account, double* falls);

  std::vector<Member> members_;
  std::vector<Arc> arcs_;  // The in-arcs of each member in turn. They come from later members.
  double worth_ = 0;
};

}  // namespace flashover
