#include "cpu/reverse_walker.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace flashover::cpu {
namespace {

constexpr std::size_t kLevelBlock = 256;  // Members per round of passes, to stay in the L1 cache.
constexpr std::size_t kMembersPerBatch = std::size_t{1} << 17;  // Larger batches are narrowed.

template <bool kRoot>
Probability draw_for(const ReverseView& view, NodeId node, World at_node) {
  return kRoot ? root_draw(view, node, at_node) : member_draw(at_node);
}

}  // namespace

ReverseWalker::ReverseWalker(const ReverseView& view, const Question& question)
    : view_(view), question_(question), states_(view.node_count, NodeState{0, 0, kBystander}) {
  // try_once() reads an arc before it knows whether it needs one.
  if (view.sources == nullptr) question_.deadline = 0;
}

std::uint32_t ReverseWalker::walk_batch(const ReversePass& pass, SampleRange& range,
                                        SetList* shared) {
  const auto width = static_cast<std::uint32_t>(std::min<std::uint64_t>(width_, range.size()));
  plant_roots(pass, range.begin, width);
  range.begin += width;

  std::size_t expanded = 0;
  for (std::uint32_t step = 0; step < question_.deadline && expanded < member_count_; ++step) {
    const std::size_t begin = std::exchange(expanded, member_count_);
    if (step == 0) {
      expand<true>(begin, expanded);
    } else {
      expand<false>(begin, expanded);
    }
  }

  if (shared != nullptr) {
    record(*shared);
  } else {
    for (const Member member : std::span(members_.data(), member_count_)) {
      states_[member.node].holders = 0;
    }
  }
  width_ = member_count_ > kMembersPerBatch ? (width_ + 1) / 2 : std::min(width_ * 2, kWidestBatch);
  return std::popcount(stopped_);
}

void ReverseWalker::move_counts(NodeId first, std::span<std::uint32_t> totals) {
  NodeState* state = states_.data() + first;
  for (std::uint32_t& total : totals) total += std::exchange(state++->count, 0);
}

// Roots ascend with the set's number, so those of a batch lie between its two extremes.
void ReverseWalker::plant_roots(const ReversePass& pass, std::uint64_t first, std::uint32_t width) {
  const NodeId last_node = view_.node_count - 1;
  const NodeId low = root_of(view_, pass, first, 0, 0, last_node);
  const NodeId high = root_of(view_, pass, first + width, 0, 0, last_node);
  std::array<std::uint64_t, kWidestBatch> spare_bits;
  for (std::uint32_t set = 0; set < width; ++set) {
    const Sample sample = sample_of(pass.stream, first + set);
    worlds_[set] = sample.world;
    spare_bits[set] = sample.spare_bits;
  }
  Member* const roots = make_room(arrivals_, width);
  for (std::uint32_t set = 0; set < width; ++set) {
    roots[set] = {root_of(view_, pass, first + set, spare_bits[set], low, high), set};
  }
  stopped_ = 0;
  member_count_ = 0;
  admit(width);
}

template <bool kRoots>
void ReverseWalker::expand(std::size_t begin, std::size_t end) {
  for (; begin < end; begin += kLevelBlock) {
    const std::span<const Member> block(members_.data() + begin,
                                        std::min(kLevelBlock, end - begin));
    if (question_.model == Model::kLinearThreshold) {
      admit(try_once<kRoots>(block));
    } else {
      const std::size_t count = list_trials<kRoots>(block);
      run_trials(count);
      admit(count);
    }
  }
}

// For members that make one trial at most: runs it regardless, then decides whether it counts.
template <bool kRoots>
std::size_t ReverseWalker::try_once(std::span<const Member> members) {
  const ReverseView view = view_;
  const std::uint64_t growing = ~stopped_;
  Member* const arrivals = make_room(arrivals_, members.size());
  std::size_t count = 0;
  for (const Member member : members) {
    const ReverseNode node = view.nodes[member.node];
    const World at_node = world_at(worlds_[member.set], member.node);
    const bool is_made = draw_for<kRoots>(view, member.node, at_node) < view.tails[node.law];
    arrivals[count] = {trial_source(view, trial_arc(node, at_node, 0), at_node, 0), member.set};
    count += growing >> member.set & std::uint64_t{is_made};
  }
  return count;
}

// Writes a few trials whether or not the member makes them, which spares most members a branch.
template <bool kRoots>
std::size_t ReverseWalker::list_trials(std::span<const Member> members) {
  constexpr std::size_t kRoom = (kLevelBlock + 1) * kLeastTails;
  const ReverseView view = view_;
  const std::uint64_t growing = ~stopped_;
  Trial* trials = make_room(trials_, kRoom);
  std::size_t count = 0;
  for (const Member member : members) {
    const World at_node = world_at(worlds_[member.set], member.node);
    const Probability drawn = draw_for<kRoots>(view, member.node, at_node);
    const std::size_t made =
        trial_count(view, view.nodes[member.node], drawn) * (growing >> member.set & 1);
    for (std::uint32_t turn = 0; turn < kLeastTails; ++turn) {
      trials[count + turn] = {member, at_node.offset, turn};
    }
    if (made > kLeastTails) {
      trials = make_room(trials_, count + made + kRoom);
      for (std::uint32_t turn = kLeastTails; turn < made; ++turn) {
        trials[count + turn] = {member, at_node.offset, turn};
      }
    }
    count += made;
  }
  return count;
}

void ReverseWalker::run_trials(std::size_t count) {
  const ReverseView view = view_;
  Member* arrival = make_room(arrivals_, count);
  for (const Trial& trial : std::span(trials_.data(), count)) {
    const World at_node{trial.offset, worlds_[trial.member.set].salt};
    const ArcId arc = trial_arc(view.nodes[trial.member.node], at_node, trial.turn);
    *arrival++ = {trial_source(view, arc, at_node, trial.turn), trial.member.set};
  }
}

void ReverseWalker::admit(std::size_t count) {
  const ReverseNode* const nodes = view_.nodes;
  NodeState* const states = states_.data();
  Member* const members = make_room(members_, member_count_ + count);
  std::size_t member_count = member_count_;
  std::uint64_t stopped = stopped_;
  for (const Member arrival : std::span(arrivals_.data(), count)) {
    __builtin_prefetch(nodes + arrival.node);
    NodeState& state = states[arrival.node];
    const std::uint64_t bit = std::uint64_t{1} << arrival.set;
    members[member_count] = arrival;
    member_count += (state.holders & bit) == 0 ? 1 : 0;
    state.holders |= bit;
    stopped |= bit & -std::uint64_t{state.role == kSentinel};
  }
  member_count_ = member_count;
  stopped_ = stopped;
}

void ReverseWalker::record(SetList& shared) {
  // Count the members, and move the candidates among them to the front, renamed by their index.
  NodeState* const states = states_.data();
  Member* const members = members_.data();
  const std::uint64_t complete = ~stopped_;
  std::size_t kept = 0;
  for (const Member member : std::span(members, member_count_)) {
    NodeState& state = states[member.node];
    const auto counts = static_cast<std::uint32_t>(complete >> member.set & 1);
    state.holders = 0;
    state.count += counts;
    members[kept] = {state.role, member.set};
    kept += counts & std::uint32_t{state.role < kBystander};
  }

  // Sort those by set. A lone candidate goes to a spare place past the end.
  std::array<std::uint32_t, kWidestBatch> sizes{};
  for (const Member member : std::span(members, kept)) ++sizes[member.set];
  std::array<std::uint64_t, kWidestBatch> places;
  std::array<std::uint64_t, kWidestBatch> ends;
  std::uint64_t end = shared.items.size();
  const std::uint64_t spare = end + kept;
  std::size_t shared_count = 0;
  for (std::uint32_t set = 0; set < kWidestBatch; ++set) {
    const std::uint64_t is_shared = sizes[set] > 1;
    places[set] = spare - (spare - end) * is_shared;
    end += sizes[set] * is_shared;
    ends[shared_count] = end;
    shared_count += is_shared;
  }
  shared.items.resize(spare + 1);
  std::uint32_t* const items = shared.items.data();
  for (const Member member : std::span(members, kept)) items[places[member.set]++] = member.node;
  shared.items.resize(end);
  shared.offsets.insert(shared.offsets.end(), ends.begin(), ends.begin() + shared_count);
}

}  // namespace flashover::cpu
