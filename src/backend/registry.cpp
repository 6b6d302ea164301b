#include "backend/registry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "backend/conformance.hpp"
#include "backend/pay_off.hpp"
#include "cpu/cpu_backend.hpp"
#include "cuda/cuda_backend.hpp"
#include "flashover/error.hpp"
#include "support/parallel.hpp"

namespace flashover {
namespace {

std::vector<DeviceInfo> cpu_devices() {
  return {{std::nullopt, fmt::format("{} threads", thread_count(0)), ""}};
}

// The GPU asked for, or else the first that can be used.
int choose_gpu(const BackendOptions& options) {
  const std::vector<DeviceInfo> gpus = cuda_devices();
  auto gpu = std::ranges::find_if(gpus, [&](const DeviceInfo& found) {
    return options.device ? found.number == options.device : found.problem.empty();
  });
  if (gpu == gpus.end()) {
    if (options.device && gpus.front().number) {
      throw Error(
          fmt::format("there is no GPU {}: the last one is {}", *options.device, gpus.size() - 1));
    }
    gpu = gpus.begin();
  }
  if (!gpu->problem.empty()) throw Error("the cuda backend cannot run: " + gpu->problem);
  return *gpu->number;
}

constexpr std::array kBackends = {
    BackendEntry{"cpu", cpu_devices,
                 [](Diffusion& diffusion, const BackendOptions& options) {
                   return make_cpu_backend(diffusion, options.threads);
                 }},
    BackendEntry{"cuda", cuda_devices,
                 [](Diffusion& diffusion, const BackendOptions& options) {
                   return make_cuda_backend(diffusion, {choose_gpu(options), options.memory_limit});
                 }},
};

std::unique_ptr<Backend> make_trusted_gpu_backend(Diffusion& diffusion,
                                                  const BackendOptions& options) {
  const int gpu = choose_gpu(options);
  for (const ConformanceCase& test : conformance_cases()) {
    const auto failure = is_quick_check(test) ? find_failure(test, {"cuda", 1, gpu}) : std::nullopt;
    if (!failure) continue;
    throw Error(fmt::format("GPU {} failed its check against the CPU: {}", gpu, *failure));
  }
  return make_cuda_backend(diffusion, {gpu, options.memory_limit, /*needs_room_for_all=*/true});
}

// A small graph never wakes the driver, and a machine without a GPU gets no note.
std::unique_ptr<Backend> make_best_backend(Diffusion& diffusion, const BackendOptions& options) {
  if (gpu_pays_off(diffusion.graph(), options.threads) && cuda_devices().front().number) {
    try {
      return make_trusted_gpu_backend(diffusion, options);
    } catch (const Error& error) {
      options.note(fmt::format("using the CPU, since {}", error.what()));
    }
  }
  return make_cpu_backend(diffusion, options.threads);
}

// Null for "auto".
const BackendEntry* named_entry(const BackendOptions& options) {
  if (options.name == "auto" && !options.device) return nullptr;
  const std::string_view name = options.name == "auto" ? "cuda" : std::string_view(options.name);
  const auto* const entry = std::ranges::find(kBackends, name, &BackendEntry::name);
  if (entry == kBackends.end()) throw UsageError(fmt::format("unknown backend '{}'", name));
  if (options.device && name != "cuda") {
    throw UsageError(fmt::format("--device does not apply to the {} backend", name));
  }
  return entry;
}

}  // namespace

std::span<const BackendEntry> backends() { return kBackends; }

void check_backend_options(const BackendOptions& options) {
  const BackendEntry* const entry = named_entry(options);
  if (entry != nullptr && entry->name == "cuda") choose_gpu(options);
}

std::unique_ptr<Backend> make_backend(Diffusion& diffusion, const BackendOptions& options) {
  const BackendEntry* const entry = named_entry(options);
  if (diffusion.question().rule) {
    if (entry != nullptr && entry->name != "cpu")
      throw UsageError("a custom rule runs on the CPU only");
    return make_cpu_backend(diffusion, options.threads);
  }
  return entry != nullptr ? entry->create(diffusion, options)
                          : make_best_backend(diffusion, options);
}

}  // namespace flashover
