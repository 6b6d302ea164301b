// One worker's share of a split backend: any backend, and what it does on each order.
#pragma once

#include <map>
#include <memory>
#include <optional>

#include "backend/fixed_worlds.hpp"
#include "backend/random_walks.hpp"
#include "backend/reverse_family.hpp"
#include "sampling/walk_tables.hpp"
#include "split/orders.hpp"
#include "split/part_cover.hpp"

namespace flashover::split {

// Names a family or a set of worlds, of which every part holds a share.
using Handle = std::uint64_t;

template <>
struct Fields<SetList> {
  static auto of(auto& sets) { return std::tie(sets.offsets, sets.items); }
};

class Part {
 public:
  // It is number `index` of `count`. No other thread may use the backend's Diffusion.
  Part(std::unique_ptr<Backend> backend, int index, int count)
      : backend_(std::move(backend)), index_(index), count_(count) {}

  Reply carry_out(const Message& order, Progress& progress);

  Backend& backend() { return *backend_; }

  // Spares it the making of tables that the caller has. Null takes them back.
  void lend(const WalkTables* tables);

  // The orders. Ranges and lists are the whole's, and the part finds its share of them. Backend and
  // its contracts say what they mean, and PartCover what the steps of a cover do.
  Reply cascades(Progress& progress, const std::vector<NodeSet>& seed_sets, Stream stream,
                 SampleRange range);
  Reply record_cascades(Progress& progress, NodeSet start, NodeSet additions, bool wants_details,
                        Stream stream, SampleRange range);
  Reply count_hits(Progress& progress, const NodeSet& seeds, ReversePass pass, SampleRange range);
  Reply release_reverse_tables(Progress& progress);
  Reply drop(Progress& progress, Handle handle);

  Reply new_family(Progress& progress, Handle family, NodeSet candidates, NodeSet sentinels);
  Reply add_sets(Progress& progress, Handle family, ReversePass pass, SampleRange range);
  Reply set_counts(Progress& progress, Handle family);
  Reply shared_sets(Progress& progress, Handle family);
  Reply start_cover(Progress& progress, Handle family);
  Reply count_covered(Progress& progress, Handle family, const NodeSet& picks,
                      const NodeSet& candidates);
  Reply start_weights(Progress& progress, Handle family, const NodeSet& picks);
  Reply move_weights(Progress& progress, Handle family, Coverage size);
  Reply weigh_sets(Progress& progress, Handle family, const NodeSet& heaviest);

  Reply new_worlds(Progress& progress, Handle worlds, Stream stream, SampleRange range);
  Reply gains(Progress& progress, Handle worlds, const NodeSet& nodes, bool are_bounds_enough);
  Reply take(Progress& progress, Handle worlds, const NodeSet& nodes);

  Reply sum_walks(Progress& progress, std::uint32_t shortest, std::uint32_t longest,
                  const NodeSet& starts, Stream stream, std::uint32_t walks);
  Reply drop_walks(Progress& progress);

 private:
  struct FamilyShare {
    NodeId candidates;
    std::unique_ptr<ReverseFamily> sets;
    std::unique_ptr<PartCover> cover = {};
  };

  SampleRange share_of(SampleRange range) const;
  std::vector<SampleRange> scattered_share_of(SampleRange range) const;
  void load_walks(std::uint32_t shortest, std::uint32_t longest, Progress& progress);

  std::unique_ptr<Backend> backend_;
  int index_;
  int count_;
  std::map<Handle, FamilyShare> families_;
  std::map<Handle, std::unique_ptr<FixedWorlds>> worlds_;
  std::optional<WalkTables> own_walk_tables_;
  const WalkTables* walk_tables_ = nullptr;
  std::unique_ptr<RandomWalks> walks_;  // Has those tables loaded.
};

using PartOrders =
    Orders<&Part::cascades, &Part::record_cascades, &Part::count_hits,
           &Part::release_reverse_tables, &Part::drop, &Part::new_family, &Part::add_sets,
           &Part::set_counts, &Part::shared_sets, &Part::start_cover, &Part::count_covered,
           &Part::start_weights, &Part::move_weights, &Part::weigh_sets, &Part::new_worlds,
           &Part::gains, &Part::take, &Part::sum_walks, &Part::drop_walks>;

}  // namespace flashover::split
