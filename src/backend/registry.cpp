#include "backend/registry.hpp"

#include <fmt/core.h>

#include <array>

#include "cpu/cpu_backend.hpp"
#include "flashover/error.hpp"

namespace flashover {
namespace {

// In order of preference.
constexpr std::array kBackends = {
    BackendEntry{"cpu",
                 [](Diffusion& diffusion, const BackendOptions& options) {
                   return make_cpu_backend(diffusion, options.threads);
                 }},
};

}  // namespace

std::span<const BackendEntry> backends() { return kBackends; }

std::unique_ptr<Backend> make_backend(Diffusion& diffusion, const BackendOptions& options) {
  for (const BackendEntry& entry : kBackends) {
    if (options.name == entry.name || options.name == "auto") {
      return entry.create(diffusion, options);
    }
  }
  throw UsageError(fmt::format("unknown backend '{}'", options.name));
}

}  // namespace flashover
