// Sizes as people type them, and the limits that the kernel's files describe.
#include "flashover/memory.hpp"

#include <gmock/gmock.h>

#include <fstream>

#include "support/buffer.hpp"
#include "support/memory.hpp"
#include "support/scratch_folder.hpp"
#include "support/system_memory.hpp"

namespace flashover::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;
using testing::ThrowsMessage;

TEST(MemorySize, TakesBothKindsOfUnit) {
  for (const char* const text : {"1.5G", "1.5 GiB", "1.5gi", "1536m", "1610612736"}) {
    EXPECT_EQ(parse_memory_size(text), 1'610'612'736U) << text;
  }
  EXPECT_EQ(parse_memory_size("2kB"), 2000U);
  EXPECT_EQ(parse_memory_size("3TB"), 3'000'000'000'000U);
}

TEST(MemorySize, RefusesWhatIsNoSize) {
  for (const char* const text : {"", "G", "0", "-1G", "0.1", "2X", "2GG", "50%", "1e30", "nan"}) {
    EXPECT_THROW(parse_memory_size(text), UsageError) << text;
  }
}

TEST(MemoryLimit, CountsWhatIsGrantedButUntouchedAndWhatIsGivenBack) {
  constexpr std::size_t kBlock = 100 << 20;
  const auto reserved = [] {
    Buffer<char> buffer;
    buffer.reserve(kBlock);
    return buffer;
  };
  set_memory_limit(system_memory().resident + kBlock * 8 / 5);
  {
    const Buffer<char> first = reserved();
    EXPECT_THAT(reserved, ThrowsMessage<OutOfMemory>(HasSubstr("--memory-limit is")));
    const Overdraft allowed;
    EXPECT_NO_THROW(reserved());
  }
  EXPECT_NO_THROW(reserved());
  set_memory_limit(std::nullopt);
}

class KernelFiles : public testing::Test {
 protected:
  void write(const char* name, const char* text) const {
    const std::filesystem::path path = root_.path(name);
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text;
  }

  // Sizes and uses, without the test's own resource limits.
  std::vector<std::pair<std::uint64_t, std::uint64_t>> ceilings() const {
    std::vector<std::pair<std::uint64_t, std::uint64_t>> found;
    for (const Ceiling& ceiling : system_memory(root_.path()).ceilings) {
      if (!ceiling.counts_untouched) found.emplace_back(ceiling.size, ceiling.used);
    }
    return found;
  }

  ScratchFolder root_;
};

TEST_F(KernelFiles, NoneSetsNoCeiling) { EXPECT_THAT(ceilings(), IsEmpty()); }

TEST_F(KernelFiles, WhatIsAvailableComesOnTopOfWhatIsOurs) {
  write("proc/meminfo", "MemTotal: 900 kB\nMemAvailable:    300 kB\n");
  write("proc/self/status", "VmRSS:\t 70 kB\nRssAnon:\t 50 kB\n");
  EXPECT_THAT(ceilings(), ElementsAre(Pair(350 * 1024, 50 * 1024)));
}

TEST_F(KernelFiles, AnAncestorsLimitCountsAndCachedFilesDoNot) {
  write("proc/self/cgroup", "0::/job/step\n");
  write("sys/fs/cgroup/job/step/memory.max", "max\n");
  write("sys/fs/cgroup/job/memory.max", "9000\n");
  write("sys/fs/cgroup/job/memory.current", "5000\n");
  write("sys/fs/cgroup/job/memory.stat", "anon 2000\ninactive_file 1000\nactive_file 300\n");
  EXPECT_THAT(ceilings(), ElementsAre(Pair(9000, 3700)));
}

TEST_F(KernelFiles, AContainerOfVersion1SeesItsGroupAsTheRoot) {
  write("proc/self/cgroup", "5:cpu:/other\n4:memory:/docker/abc\n");
  write("sys/fs/cgroup/memory/memory.limit_in_bytes", "8000\n");
  write("sys/fs/cgroup/memory/memory.usage_in_bytes", "600\n");
  write("sys/fs/cgroup/memory/memory.stat", "active_file 1\ntotal_active_file 100\n");
  EXPECT_THAT(ceilings(), ElementsAre(Pair(8000, 500)));
  write("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
  EXPECT_THAT(ceilings(), IsEmpty());
}

}  // namespace
}  // namespace flashover::test
