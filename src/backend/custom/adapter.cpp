#include "backend/custom/adapter.hpp"

#include <optional>
#include <utility>

#include "backend/cascade_record.hpp"
#include "backend/custom/batches.hpp"
#include "backend/fixed_worlds.hpp"
#include "backend/iteration.hpp"
#include "backend/random_walks.hpp"
#include "backend/set_cover.hpp"

namespace flashover::custom {
namespace {

// The guest samples the sets, and the host keeps and covers them.
class Family final : public ReverseFamily {
 public:
  Family(Guest& guest, NodeSet candidates, NodeSet sentinels)
      : guest_(guest),
        candidates_(std::move(candidates)),
        sentinels_(std::move(sentinels)),
        index_of_(guest.process().site_count(), kNoCandidate),
        counts_(index_of_.size(), 0) {
    for (std::uint32_t i = 0; i < candidates_.size(); ++i) index_of_[candidates_[i]] = i;
  }

  void add(const ReversePass& pass, SampleRange range, Progress& progress) override {
    cover_.reset();
    stopped_ += sample_reverse_sets(guest_, guest_.process().site_count(), sentinels_, pass, range,
                                    progress, [this](const ReverseSets& sets) { keep(sets); });
  }

  std::uint64_t stopped_sets() override { return stopped_; }
  std::span<const std::uint32_t> set_counts() override { return counts_; }
  const SetList& shared_sets() override { return shared_; }

  std::vector<Pick> cover(std::span<const Coverage> bonuses, NodeId count,
                          Progress& progress) override {
    std::vector<Coverage> worths(bonuses.begin(), bonuses.end());
    for (std::size_t i = 0; i < worths.size(); ++i) worths[i] += counts_[candidates_[i]] * kOneSet;
    std::vector<Pick> picks =
        cover_.emplace(shared_, std::move(worths)).pick_greedily(count, progress);
    for (Pick& pick : picks) pick.node = candidates_[pick.node];
    return picks;
  }

  DualPoint start_dual() override { return cover_.value().start_dual(); }
  DualPoint step_dual(Coverage size) override { return cover_.value().step_dual(size); }

 private:
  static constexpr std::uint32_t kNoCandidate = ~std::uint32_t{0};

  void keep(const ReverseSets& sets) {
    std::span<const NodeId> rest = sets.members;
    for (const std::uint32_t size : sets.sizes) {
      for (const NodeId site : rest.first(size)) {
        ++counts_[site];
        if (index_of_[site] != kNoCandidate) shared_.items.push_back(index_of_[site]);
      }
      rest = rest.subspan(size);
      if (shared_.items.size() > shared_.offsets.back() + 1) {
        shared_.offsets.push_back(shared_.items.size());
      } else {
        shared_.items.resize(shared_.offsets.back());
      }
    }
  }

  Guest& guest_;
  NodeSet candidates_;
  NodeSet sentinels_;
  Buffer<std::uint32_t> index_of_;  // By site: its place among the candidates.
  Buffer<std::uint32_t> counts_;
  SetList shared_;
  std::uint64_t stopped_ = 0;
  std::optional<SetCover> cover_;
};

class Adapter final : public Backend {
 public:
  explicit Adapter(std::unique_ptr<Guest> guest)
      : Backend(guest->process().cpu().backend().diffusion()),
        guest_(std::move(guest)),
        cpu_(guest_->process().cpu().backend()) {}

  std::string_view name() const override { return guest_->name(); }

  std::vector<CascadeTally> cascades(std::span<const NodeSet> seed_sets, const Stream& stream,
                                     SampleRange range, Progress& progress) override {
    return guest_->supports(Operation::kCascades)
               ? tally_cascades(*guest_, seed_sets, stream, range, progress)
               : cpu_.cascades(seed_sets, stream, range, progress);
  }

  std::uint64_t count_hits(const NodeSet& seeds, const ReversePass& pass, SampleRange range,
                           Progress& progress) override {
    if (!samples_reverse_sets()) return cpu_.count_hits(seeds, pass, range, progress);
    return sample_reverse_sets(*guest_, diffusion().sites().size(), seeds, pass, range, progress,
                               [](const ReverseSets& /*missed*/) {});
  }

  std::unique_ptr<ReverseFamily> new_family(NodeSet candidates, NodeSet sentinels) override {
    if (samples_reverse_sets()) {
      return std::make_unique<Family>(*guest_, std::move(candidates), std::move(sentinels));
    }
    return cpu_.new_family(std::move(candidates), std::move(sentinels));
  }

  // The guest's cascades could give these two, but only at the price of a whole cascade for each
  // prefix or gain. The CPU shares that work.
  CascadeRecord record_cascades(const RecordRequest& request, const Stream& stream,
                                SampleRange range, Progress& progress) override {
    return cpu_.record_cascades(request, stream, range, progress);
  }
  std::unique_ptr<FixedWorlds> new_fixed_worlds(const Stream& stream, SampleRange range) override {
    return cpu_.new_fixed_worlds(stream, range);
  }

  std::unique_ptr<Iteration> new_iteration() override { return cpu_.new_iteration(); }
  std::unique_ptr<RandomWalks> new_random_walks() override { return cpu_.new_random_walks(); }

  // A guest on another device may share the diffusion, and have borrowed the tables.
  void release_reverse_tables() override {
    if (samples_reverse_sets() || guest_->process().has_lent_reverse_tables()) return;
    cpu_.release_reverse_tables();
  }

 private:
  bool samples_reverse_sets() const { return guest_->supports(Operation::kReverseSets); }

  std::unique_ptr<Guest> guest_;
  Backend& cpu_;
};

}  // namespace

std::unique_ptr<Backend> make_adapter(std::unique_ptr<Guest> guest) {
  return std::make_unique<Adapter>(std::move(guest));
}

}  // namespace flashover::custom
