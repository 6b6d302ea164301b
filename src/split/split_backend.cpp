#include "split/split_backend.hpp"

#include <utility>

#include "backend/iteration.hpp"
#include "split/split_family.hpp"

namespace flashover::split {
namespace {

NodeSet listed(std::span<const NodeId> nodes) { return {nodes.begin(), nodes.end()}; }

class SplitWorlds final : public FixedWorlds {
 public:
  SplitWorlds(Team& team, const Stream& stream, SampleRange range) : shares_(team) {
    shares_.tell<&Part::new_worlds>(stream, range);
  }

  std::vector<Gain> gains(std::span<const NodeId> nodes, Progress& progress) override {
    return gains_in(shares_.ask<&Part::gains>(progress, listed(nodes), false));
  }

  std::vector<Gain> bounds(std::span<const NodeId> nodes, Progress& progress) override {
    return gains_in(shares_.ask<&Part::gains>(progress, listed(nodes), true));
  }

  Gain take(std::span<const NodeId> nodes, Progress& progress) override {
    return gains_in(shares_.ask<&Part::take>(progress, listed(nodes))).at(0);
  }

 private:
  static std::vector<Gain> gains_in(const Reply& reply) {
    return {reply.wide_sums.begin(), reply.wide_sums.end()};
  }

  Held shares_;
};

// All walks from a start are one part's, so their floating-point sum keeps its order.
class SplitWalks final : public RandomWalks {
 public:
  explicit SplitWalks(Team& team) : team_(team) {}

  ~SplitWalks() override {
    team_.first_part().lend(nullptr);
    team_.try_to_tell<&Part::drop_walks>();
  }

  void load(const WalkTables& tables) override {
    view_ = tables.view();
    team_.first_part().lend(&tables);
  }

  std::vector<double> sum_totals(std::span<const NodeId> starts, const Stream& stream,
                                 std::uint32_t walks, Progress& progress) override {
    const Reply reply = team_.ask<&Part::sum_walks>(progress, view_.shortest, view_.longest,
                                                    listed(starts), stream, walks);
    std::vector<double> sums(starts.size());
    for (std::size_t part = 0; part < reply.pieces.size(); ++part) {
      const auto share = Reader(reply.pieces[part]).take<std::vector<double>>();
      for (std::size_t i = 0; i < share.size(); ++i)
        sums[i * reply.pieces.size() + part] = share[i];
    }
    return sums;
  }

 private:
  Team& team_;
  WalkView view_{};
};

class SplitBackend final : public Backend {
 public:
  SplitBackend(Diffusion& diffusion, std::unique_ptr<Team> team)
      : Backend(diffusion), team_(std::move(team)) {}

  std::string_view name() const override { return team_->first_part().backend().name(); }

  std::vector<CascadeTally> cascades(std::span<const NodeSet> seed_sets, const Stream& stream,
                                     SampleRange range, Progress& progress) override {
    const std::vector<NodeSet> sets(seed_sets.begin(), seed_sets.end());
    return team_->ask<&Part::cascades>(progress, sets, stream, range).tallies;
  }

  CascadeRecord record_cascades(const RecordRequest& request, const Stream& stream,
                                SampleRange range, Progress& progress) override {
    const auto& [start, additions, wants_details] = request;
    Reply reply = team_->ask<&Part::record_cascades>(progress, start, additions, wants_details,
                                                     stream, range);
    std::vector<std::uint64_t> run_values;
    for (const Message& piece : reply.pieces) {
      const auto share = Reader(piece).take<std::vector<std::uint64_t>>();
      run_values.insert(run_values.end(), share.begin(), share.end());
    }
    return {std::move(reply.tallies), std::move(run_values), std::move(reply.sums),
            std::move(reply.wide_sums)};
  }

  std::uint64_t count_hits(const NodeSet& seeds, const ReversePass& pass, SampleRange range,
                           Progress& progress) override {
    return team_->ask<&Part::count_hits>(progress, seeds, pass, range).sums.at(0);
  }

  std::unique_ptr<ReverseFamily> new_family(NodeSet candidates, NodeSet sentinels) override {
    return make_family(*team_, std::move(candidates), sentinels);
  }

  std::unique_ptr<FixedWorlds> new_fixed_worlds(const Stream& stream, SampleRange range) override {
    return std::make_unique<SplitWorlds>(*team_, stream, range);
  }

  std::unique_ptr<Iteration> new_iteration() override {
    return team_->first_part().backend().new_iteration();
  }

  std::unique_ptr<RandomWalks> new_random_walks() override {
    return std::make_unique<SplitWalks>(*team_);
  }

  void release_reverse_tables() override { team_->try_to_tell<&Part::release_reverse_tables>(); }

 private:
  std::unique_ptr<Team> team_;
};

}  // namespace

std::unique_ptr<Backend> make_split_backend(Diffusion& diffusion, std::unique_ptr<Team> team) {
  return std::make_unique<SplitBackend>(diffusion, std::move(team));
}

}  // namespace flashover::split
