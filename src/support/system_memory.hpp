// What Linux says of this process's memory, and of the limits on it. Sizes are in bytes.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace flashover {

struct Ceiling {
  const char* name;  // As a message calls it.
  std::uint64_t size;
  std::uint64_t used;
  bool counts_untouched = false;  // Whether `used` includes pages that are only reserved.
};

struct SystemMemory {
  std::uint64_t resident = 0;
  std::uint64_t threads = 0;
  std::vector<Ceiling> ceilings;  // The machine's, the control groups' and the resource limits.
};

// Reads /proc and /sys/fs/cgroup under `root`. What is missing there sets no ceiling.
SystemMemory system_memory(const std::string& root = "");

}  // namespace flashover
