#include "cpu/trial_lister.hpp"

#include <algorithm>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cpu/trial_lister.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.
#include <hwy/highway.h>

#include "cpu/lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flashover::cpu::HWY_NAMESPACE {
namespace {

// What the vector forms of trial_count() and trial_arc() start from, by member.
struct MemberDraws {
  explicit MemberDraws(const MemberBlock& block) {
    for (std::uint32_t first = 0; first < block.size; first += lane_count()) {
      const auto lanes_of = [&](const auto& array) { return hn::LoadU(Tag(), &array[first]); };
      const Lanes at_node =
          hash_lanes(lanes_of(block.offsets), lanes_of(block.salts), lanes_of(block.nodes));
      hn::StoreU(at_node, Tag(), &offsets[first]);
      hn::StoreU(block.are_roots ? scale_lanes(at_node, lanes_of(block.masses))
                                 : hn::ShiftRight<1>(at_node),
                 Tag(), &drawn[first]);
    }
  }

  std::array<std::uint32_t, MemberBlock::kCapacity> offsets;  // Of world_at(world, member).
  std::array<Probability, MemberBlock::kCapacity> drawn;
};

// Under LT a member makes one trial at most, so each lane is a member.
template <bool kHasAliases>
void list_single_trials(const ReverseView& view, const MemberBlock& block, TrialList& trials) {
  const MemberDraws draws(block);
  trials.make_room_for(MemberBlock::kCapacity);
  std::size_t count = 0;
  for (std::uint32_t first = 0; first < block.size; first += lane_count()) {
    const auto lanes_of = [&](const auto& array) { return hn::LoadU(Tag(), &array[first]); };
    Lanes arc_low, arc_high, degree, law;
    hn::LoadInterleaved4(Tag(), reinterpret_cast<const std::uint32_t*>(&block.rows[first]), arc_low,
                         arc_high, degree, law);
    const Lanes members = hn::Iota(Tag(), first);
    const auto tries = hn::And(hn::Lt(members, splat(block.size)),
                               hn::Lt(lanes_of(draws.drawn), gather(view.tails, law)));
    const Lanes at_node = lanes_of(draws.offsets);
    const Lanes salt = lanes_of(block.salts);
    if constexpr (kHasAliases) {
      const Lanes coin = hn::ShiftRight<1>(hash_lanes(at_node, salt, splat(1)));
      store_chosen(coin, tries, trials.coins.data() + count);
    }
    store_chosen(scale_lanes(mix(at_node, salt), degree), tries, trials.positions.data() + count);
    count += store_chosen(members, tries, trials.members.data() + count);
  }
  trials.size = count;
}

// Under IC each lane is a trial of the same member. Most make fewer than a vector has lanes, so
// they take no branch that depends on their number.
template <bool kHasAliases>
void list_several_trials(const ReverseView& view, const MemberBlock& block, TrialList& trials) {
  const MemberDraws draws(block);
  const std::uint32_t lanes = lane_count();
  const std::size_t room_for_block = std::size_t{block.size} * lanes;
  const Probability* const tails = view.tails;
  const Lanes first_turns = hn::Iota(Tag(), 0);
  const Lanes strides = hn::Mul(first_turns, splat(2 * kHashStride));
  TrialList::Arrays out = trials.make_room_for(room_for_block);
  std::size_t count = 0;
  for (std::uint32_t member = 0, size = block.size; member < size; ++member) {
    const ReverseNode& row = block.rows[member];
    const Lanes salt = splat(block.salts[member]);
    for (std::uint32_t turn = 0;; turn += lanes) {
      const Lanes keys = hn::Add(splat(draws.offsets[member] + 2 * turn * kHashStride), strides);
      std::uint32_t made = 0;
      if (kHasAliases && row.law == ReverseNode::kEveryArc) {
        made = std::min(lanes, row.degree - turn);
        hn::StoreU(hn::Add(first_turns, splat(turn)), Tag(), out.positions + count);
      } else {
        made = count_leading(
            hn::Lt(splat(draws.drawn[member]), hn::LoadU(Tag(), tails + row.law + turn)));
        hn::StoreU(scale_lanes(mix(keys, salt), splat(row.degree)), Tag(), out.positions + count);
      }
      if constexpr (kHasAliases) {
        const Lanes coins = hn::ShiftRight<1>(mix(hn::Add(keys, splat(kHashStride)), salt));
        hn::StoreU(coins, Tag(), out.coins + count);
      }
      hn::StoreU(splat(member), Tag(), out.members + count);
      count += made;
      if (made < lanes) [[likely]]
        break;
      out = trials.make_room_for(count + room_for_block);
    }
  }
  trials.size = count;
}

}  // namespace

// Plain Philox, which the compiler vectorises for this instruction set.
HWY_FLATTEN void draw_samples_here(const Stream stream, std::uint64_t first, std::uint32_t count,
                                   BatchSamples& samples) {
  for (std::uint32_t set = 0; set < count; ++set) {
    const Sample sample = sample_of(stream, first + set);
    samples.offsets[set] = sample.world.offset;
    samples.salts[set] = sample.world.salt;
    samples.spare_bits[set] = sample.spare_bits;
  }
}

void list_trials_here(const ReverseView& view, Model model, const MemberBlock& block,
                      TrialList& trials) {
  const bool has_aliases = view.aliases != nullptr;
  const auto single = has_aliases ? list_single_trials<true> : list_single_trials<false>;
  const auto several = has_aliases ? list_several_trials<true> : list_several_trials<false>;
  (model == Model::kLinearThreshold ? single : several)(view, block, trials);
}

}  // namespace flashover::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flashover::cpu {

HWY_EXPORT(draw_samples_here);
HWY_EXPORT(list_trials_here);

namespace {

// Rows differ too much in length for a lane each.
void list_whole_rows(const ReverseView& view, const MemberBlock& block, TrialList& trials) {
  trials.size = 0;
  for (std::uint32_t member = 0; member < block.size; ++member) {
    const NodeId site = block.nodes[member];
    const World at_site = world_at({block.offsets[member], block.salts[member]}, site);
    const Probability drawn =
        block.are_roots ? root_draw(view, site, at_site) : member_draw(at_site);
    const std::uint32_t count = trial_count(view, block.rows[member], drawn);
    const TrialList::Arrays out = trials.make_room_for(trials.size + count);
    std::fill_n(out.members + trials.size, count, member);
    std::iota(out.positions + trials.size, out.positions + trials.size + count, 0);
    trials.size += count;
  }
}

}  // namespace

void draw_samples(const Stream& stream, std::uint64_t first, std::uint32_t count,
                  BatchSamples& samples) {
  HWY_DYNAMIC_DISPATCH(draw_samples_here)(stream, first, count, samples);
}

void list_trials(const ReverseView& view, Model model, const MemberBlock& block,
                 TrialList& trials) {
  if (view.takes_whole_rows) return list_whole_rows(view, block, trials);
  HWY_DYNAMIC_DISPATCH(list_trials_here)(view, model, block, trials);
}

}  // namespace flashover::cpu
#endif
