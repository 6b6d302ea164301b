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

// The vector form of trial_count() and trial_arc(). Each lane is a member, and each round of the
// inner loop makes the next trial of those that have one left.
template <bool kHasAliases>
void list_block(const ReverseView& view, bool one_at_most, const BatchSamples& samples,
                const MemberBlock& block, TrialList& trials) {
  std::size_t count = 0;
  for (std::uint32_t first = 0; first < block.size; first += lane_count()) {
    const Lanes members = hn::Iota(Tag(), first);
    const Lanes sets = hn::LoadU(Tag(), &block.sets[first]);
    const Lanes salt = gather(samples.salts.data(), sets);
    const Lanes at_node = hash_lanes(gather(samples.offsets.data(), sets), salt,
                                     hn::LoadU(Tag(), &block.nodes[first]));
    const Lanes drawn = block.are_roots
                            ? scale_lanes(at_node, hn::LoadU(Tag(), &block.masses[first]))
                            : hn::ShiftRight<1>(at_node);
    Lanes arc_low, arc_high, degree, tail_at;
    hn::LoadInterleaved4(Tag(), reinterpret_cast<const std::uint32_t*>(&block.rows[first]), arc_low,
                         arc_high, degree, tail_at);
    const auto tries_all = hn::Eq(tail_at, splat(ReverseNode::kEveryArc));
    if constexpr (kHasAliases) tail_at = hn::IfThenZeroElse(tries_all, tail_at);

    auto is_trying = hn::And(hn::Lt(members, splat(block.size)),
                             hn::Eq(gather(samples.is_stopped.data(), sets), splat(0)));
    for (std::uint32_t turn = 0;; ++turn) {
      auto goes_on = hn::Lt(drawn, gather(view.tails, tail_at));
      // A lane that is done must stay within its table, but the first gathers need not wait.
      if (turn + 1 < kLeastTails) {
        tail_at = hn::Add(tail_at, splat(1));
      } else {
        tail_at = hn::IfThenElse(goes_on, hn::Add(tail_at, splat(1)), tail_at);
      }
      Lanes position = scale_lanes(hash_lanes(at_node, salt, splat(2 * turn)), degree);
      if constexpr (kHasAliases) {
        goes_on =
            hn::Or(hn::AndNot(tries_all, goes_on), hn::And(tries_all, hn::Lt(splat(turn), degree)));
        position = hn::IfThenElse(tries_all, splat(turn), position);
      }
      is_trying = hn::And(is_trying, goes_on);
      if (!one_at_most && hn::AllFalse(Tag(), is_trying)) break;

      const std::size_t room = count + lane_count();
      if constexpr (kHasAliases) {
        const Lanes coin = hn::ShiftRight<1>(hash_lanes(at_node, salt, splat(2 * turn + 1)));
        store_chosen(coin, is_trying, make_room(trials.coins, room) + count);
      }
      store_chosen(position, is_trying, make_room(trials.positions, room) + count);
      count += store_chosen(members, is_trying, make_room(trials.members, room) + count);
      if (one_at_most) break;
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

void list_trials_here(const ReverseView& view, Model model, const BatchSamples& samples,
                      const MemberBlock& block, TrialList& trials) {
  const auto list = view.aliases != nullptr ? list_block<true> : list_block<false>;
  list(view, model == Model::kLinearThreshold, samples, block, trials);
}

}  // namespace flashover::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flashover::cpu {

HWY_EXPORT(draw_samples_here);
HWY_EXPORT(list_trials_here);

namespace {

// Rows differ too much in length for a lane each.
void list_whole_rows(const ReverseView& view, const BatchSamples& samples, const MemberBlock& block,
                     TrialList& trials) {
  trials.size = 0;
  for (std::uint32_t member = 0; member < block.size; ++member) {
    const std::uint32_t set = block.sets[member];
    if (samples.is_stopped[set] != 0) continue;
    const NodeId site = block.nodes[member];
    const World at_site = world_at({samples.offsets[set], samples.salts[set]}, site);
    const Probability drawn =
        block.are_roots ? root_draw(view, site, at_site) : member_draw(at_site);
    const std::uint32_t count = trial_count(view, block.rows[member], drawn);
    std::fill_n(make_room(trials.members, trials.size + count) + trials.size, count, member);
    std::uint32_t* const positions = make_room(trials.positions, trials.size + count) + trials.size;
    std::iota(positions, positions + count, 0);
    trials.size += count;
  }
}

}  // namespace

void draw_samples(const Stream& stream, std::uint64_t first, std::uint32_t count,
                  BatchSamples& samples) {
  HWY_DYNAMIC_DISPATCH(draw_samples_here)(stream, first, count, samples);
}

void list_trials(const ReverseView& view, Model model, const BatchSamples& samples,
                 const MemberBlock& block, TrialList& trials) {
  if (view.takes_whole_rows) return list_whole_rows(view, samples, block, trials);
  HWY_DYNAMIC_DISPATCH(list_trials_here)(view, model, samples, block, trials);
}

}  // namespace flashover::cpu
#endif
