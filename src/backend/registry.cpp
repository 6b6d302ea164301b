#include "backend/registry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "backend/conformance.hpp"
#include "backend/custom/adapter.hpp"
#include "backend/custom/definitions.hpp"
#include "backend/device_choice.hpp"
#include "backend/pay_off.hpp"
#include "cpu/cpu_backend.hpp"
#include "cpu/instruction_sets.hpp"
#include "cuda/cuda_backend.hpp"
#include "flashover/error.hpp"
#include "support/parallel.hpp"
#include "text/spelling.hpp"

namespace flashover {
namespace {

std::vector<DeviceInfo> cpu_devices() {
  return {{std::nullopt,
           fmt::format("{} threads, SIMD: {}", thread_count(0), cpu::choose_instruction_set()),
           ""}};
}

int choose_gpu(const BackendOptions& options) {
  return *choose_device("cuda", cuda_devices(), options.device, options.turn);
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

[[noreturn]] void refuse_unknown(std::string_view name) {
  const auto registered = custom::definitions();
  std::vector<std::string_view> names = {"auto"};
  for (const BackendEntry& entry : kBackends) names.push_back(entry.name);
  for (const auto& definition : registered) names.emplace_back(definition->name);
  throw UsageError(fmt::format("unknown backend '{}': {}", name, advice_on(name, names)));
}

// Null for "auto".
const BackendEntry* named_entry(const BackendOptions& options) {
  if (options.name == "auto" && !options.device) return nullptr;
  const std::string_view name = options.name == "auto" ? "cuda" : std::string_view(options.name);
  const auto* const entry = std::ranges::find(kBackends, name, &BackendEntry::name);
  if (entry == kBackends.end()) refuse_unknown(name);
  if (options.device && name != "cuda") {
    throw UsageError(fmt::format("--device does not apply to the {} backend", name));
  }
  return entry;
}

}  // namespace

std::span<const BackendEntry> backends() { return kBackends; }

void check_backend_options(const BackendOptions& options) {
  if (const auto definition = custom::find_definition(options.name)) {
    choose_device(options.name, custom::devices_of(*definition), options.device, options.turn);
    return;
  }
  const BackendEntry* const entry = named_entry(options);
  if (entry != nullptr && entry->name == "cuda") choose_gpu(options);
}

std::unique_ptr<Backend> make_backend(Diffusion& diffusion, const BackendOptions& options) {
  if (const auto definition = custom::find_definition(options.name)) {
    return custom::make_adapter(std::make_unique<custom::Guest>(definition, diffusion, options));
  }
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
