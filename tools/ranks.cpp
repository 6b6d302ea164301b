#include "ranks.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <numeric>

#include "study.hpp"

namespace flashover::cli {
namespace {

using namespace std::chrono_literals;

// The algorithms, rankings and formulas whose work the ranks share. The defaults are among them.
constexpr std::array<std::string_view, 5> kSamplingMethods = {"certified", "greedy", "spin",
                                                              "spread", "simulate"};

// These sample only the paths that are longer than they can count.
constexpr std::array<std::string_view, 2> kWalkingMethods = {"imt", "hops"};
constexpr std::uint64_t kCountedHops = 4;

Cluster* joined = nullptr;

struct Launch {
  long rank = 0;
  long size = 1;
};

// As Open MPI's, MPICH's and Slurm's launchers tell it.
Launch launch() {
  for (const auto& [rank, size] :
       {std::pair{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
        std::pair{"PMI_RANK", "PMI_SIZE"}, std::pair{"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"}}) {
    const char* const rank_text = std::getenv(rank);
    const char* const size_text = std::getenv(size);
    if (rank_text == nullptr || size_text == nullptr) continue;
    return {std::strtol(rank_text, nullptr, 10), std::strtol(size_text, nullptr, 10)};
  }
  return {};
}

bool asks_to_distribute(std::span<const char* const> words) {
  const auto divider = std::ranges::find(words, std::string_view("--"));
  return std::any_of(words.begin(), divider, [](std::string_view word) {
    return word.substr(0, word.find('=')) == "--distributed";
  });
}

void require_shareable(const std::string& graph) {
  std::error_code ignored;
  if (graph != "-" && graph != "/dev/stdin" && !std::filesystem::is_fifo(graph, ignored)) return;
  throw UsageError("every rank reads GRAPH, so it must be a file, not standard input or a pipe");
}

// A mistake in `words` is left to rank 0, which most likely has it too.
void serve(Cluster& ranks, std::span<const char* const> words) {
  std::signal(SIGINT, SIG_IGN);
  std::optional<Arguments> arguments;
  EngineOptions options;
  std::exception_ptr mistake;
  try {
    const auto command = std::ranges::find(commands(), words.front(), &Command::name);
    if (command == commands().end()) throw UsageError("its command is unknown");
    options = engine_options_of(arguments.emplace(*command, words));
    require_shareable(arguments->operand(0));
  } catch (...) {
    mistake = std::current_exception();
  }
  const auto load = [&](Progress& progress) {
    if (mistake) std::rethrow_exception(mistake);
    LoadOptions loading = load_options_of(*arguments);
    loading.keeps_edges = false;
    return Network::load(arguments->operand(0), loading, &progress);
  };
  ranks.serve(load, options);
}

void note_unshared_methods(const Arguments& arguments, Console& console) {
  const bool walks = arguments.whole_number("hops") > kCountedHops;
  for (const char* const option : {"algorithm", "algorithms", "by", "method"}) {
    for (const std::string& name : arguments.list(option)) {
      if (std::ranges::count(kSamplingMethods, name) > 0) continue;
      if (walks && std::ranges::count(kWalkingMethods, name) > 0) continue;
      console.note(fmt::format("note: {} does not sample, so it runs on rank 0 alone", name));
    }
  }
}

}  // namespace

bool Ranks::join_and_serve(std::span<const char* const> words) {
  if (!asks_to_distribute(words)) return false;
  try {
    joined = &cluster_.emplace();
  } catch (const Error&) {
    // If rank 0 fails too, its message is enough, and the launcher ends this rank meanwhile.
    if (launch().rank > 0) std::this_thread::sleep_for(5s);
    throw;
  }
  if (joined->rank() > 0) serve(*joined, words);
  return joined->rank() > 0;
}

Cluster* cluster() { return joined; }

void check_launch(const Arguments& arguments, Console& console) {
  if (joined != nullptr && joined->size() > 1) {
    require_shareable(arguments.operand(0));
    return note_unshared_methods(arguments, console);
  }
  const auto [rank, size] = launch();
  if (rank > 0 || size <= 1) return;
  console.note(fmt::format("note: each of the {} ranks does all the work, since {}", size,
                           joined != nullptr ? "the launcher is not of the MPI built with"
                                             : "--distributed is not given"));
}

void describe_ranks(Json& document, Console& console) {
  if (joined == nullptr) return;
  const ClusterUsage usage = joined->usage();
  const std::vector<std::uint64_t>& samples = usage.samples_per_rank;
  document["samples_per_rank"] = samples;
  if (samples.size() == 1) return;
  const std::string rounds = usage.greedy_rounds == 0
                                 ? ""
                                 : fmt::format(", {} of them in {} greedy rounds",
                                               usage.greedy_bytes, usage.greedy_rounds);
  console.note(fmt::format("{} ranks shared {} samples; rank 0 exchanged {} bytes{}",
                           samples.size(), std::reduce(samples.begin(), samples.end()), usage.bytes,
                           rounds));
}

std::jthread start_progress_lines(Console& console) {
  if (joined == nullptr || isatty(STDERR_FILENO) != 0) return {};
  return std::jthread([&console](const std::stop_token& stop) {
    constexpr auto kInterval = 10s;
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any timer;
    const auto is_stopped = [&] { return stop.stop_requested(); };
    for (auto elapsed = kInterval; !timer.wait_for(lock, stop, kInterval, is_stopped);
         elapsed += kInterval) {
      const auto [stage, done, total] = console.progress().snapshot();
      const std::string share = total == 0 ? "" : fmt::format(" {}%", done * 100 / total);
      console.note(fmt::format("{}{} ({} s)", stage, share, elapsed.count()));
    }
  });
}

}  // namespace flashover::cli
