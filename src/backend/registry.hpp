// The backends that this build knows, by name.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "backend/backend.hpp"

namespace flashover {

struct BackendOptions {
  std::string name = "auto";
  int threads = 1;
};

struct BackendEntry {
  std::string_view name;
  std::unique_ptr<Backend> (*create)(Diffusion&, const BackendOptions&);
};

std::span<const BackendEntry> backends();

// Throws UsageError for an unknown name, and Error for a backend that cannot run here.
std::unique_ptr<Backend> make_backend(Diffusion& diffusion, const BackendOptions& options);

}  // namespace flashover
