#include "cpu/reverse_walker.hpp"

#include <algorithm>
#include <numeric>

namespace flashover::cpu {
namespace {

// A batch that outgrows this starts again narrower, so memory follows the largest set alone.
constexpr std::size_t kMostMembers = 1 << 15;
constexpr NodeId kNearRoots = 8;

template <class T>
void reserve_room(Buffer<T>& buffer, std::size_t more) {
  const std::size_t size = buffer.size() + more;
  if (size > buffer.capacity()) buffer.reserve(size + size / 2);
}

}  // namespace

std::uint32_t ReverseWalker::walk_batch(const ReversePass& pass, SampleRange& range,
                                        Harvest* harvest) {
  const auto width = static_cast<std::uint32_t>(std::min<std::uint64_t>(next_width_, range.size()));
  plant_roots(pass, range.begin, width);

  std::size_t expanded = 0;
  for (std::uint32_t step = 0; step < question_.deadline && expanded < members_.size(); ++step) {
    for (const std::size_t level_end = members_.size(); expanded < level_end;) {
      const std::size_t count = std::min<std::size_t>(MemberBlock::kCapacity, level_end - expanded);
      fill_block(members_.members().subspan(expanded, count), step == 0);
      expanded += count;
      list_trials(view_, question_.model, block_, trials_);
      if (members_.size() + trials_.size > kMostMembers && width > 1) {
        next_width_ = (width + 7) / 8;
        members_.finish();
        return 0;
      }
      follow_trials();
    }
  }
  members_.finish();
  if (harvest != nullptr) {  // Nothing may fail once the batch counts as done.
    reserve_room(harvest->shared.items, members_.size() + 1);
    reserve_room(harvest->shared.offsets, width);
  }
  range.begin += width;

  // The width changes no result. It follows the size of the sets, to keep a batch in cache.
  const std::size_t fitting = width * (MemberList::kComfortableSize * 3 / 4) / members_.size();
  next_width_ = static_cast<std::uint32_t>(std::clamp<std::size_t>(
      fitting, (next_width_ + 1) / 2, std::min(2 * next_width_, kWidestBatch)));

  if (harvest != nullptr) keep_shared(count_members(harvest->counts), width, harvest->shared);
  return std::accumulate(samples_.is_stopped.begin(), samples_.is_stopped.begin() + width, 0U);
}

// Roots ascend with the set's number, and in a large pass most lie near the one before.
void ReverseWalker::plant_roots(const ReversePass& pass, std::uint64_t first, std::uint32_t width) {
  const ReverseView view = view_;
  draw_samples(pass.stream, first, width, samples_);
  Member* const roots = make_room(arrivals_, width);
  const auto place_of = [&](std::uint32_t set) {
    return root_place(pass, first + set, samples_.spare_bits[set]);
  };
  if (view.horizon > 0) {
    for (std::uint32_t set = 0; set < width; ++set)
      roots[set] = {root_of(view, place_of(set)), set};
  } else {
    const NodeId last = root_of(view, place_of(width - 1));
    NodeId root = root_at(view, point_of(view, place_of(0)), 0, last);
    for (std::uint32_t set = 0; set < width; ++set) {
      const std::uint64_t point = point_of(view, place_of(set));
      if (root + kNearRoots <= view.node_count) {
        const std::span ends(view.mass_before + root + 1, kNearRoots);
        for (const std::uint64_t end : ends) root += end <= point ? 1 : 0;
      }
      if (view.mass_before[root + 1] <= point) root = root_at(view, point, root, last);
      roots[set] = {root, set};
    }
  }
  std::fill_n(samples_.is_stopped.begin(), width, 0);
  members_.start(view.site_count(), width);
  admit({roots, width});
}

// Leaves out the members of stopped sets.
void ReverseWalker::fill_block(std::span<const Member> members, bool are_roots) {
  const ReverseView view = view_;
  std::uint32_t size = 0;
  for (const Member member : members) {
    block_.nodes[size] = member.node();
    block_.sets[size] = member.set();
    block_.offsets[size] = samples_.offsets[member.set()];
    block_.salts[size] = samples_.salts[member.set()];
    size += roles_.has_sentinels ? samples_.is_stopped[member.set()] ^ 1U : 1;
  }
  for (std::uint32_t i = 0; i < size; ++i) block_.rows[i] = in_arcs_of(view, block_.nodes[i]);
  for (std::uint32_t i = 0; are_roots && i < size; ++i) {
    block_.masses[i] = root_mass(view, block_.nodes[i]);
  }
  block_.size = size;
  block_.are_roots = are_roots;
}

void ReverseWalker::follow_trials() {
  const ReverseView view = view_;
  const std::size_t count = trials_.size;
  const std::uint32_t* const members = trials_.members.data();
  const std::uint32_t* const positions = trials_.positions.data();
  const Probability* const coins = trials_.coins.data();
  Member* const arrivals = make_room(arrivals_, count);
  for (std::size_t i = 0; i < count; ++i) {
    const ArcId arc = block_.rows[members[i]].first_arc + positions[i];
    NodeId source = view.sources[arc];
    if (view.aliases != nullptr) source = view.aliases[arc].choose(source, coins[i]);
    arrivals[i] = {site_behind(view, block_.nodes[members[i]], source), block_.sets[members[i]]};
  }
  admit({arrivals, count});
}

void ReverseWalker::admit(std::span<const Member> arrivals) {
  if (roles_.has_sentinels) {
    const std::uint8_t* const marks = roles_.marks.data();
    for (const Member arrival : arrivals) {
      samples_.is_stopped[arrival.set()] |= marks[arrival.node()] & std::uint32_t{Roles::kSentinel};
    }
  }
  members_.admit(arrivals);
}

// Counts the members of the complete sets, and returns the candidates among them.
std::span<Member> ReverseWalker::count_members(std::span<std::uint32_t> counts) {
  std::span<Member> members = members_.members();
  if (roles_.has_sentinels) {
    std::size_t complete = 0;
    for (const Member member : members) {
      members[complete] = member;
      complete += samples_.is_stopped[member.set()] ^ 1U;
    }
    members = members.first(complete);
  }
  const std::uint8_t* const marks = roles_.marks.data();
  std::size_t kept = 0;
  for (const Member member : members) {
    ++counts[member.node()];
    members[kept] = member;
    kept += marks[member.node()] / Roles::kCandidate;
  }
  return members.first(kept);
}

// Sorts by set. A lone candidate goes to a spare place past the end, which spares a branch.
void ReverseWalker::keep_shared(std::span<const Member> candidates, std::uint32_t width,
                                SetList& shared) const {
  std::array<std::uint32_t, kWidestBatch> sizes;
  std::fill_n(sizes.begin(), width, 0);
  for (const Member member : candidates) ++sizes[member.set()];

  std::array<std::uint64_t, kWidestBatch> places;
  std::array<std::uint64_t, kWidestBatch> ends;
  std::uint64_t end = shared.items.size();
  const std::uint64_t spare = end + candidates.size();
  std::size_t shared_count = 0;
  for (std::uint32_t set = 0; set < width; ++set) {
    const std::uint64_t is_shared = sizes[set] > 1 ? 1 : 0;
    places[set] = spare - (spare - end) * is_shared;
    end += sizes[set] * is_shared;
    ends[shared_count] = end;
    shared_count += is_shared;
  }

  shared.items.resize(spare + 1);
  for (const Member member : candidates) {
    shared.items[places[member.set()]++] = roles_.candidate_index[member.node()];
  }
  shared.items.resize(end);
  shared.offsets.insert(shared.offsets.end(), ends.begin(), ends.begin() + shared_count);
}

}  // namespace flashover::cpu
