#include "algorithms/local/local_dag.hpp"

#include <algorithm>

namespace flashover {

LocalDag::LocalDag(const Adjacency& in, const NodeSet& members, double worth, Scratch& scratch)
    : members_(members.size()), worth_(worth) {
  for (NodeId place = 0; place < members.size(); ++place) {
    scratch.places[members[place]] = place;
    __builtin_prefetch(in.neighbours.data() + in.offsets[members[place]]);
    __builtin_prefetch(in.weights.data() + in.offsets[members[place]]);
  }
  members_.front().slope = 1;
  std::size_t count = 0;
  for (NodeId place = 0; place < members.size(); ++place) {
    Member& member = members_[place];
    member.node = members[place];
    scratch.places[member.node] = 0;
    const auto sources = in.neighbours_of(member.node);
    const auto weights = in.weights_of(member.node);
    Arc* const arcs = make_room(scratch.arcs, count + sources.size()) + count;
    for (std::size_t i = 0; i < sources.size(); ++i) {
      arcs[i] = {scratch.places[sources[i]], weights[i]};
    }
    NodeId degree = 0;
    for (const Arc arc : std::span(arcs, sources.size())) {
      arcs[degree] = arc;
      degree += arc.source != 0 ? 1 : 0;
    }
    // The same sums in the same order as DagGrower's, so the shares are those that were booked.
    for (const Arc& arc : std::span(arcs, degree)) {
      members_[arc.source].slope += as_fraction(arc.weight) * member.slope;
    }
    member.in_degree = degree;
    count += degree;
  }
  arcs_.assign(scratch.arcs.data(), scratch.arcs.data() + count);
}

void LocalDag::add_seed(NodeId seed, Account account, Scratch& scratch) {
  if (seed == members_.front().node) {
    for (const Member& member : members_) account[member.node] -= share(member);
    *this = {};
    return;
  }
  std::size_t place = 0;
  const Arc* arcs = arcs_.data();
  for (; members_[place].node != seed; ++place) arcs += members_[place].in_degree;
  scratch.changes.assign(members_.size(), 0);
  raise_chances(place, arcs, account, scratch.changes.data());
  lower_slopes(place, arcs, account, scratch.changes.data());
}

// In both passes the seed is at `place` and its in-arcs begin at `arcs`. A change is capped by the
// room that is left, which stops it at the earlier seeds.
void LocalDag::raise_chances(std::size_t place, const Arc* arcs, Account account, double* rises) {
  Member& seed = members_[place];
  account[seed.node] -= share(seed);
  rises[place] = 1 - seed.chance;
  seed.chance = 1;
  while (place-- > 0) {
    Member& member = members_[place];
    arcs -= member.in_degree;
    double rise = 0;
    for (const Arc& arc : std::span(arcs, member.in_degree)) {
      rise += as_fraction(arc.weight) * rises[arc.source];
    }
    if (rise == 0) continue;
    const Share before = share(member);
    rises[place] = std::min(rise, 1 - member.chance);
    member.chance = std::min(member.chance + rise, 1.0);
    account[member.node] += share(member) - before;
  }
}

void LocalDag::lower_slopes(std::size_t place, const Arc* arcs, Account account, double* falls) {
  falls[place] = members_[place].slope;
  for (; place < members_.size(); arcs += members_[place++].in_degree) {
    Member& member = members_[place];
    const double fall = std::min(falls[place], member.slope);
    if (fall == 0) continue;
    const Share before = share(member);
    member.slope -= fall;
    account[member.node] += share(member) - before;
    for (const Arc& arc : std::span(arcs, member.in_degree)) {
      falls[arc.source] += as_fraction(arc.weight) * fall;
    }
  }
}

}  // namespace flashover
