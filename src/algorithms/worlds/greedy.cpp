// Greedy hill climbing: each pick is the site that adds most to the mean spread over R simulated
// worlds (Kempe, Kleinberg and Tardos, KDD 2003).
//
// The paper simulates afresh for every estimate. Here the worlds are fixed, so that the estimate is
// one function of the seeds and the gains sum to it. Where worlds are sets of live arcs that
// function is exactly submodular, and lazy evaluation picks what plain greedy would. The threshold
// and decreasing models are submodular only in expectation, so there the two may differ by sampling
// error. On live arcs the queue starts from upper bounds, so most nodes are never evaluated.
#include <fmt/core.h>

#include <algorithm>

#include "algorithms/entry_points.hpp"
#include "algorithms/lazy_greedy.hpp"
#include "algorithms/worlds/simulated_worlds.hpp"
#include "support/shortage.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kDefaultWorlds = 10'000;
constexpr std::uint64_t kFewestWorlds = 100;  // To which a shortage of memory may cut the default.
constexpr std::size_t kFirstBatch = 16;
constexpr std::size_t kLongRound = 64;
constexpr std::size_t kLongRoundGrowth = 16;

class Climb {
 public:
  Climb(Backend& backend, const AlgorithmOptions& options, std::uint64_t worlds, Progress& progress)
      : diffusion_(backend.diffusion()),
        options_(options),
        progress_(progress),
        world_count_(worlds),
        candidate_count_(diffusion_.eligible_count()),
        shares_work_(FixedWorlds::can_answer(diffusion_.question())) {
    if (world_count_ == 0) throw UsageError("'greedy' needs at least one sample");
    const Stream stream = {options.rng_seed, Stream::Purpose::kSelection};
    worlds_ = shares_work_ ? backend.new_fixed_worlds(stream, {0, world_count_})
                           : make_simulated_worlds(backend, stream, {0, world_count_});
  }

  void run(Selection& selection) {
    const Question& question = diffusion_.question();
    objective_.evaluate = [&](auto sites, auto gains) { evaluate(sites, gains); };
    objective_.take = [&](NodeId site) { take(site); };
    objective_.is_lazy = is_submodular(question);
    if (!objective_.is_lazy) {
      selection.notes.emplace_back(
          "the spread is not submodular under this model, so no guarantee holds for these seeds");
    }
    if (!question.active.empty()) {
      progress_.begin("simulating the active nodes", world_count_);
      objective_.start = mean_of(worlds_->take(question.active, progress_));
    }
    if (shares_work_) bound_all();
    pick_greedily(diffusion_, options_, objective_, progress_, selection);
  }

 private:
  // Gains never rise, so these bounds hold in every round.
  void bound_all() {
    const NodeSet sites = diffusion_.eligible_sites();
    progress_.begin("bounding every candidate", sites.size() * world_count_);
    const std::vector<Gain> sums = worlds_->bounds(sites, progress_);
    bounds_.resize(diffusion_.sites().size());
    for (std::size_t i = 0; i < sites.size(); ++i) bounds_[sites[i]] = mean_of(sums[i]);
    objective_.bound = [&](NodeId site) { return bounds_[site]; };
  }

  void evaluate(std::span<const NodeId> sites, std::span<double> gains) {
    show_progress(sites.size());
    const std::vector<Gain> sums = worlds_->gains(sites, progress_);
    std::ranges::transform(sums, gains.begin(), [&](Gain sum) { return mean_of(sum); });
    // A giant component makes the first bounds loose, and taking it leaves nearly every gain stale.
    // Batches therefore grow within a round, until they are large enough to share their work.
    tried_in_round_ += sites.size();
    if (!shares_work_) return;
    const bool is_long = picks_ == 0 || tried_in_round_ >= kLongRound;
    objective_.batch = tried_in_round_ * (is_long ? kLongRoundGrowth : 1);
  }

  void take(NodeId site) {
    worlds_->take({&site, 1}, progress_);
    ++picks_;
    tried_in_round_ = 0;
    if (shares_work_) objective_.batch = kFirstBatch;
  }

  // The backend counts samples, so a lazy round is shown as the most samples that it could take.
  void show_progress(std::size_t sites) {
    if (!objective_.is_lazy || (picks_ == 0 && !objective_.bound)) {
      progress_.begin("trying every candidate", sites * world_count_);
      return;
    }
    const std::uint64_t round = candidate_count_ * world_count_;
    progress_.begin("picking seeds", options_.budget || options_.reach ? 0 : options_.k * round);
    progress_.advance(picks_ * round + tried_in_round_ * world_count_);
  }

  double mean_of(Gain sum) const {
    return static_cast<double>(sum) / static_cast<double>(world_count_) *
           diffusion_.values().unit();
  }

  const Diffusion& diffusion_;
  const AlgorithmOptions& options_;
  Progress& progress_;
  std::uint64_t world_count_;
  std::uint64_t candidate_count_;
  bool shares_work_;
  std::unique_ptr<FixedWorlds> worlds_;

  Objective objective_;
  std::vector<double> bounds_;  // By site.
  std::uint64_t picks_ = 0;
  std::size_t tried_in_round_ = 0;
};

}  // namespace

void select_greedy(Backend& backend, const AlgorithmOptions& options, Progress& progress,
                   Selection& selection) {
  const Selection blank = selection;
  std::uint64_t worlds = options.samples.value_or(kDefaultWorlds);
  const auto climb = [&] { Climb(backend, options, worlds, progress).run(selection); };
  while (!options.samples && worlds / 2 >= kFewestWorlds) {
    if (fits_in_memory(climb)) return;
    worlds /= 2;
    selection = blank;
    selection.notes.push_back(fmt::format(
        "memory was short (--memory-limit), so this run used --samples {} in place of {}", worlds,
        kDefaultWorlds));
  }
  climb();
}

}  // namespace flashover
