// A network and a question, resident on a backend, and all that can be asked of them.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "flashover/options.hpp"

namespace flashover {

struct EngineState;

// Its tables are made on first use and kept, so a further call costs little beyond its samples.
// Calls from several threads take turns: give each thread its own engine on the one network.
// An engine stays usable after an exception.
class FLASHOVER_API Engine {
 public:
  explicit Engine(Network network, Question question = {}, const EngineOptions& options = {});
  Engine(Engine&&) noexcept;
  Engine& operator=(Engine&&) noexcept;
  ~Engine();

  const Network& network() const;
  const Question& question() const;
  const SiteNames& names() const;
  std::string_view backend() const;  // Never "auto".
  int threads() const;
  const std::vector<std::string>& notes() const;  // What the user should know about the set-up.

  // If the time limit comes or `progress` is cancelled, these give the best seeds so far. A
  // select() that has none throws.
  SelectResult select(const SelectOptions& options, Progress* progress = nullptr);
  Comparison compare(const CompareOptions& options, Progress* progress = nullptr);

  // Seeds come in any order, and repeats count once. The question's active nodes join them.
  SpreadEstimate spread(const NodeSet& seeds, const SpreadOptions& options = {},
                        Progress* progress = nullptr);
  SpreadResult spread_each(std::span<const NodeSet> seed_sets, const SpreadOptions& options = {},
                           Progress* progress = nullptr);

  // The same simulations in detail: whom they reach, when, and how much they vary.
  CascadeProfile profile(const NodeSet& seeds, const SpreadOptions& options = {},
                         Progress* progress = nullptr);

  // The first of them in full, by step and then by site.
  std::vector<Activation> trace(const NodeSet& seeds, std::uint64_t rng_seed = 1);

  RankResult rank(const RankOptions& options, Progress* progress = nullptr);

  Allocation allocate(std::span<const Action> actions, const AllocateOptions& options,
                      Progress* progress = nullptr);
  Allocation allocate(const Strategy& strategy, const AllocateOptions& options,
                      Progress* progress = nullptr);

  // What the first 1, 2, ... of its seeds reach, as a comparison with one contender.
  Comparison score_prefixes(const SelectResult& result, Progress* progress = nullptr);

  // Of a comparison that this engine made: spread against the number of seeds as SVG, and an HTML
  // page that explains all of it.
  std::string plot(const Comparison& comparison) const;
  std::string report(const Comparison& comparison, const ReportOptions& options = {},
                     Progress* progress = nullptr);

 private:
  std::unique_ptr<EngineState> state_;
};

}  // namespace flashover
