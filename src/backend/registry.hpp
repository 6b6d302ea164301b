// The backends that this build knows, the devices that each finds here, and the choice among them.
#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "backend/backend.hpp"
#include "backend/device_info.hpp"

namespace flashover {

struct BackendOptions {
  std::string name = "auto";
  int threads = 1;
  std::optional<int> device = {};  // A GPU's number. It turns "auto" into "cuda".
  std::size_t memory_limit = std::numeric_limits<std::size_t>::max();  // Of a GPU, in bytes.
  // Told why "auto" passed over a GPU.
  std::function<void(const std::string&)> note = [](const std::string& /*line*/) {};
  int turn = 0;  // Which of the usable devices to take if none is named, counting round.
};

struct BackendEntry {
  std::string_view name;
  std::vector<DeviceInfo> (*devices)();  // Never empty: a backend without any says why.
  std::unique_ptr<Backend> (*create)(Diffusion&, const BackendOptions&);
};

std::span<const BackendEntry> backends();

// Throws UsageError for options that make no sense, and Error for a backend that cannot run here.
// It needs no graph, so a caller can ask before loading one.
void check_backend_options(const BackendOptions& options);

// Makes that check. "auto" takes a GPU that pays off, has room for the graph and passes a small
// test against the CPU; else it takes the CPU.
std::unique_ptr<Backend> make_backend(Diffusion& diffusion, const BackendOptions& options);

}  // namespace flashover
