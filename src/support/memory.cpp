#include "support/memory.hpp"

#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <optional>
#include <string>

#include "flashover/error.hpp"

namespace flashover {
namespace {

// The number after the word `key` in a file of the kernel, or its first one for no key.
std::optional<std::uint64_t> kernel_figure(const std::string& path, std::string_view key = {}) {
  std::ifstream file(path);
  for (std::string word; !key.empty() && file >> word && word != key;) {
  }
  std::uint64_t figure = 0;
  return file >> figure ? std::optional(figure) : std::nullopt;
}

std::uint64_t available_memory() {
  std::uint64_t available = std::numeric_limits<std::uint64_t>::max();
  const auto cap = [&](std::uint64_t limit, std::uint64_t used) {
    available = std::min(available, limit - std::min(limit, used));
  };
  if (const auto kib = kernel_figure("/proc/meminfo", "MemAvailable:")) cap(*kib << 10, 0);
  if (const auto limit = kernel_figure("/sys/fs/cgroup/memory.max")) {
    cap(*limit, kernel_figure("/sys/fs/cgroup/memory.stat", "anon").value_or(0));
  }
  if (rlimit space{}; getrlimit(RLIMIT_AS, &space) == 0) {
    cap(space.rlim_cur, kernel_figure("/proc/self/status", "VmSize:").value_or(0) << 10);
  }
  return available;
}

}  // namespace

void require_memory(std::uint64_t bytes, std::string_view purpose) {
  constexpr std::uint64_t kWorthAsking = std::uint64_t{32} << 20;
  if (bytes < kWorthAsking) return;
  const std::uint64_t available = available_memory();
  if (bytes <= available) return;
  throw Error(fmt::format("not enough memory: {} needs about {} MB, and {} MB are available",
                          purpose, bytes / 1'000'000, available / 1'000'000));
}

}  // namespace flashover
