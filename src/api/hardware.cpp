#include "api/hardware.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "api/engine_state.hpp"
#include "flashover/devices.hpp"
#include "split/split_backend.hpp"
#include "support/parallel.hpp"

namespace flashover {
namespace {

mpi::Roster roster_of(const EngineOptions& options) {
  return options.cluster != nullptr ? ClusterState::of(*options.cluster).roster() : mpi::Roster();
}

std::vector<int> usable_devices(std::string_view backend) {
  std::vector<int> numbers;
  for (const Device& device : devices()) {
    if (device.backend != backend || !device.number || !device.problem.empty()) continue;
    numbers.push_back(*device.number);
  }
  if (numbers.empty()) return {0};  // Whose refusal will say why there is none.
  return numbers;
}

std::vector<int> named_devices(const EngineOptions& options) {
  if (options.all_devices && !options.devices.empty()) {
    throw UsageError("--device takes either numbers or 'all'");
  }
  if (options.all_devices) {
    return usable_devices(options.backend == "auto" ? "cuda" : options.backend);
  }
  for (const int device : options.devices) {
    if (std::ranges::count(options.devices, device) == 1) continue;
    throw UsageError(fmt::format("--device lists {} twice", device));
  }
  return options.devices;
}

// One for each device of this process. The ranks of a host deal its devices out among them, and
// share one only where there are too few.
std::vector<BackendOptions> options_by_device(const EngineOptions& options) {
  const mpi::Roster roster = roster_of(options);
  const BackendOptions common = {
      .name = options.backend, .threads = threads_of(options), .turn = roster.rank_on_host};
  const std::vector<int> named = named_devices(options);
  if (named.empty()) return {common};
  std::vector<BackendOptions> each;
  for (auto i = roster.rank_on_host % named.size(); i < named.size(); i += roster.ranks_on_host) {
    each.emplace_back(common).device = named[i];
  }
  return each;
}

}  // namespace

int threads_of(const EngineOptions& options) {
  const bool takes_a_share = options.threads == 0 && options.cluster != nullptr;
  return takes_a_share ? options.cluster->threads() : thread_count(options.threads);
}

BackendOptions backend_options_of(const EngineOptions& options) {
  const std::vector<BackendOptions> each = options_by_device(options);
  if (each.size() > 1) throw UsageError("devices are checked and timed one at a time");
  return each.front();
}

void check_options(const EngineOptions& options) {
  for (const BackendOptions& one : options_by_device(options)) check_backend_options(one);
}

std::unique_ptr<Backend> make_local_backend(const EngineOptions& options, Diffusion& diffusion,
                                            std::vector<std::string>& notes) {
  std::vector<BackendOptions> each = options_by_device(options);
  if (each.size() == 1) {
    each.front().note = [&](const std::string& line) { notes.push_back(line); };
    return make_backend(diffusion, each.front());
  }
  std::vector<split::BackendMaker> makers(each.size());
  for (std::size_t i = 0; i < each.size(); ++i) {
    makers[i] = [one = each[i]](Diffusion& own) { return make_backend(own, one); };
  }
  return split::make_threaded_backend(diffusion, makers);
}

std::unique_ptr<Backend> make_engine_backend(const EngineOptions& options, Diffusion& diffusion,
                                             std::vector<std::string>& notes) {
  if (options.cluster == nullptr) return make_local_backend(options, diffusion, notes);
  return ClusterState::of(*options.cluster)
      .spread_over_ranks(diffusion, std::bind_front(make_local_backend, options), notes);
}

}  // namespace flashover
