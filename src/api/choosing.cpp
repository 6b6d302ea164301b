#include "api/choosing.hpp"

#include <fmt/core.h>

#include <condition_variable>
#include <thread>

#include "algorithms/comparison.hpp"

namespace flashover {
namespace {

// Stops `progress` after `seconds`, unless it is destroyed first.
std::jthread start_timer(Progress& progress, double seconds) {
  constexpr double kLongest = 1e9;  // The clock's range is finite.
  const std::chrono::duration<double> limit(std::min(seconds, kLongest));
  return std::jthread([&progress, limit](const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    const auto is_stopped = [&] { return stop.stop_requested(); };
    if (std::condition_variable_any().wait_for(lock, stop, limit, is_stopped)) return;
    ProgressControl::stop(progress);
  });
}

// While it lives, the work may be stopped. What follows it is not.
class Stoppable {
 public:
  Stoppable(Backend& backend, Progress& progress, std::optional<double> seconds)
      : backend_(backend), progress_(progress) {
    if (seconds) timer_ = start_timer(progress, *seconds);
  }

  ~Stoppable() {
    timer_ = {};
    ProgressControl::resume(progress_);
    backend_.release_reverse_tables();  // Simulation needs none of them.
  }

  Stoppable(const Stoppable&) = delete;
  Stoppable& operator=(const Stoppable&) = delete;

 private:
  Backend& backend_;
  Progress& progress_;
  std::jthread timer_;
};

}  // namespace

void check_costs(const Question& question, const AlgorithmOptions& options) {
  if (question.costs.empty() || options.budget || options.reach) return;
  throw UsageError("--costs needs --budget or --reach, in place of -k");
}

std::string rivals_of(const AlgorithmOptions& options, const Question& question,
                      std::string_view of_a_size) {
  const std::string_view limit = options.budget           ? "within the budget"
                                 : question.costs.empty() ? of_a_size
                                                          : "of their cost";
  return fmt::format("{}{}", limit, question.candidates ? " among the candidates" : "");
}

Contender choose(const Algorithm& algorithm, const AlgorithmOptions& options,
                 std::optional<double> time_limit, Backend& backend, Progress& progress) {
  const Stoppable stoppable(backend, progress, time_limit);
  const Stopwatch watch;
  Contender chosen{std::string(algorithm.name),
                   select_seeds(algorithm, backend, options, progress)};
  chosen.seconds = watch.seconds();
  Selection& selection = chosen.selection;
  chosen.cost = backend.diffusion().cost_of(selection.nodes());
  if (!selection.was_stopped) return chosen;
  if (selection.seeds.empty() && progress.was_cancelled()) {
    throw Interrupted("interrupted before any seed was picked");
  }
  if (selection.seeds.empty()) throw Error("the time limit came before any seed was picked");
  selection.notes.push_back(
      fmt::format("{}: these are the best seeds so far",
                  progress.was_cancelled() ? "interrupted" : "the time limit came"));
  return chosen;
}

void score_contenders(Comparison& comparison, Backend& backend, std::optional<std::uint64_t> runs,
                      Progress& progress) {
  std::vector<Contender*> scored;
  std::vector<NodeSet> lists;
  for (Contender& contender : comparison.contenders) {
    if (contender.failure) continue;
    scored.push_back(&contender);
    lists.push_back(contender.selection.nodes());
  }
  ListScores scores = compare_seed_lists(backend, lists, runs, comparison.rng_seed, progress);
  const Diffusion& diffusion = backend.diffusion();
  const auto is_eligible = [&](NodeId site) { return diffusion.is_eligible(site); };
  for (std::size_t i = 0; i < scored.size(); ++i) {
    scored[i]->score = std::move(scores.lists[i]);
    const bool is_among_rivals =
        !diffusion.question().candidates || std::ranges::all_of(lists[i], is_eligible);
    if (comparison.bound && is_among_rivals) {
      scored[i]->share_of_bound = scored[i]->score.spread().mean / comparison.bound->upper;
    }
  }
  comparison.best = scored[scores.best] - comparison.contenders.data();
}

}  // namespace flashover
