#include "support/system_memory.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <charconv>
#include <fstream>
#include <optional>
#include <string_view>

namespace flashover {
namespace {

// A small text file of the kernel. It is empty if it is missing.
class KernelFile {
 public:
  explicit KernelFile(const std::string& path) {
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) text_ += line + '\n';
  }

  // What follows the first `key` on its line.
  std::optional<std::string_view> after(std::string_view key) const {
    const std::size_t start = text_.find(key);
    if (start == std::string::npos) return std::nullopt;
    const std::string_view rest = std::string_view(text_).substr(start + key.size());
    return rest.substr(0, rest.find('\n'));
  }

  // The number after the `key` that starts a line, or the first one for no key.
  std::optional<std::uint64_t> figure(const std::string& key = {}) const {
    std::string_view rest = after('\n' + key).value_or("");
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t"), rest.size()));
    std::uint64_t value = 0;
    const auto result = std::from_chars(rest.data(), rest.data() + rest.size(), value);
    return result.ec == std::errc() ? std::optional(value) : std::nullopt;
  }

 private:
  std::string text_ = "\n";
};

struct GroupFiles {
  const char* membership;  // What precedes the group's path in /proc/self/cgroup.
  const char* mount;
  const char* limit;
  const char* usage;
  const char* statistics_prefix;
};

constexpr GroupFiles kVersion1 = {":memory:", "/sys/fs/cgroup/memory", "/memory.limit_in_bytes",
                                  "/memory.usage_in_bytes", "total_"};
constexpr GroupFiles kVersion2 = {"\n0::", "/sys/fs/cgroup", "/memory.max", "/memory.current", ""};

// Version 1 writes "no limit" as a number near 2^63.
constexpr std::uint64_t kNoLimit = std::uint64_t{1} << 62;

// A scheduler may set the limit on any ancestor, and a container sees its own group as the root.
void add_groups(const std::string& root, const GroupFiles& files, std::string_view group,
                std::vector<Ceiling>& ceilings) {
  for (;; group = group.substr(0, group.rfind('/'))) {
    const std::string folder = root + files.mount + std::string(group);
    if (const auto limit = KernelFile(folder + files.limit).figure(); limit && *limit < kNoLimit) {
      // The kernel drops cached files before it kills.
      const KernelFile statistics(folder + "/memory.stat");
      const std::string prefix = files.statistics_prefix;
      const std::uint64_t cached = statistics.figure(prefix + "active_file ").value_or(0) +
                                   statistics.figure(prefix + "inactive_file ").value_or(0);
      const std::uint64_t usage = KernelFile(folder + files.usage).figure().value_or(0);
      ceilings.push_back({"the container's limit", *limit, usage - std::min(usage, cached)});
    }
    if (group.find('/') == std::string_view::npos || group == "/") return;
  }
}

}  // namespace

SystemMemory system_memory(const std::string& root) {
  const KernelFile status(root + "/proc/self/status");
  const auto own = [&](const char* key) { return status.figure(key).value_or(0) << 10; };
  SystemMemory memory{own("VmRSS:"), status.figure("Threads:").value_or(0), {}};

  if (const auto kib = KernelFile(root + "/proc/meminfo").figure("MemAvailable:")) {
    const std::uint64_t used = own("RssAnon:");
    memory.ceilings.push_back({"what the machine has available", (*kib << 10) + used, used});
  }
  const KernelFile membership(root + "/proc/self/cgroup");
  for (const GroupFiles& files : {kVersion1, kVersion2}) {
    add_groups(root, files, membership.after(files.membership).value_or(""), memory.ceilings);
  }
  const auto add_limit = [&](auto resource, const char* name, const char* key) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
      memory.ceilings.push_back({name, limit.rlim_cur, own(key), true});
    }
  };
  add_limit(RLIMIT_AS, "the limit on address space (ulimit -v)", "VmSize:");
  add_limit(RLIMIT_DATA, "the limit on data (ulimit -d)", "VmData:");
  return memory;
}

}  // namespace flashover
