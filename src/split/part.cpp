#include "split/part.hpp"

#include <algorithm>
#include <utility>

#include "support/progress_control.hpp"

namespace flashover::split {
namespace {

SampleRange slice_of(SampleRange range, std::uint64_t slice, std::uint64_t slices) {
  const auto edge = [&](std::uint64_t number) {
    return range.begin + static_cast<std::uint64_t>(__uint128_t{range.size()} * number / slices);
  };
  return {edge(slice), edge(slice + 1)};
}

}  // namespace

Reply Part::carry_out(const Message& order, Progress& progress) {
  return PartOrders::carry_out(*this, order, progress);
}

SampleRange Part::share_of(SampleRange range) const { return slice_of(range, index_, count_); }

// Neighbouring reverse sets have neighbouring roots, and so like costs. The parts therefore take
// turns, back and forth. Each turn costs a backend a pass over the nodes, so it must not be small.
std::vector<SampleRange> Part::scattered_share_of(SampleRange range) const {
  constexpr std::uint64_t kMostTurns = 16;
  constexpr std::uint64_t kNodesPerSet = 8;
  if (count_ == 1) return {range};
  const std::uint64_t least_sets = backend_->diffusion().sites().size() / kNodesPerSet + 1;
  const auto turns = std::clamp<std::uint64_t>(range.size() / count_ / least_sets, 1, kMostTurns);
  std::vector<SampleRange> share;
  for (std::uint64_t turn = 0; turn < turns; ++turn) {
    const int place = turn % 2 == 0 ? index_ : count_ - 1 - index_;
    share.push_back(slice_of(range, turn * count_ + place, turns * count_));
  }
  return share;
}

Reply Part::cascades(Progress& progress, const std::vector<NodeSet>& seed_sets, Stream stream,
                     SampleRange range) {
  return {.tallies = backend_->cascades(seed_sets, stream, share_of(range), progress)};
}

Reply Part::record_cascades(Progress& progress, NodeSet start, NodeSet additions,
                            bool wants_details, Stream stream, SampleRange range) {
  CascadeRecord record = backend_->record_cascades(
      {std::move(start), std::move(additions), wants_details}, stream, share_of(range), progress);
  Reply reply = Reply::of_piece(record.run_values);
  reply.sums = std::move(record.activations);
  reply.wide_sums = std::move(record.step_values);
  reply.tallies = std::move(record.prefixes);
  return reply;
}

Reply Part::count_hits(Progress& progress, const NodeSet& seeds, ReversePass pass,
                       SampleRange range) {
  std::uint64_t hits = 0;
  for (const SampleRange turn : scattered_share_of(range)) {
    hits += backend_->count_hits(seeds, pass, turn, progress);
  }
  return {.sums = {hits}};
}

Reply Part::release_reverse_tables(Progress& /*progress*/) {
  backend_->release_reverse_tables();
  return {};
}

Reply Part::drop(Progress& /*progress*/, Handle handle) {
  families_.erase(handle);
  worlds_.erase(handle);
  return {};
}

Reply Part::new_family(Progress& /*progress*/, Handle family, NodeSet candidates,
                       NodeSet sentinels) {
  const auto count = static_cast<NodeId>(candidates.size());
  families_[family] = {count, backend_->new_family(std::move(candidates), std::move(sentinels))};
  return {};
}

Reply Part::add_sets(Progress& progress, Handle family, ReversePass pass, SampleRange range) {
  FamilyShare& share = families_.at(family);
  share.cover.reset();
  for (const SampleRange turn : scattered_share_of(range)) share.sets->add(pass, turn, progress);
  return {.sums = {share.sets->stopped_sets()}};
}

Reply Part::set_counts(Progress& /*progress*/, Handle family) {
  const auto counts = families_.at(family).sets->set_counts();
  return {.counts = {counts.begin(), counts.end()}};
}

Reply Part::shared_sets(Progress& /*progress*/, Handle family) {
  return Reply::of_piece(families_.at(family).sets->shared_sets());
}

Reply Part::start_cover(Progress& /*progress*/, Handle family) {
  FamilyShare& share = families_.at(family);
  share.cover.reset();
  share.cover = std::make_unique<PartCover>(share.sets->shared_sets(), share.candidates);
  return {};
}

Reply Part::count_covered(Progress& /*progress*/, Handle family, const NodeSet& picks,
                          const NodeSet& candidates) {
  PartCover& cover = *families_.at(family).cover;
  cover.add_picks(picks);
  Reply reply;
  for (const NodeId candidate : candidates) reply.counts.push_back(cover.covered_sets(candidate));
  return reply;
}

Reply Part::start_weights(Progress& /*progress*/, Handle family, const NodeSet& picks) {
  PartCover& cover = *families_.at(family).cover;
  cover.add_picks(picks);
  cover.start_weights();
  return {.sums = cover.load_changes()};
}

Reply Part::move_weights(Progress& /*progress*/, Handle family, Coverage size) {
  PartCover& cover = *families_.at(family).cover;
  cover.move_weights(size);
  return {.sums = cover.load_changes()};
}

Reply Part::weigh_sets(Progress& /*progress*/, Handle family, const NodeSet& heaviest) {
  const DualPoint point = families_.at(family).cover->weigh_sets(heaviest);
  return {.sums = {point.bound, point.squared_slopes}};
}

Reply Part::new_worlds(Progress& /*progress*/, Handle worlds, Stream stream, SampleRange range) {
  worlds_[worlds] = backend_->new_fixed_worlds(stream, share_of(range));
  return {};
}

Reply Part::gains(Progress& progress, Handle worlds, const NodeSet& nodes, bool are_bounds_enough) {
  FixedWorlds& share = *worlds_.at(worlds);
  const std::vector<Gain> found =
      are_bounds_enough ? share.bounds(nodes, progress) : share.gains(nodes, progress);
  return {.wide_sums = {found.begin(), found.end()}};
}

Reply Part::take(Progress& progress, Handle worlds, const NodeSet& nodes) {
  return {.wide_sums = {static_cast<__uint128_t>(worlds_.at(worlds)->take(nodes, progress))}};
}

// The starts are dealt out one by one.
Reply Part::sum_walks(Progress& progress, std::uint32_t shortest, std::uint32_t longest,
                      const NodeSet& starts, Stream stream, std::uint32_t walks) {
  load_walks(shortest, longest, progress);
  NodeSet share;
  for (std::size_t i = index_; i < starts.size(); i += count_) share.push_back(starts[i]);
  return Reply::of_piece(walks_->sum_totals(share, stream, walks, progress));
}

Reply Part::drop_walks(Progress& /*progress*/) {
  lend(nullptr);
  return {};
}

void Part::lend(const WalkTables* tables) {
  walks_.reset();
  own_walk_tables_.reset();
  walk_tables_ = tables;
}

// The tables follow from the graph and two numbers, so they are made again and never sent.
void Part::load_walks(std::uint32_t shortest, std::uint32_t longest, Progress& progress) {
  if (walk_tables_ == nullptr || walk_tables_->view().shortest != shortest ||
      walk_tables_->view().longest != longest) {
    lend(nullptr);
    Progress uncounted([&](const Progress::Snapshot& /*state*/) {
      progress.check();
      return true;
    });
    ProgressControl::enter(uncounted);
    walk_tables_ = &own_walk_tables_.emplace(backend_->diffusion(), shortest, longest, uncounted);
  }
  if (walks_) return;
  auto walks = backend_->new_random_walks();
  walks->load(*walk_tables_);
  walks_ = std::move(walks);
}

}  // namespace flashover::split
