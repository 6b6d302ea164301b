// Refuses an allocation that would take the process past a limit on memory.
//
// In use is what the kernel finds resident, plus the pages of large blocks that have been granted
// but not yet touched. Asking the kernel is slow, so each answer gives credit for a part of the
// room that is left, and allocations draw on that.
#include "support/memory.hpp"

#include <fmt/core.h>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <map>
#include <mutex>
#include <string>
#include <utility>

#include "flashover/memory.hpp"
#include "support/system_memory.hpp"

namespace flashover {
namespace {

constexpr std::uint64_t kMiB = std::uint64_t{1} << 20;
constexpr std::uint64_t kFirstCredit = 8 * kMiB;  // A small run never asks the kernel.

// Smaller blocks are added up by their thread, and checked when they come to this much.
constexpr std::size_t kLargeBlock = std::size_t{64} << 10;

// Kept free for what passes no allocator: code, stacks, page tables, a file's pages as it is read.
constexpr std::uint64_t kMargin = 3 * kMiB;
constexpr std::uint64_t kMarginPerThread = std::uint64_t{32} << 10;
constexpr std::uint64_t kMarginDivisor = 128;

std::size_t page_size() { return static_cast<std::size_t>(sysconf(_SC_PAGESIZE)); }

std::string in_words(std::uint64_t bytes) {
  if (bytes < kMiB) return fmt::format("{} bytes", bytes);
  const double mib = static_cast<double>(bytes) / kMiB;
  return mib < 9999 ? fmt::format("{:.4g} MiB", mib) : fmt::format("{:.1f} GiB", mib / 1024);
}

std::uint64_t untouched_bytes(void* block, std::size_t bytes) {
  const std::size_t page = page_size();
  const std::size_t lead = (page - reinterpret_cast<std::uintptr_t>(block) % page) % page;
  const std::size_t pages = (bytes - std::min(bytes, lead)) / page;
  std::array<unsigned char, 4096> flags;
  std::uint64_t resident = 0;
  for (std::size_t first = 0; first < pages; first += flags.size()) {
    const std::size_t count = std::min(flags.size(), pages - first);
    if (mincore(static_cast<char*>(block) + lead + first * page, count * page, flags.data()) != 0) {
      break;
    }
    for (std::size_t i = 0; i < count; ++i) resident += flags[i] & 1U;
  }
  return (pages - resident) * page;
}

struct Ledger {
  std::mutex mutex;
  std::optional<std::uint64_t> limit;
  std::uint64_t credit = kFirstCredit;
  std::map<void*, std::size_t> blocks;  // The large ones, until they are found touched throughout.
};

// The ledger's own allocations may come back to it, through a program's operator new.
thread_local bool is_in_ledger = false;
thread_local bool may_overdraw = false;

// The ledger, for one thread at a time.
class OpenLedger {
 public:
  OpenLedger() : ledger_(enter()), lock_(ledger_.mutex) {}
  ~OpenLedger() { is_in_ledger = false; }

  OpenLedger(const OpenLedger&) = delete;
  OpenLedger& operator=(const OpenLedger&) = delete;

  Ledger* operator->() const { return &ledger_; }

  // Whether the credit covers `bytes`, which it is then charged.
  bool draw(std::uint64_t bytes) const {
    if (bytes >= ledger_.credit) return false;
    ledger_.credit -= bytes;
    return true;
  }

  // Throws unless `more` bytes fit beside what is in use, under the user's limit or under all.
  void check(std::uint64_t more, std::string_view purpose, bool limit_only = false) const {
    if (!exceeded_ceiling(more, limit_only) || may_overdraw) return;
#ifdef __GLIBC__
    malloc_trim(0);  // Freed memory may still be resident.
#endif
    if (const auto ceiling = exceeded_ceiling(more, limit_only)) {
      const std::uint64_t need = (ceiling->used + kMiB - 1) / kMiB * kMiB;
      throw OutOfMemory(fmt::format("not enough memory: {} needs at least {}, and {} is {}",
                                    purpose, in_words(need), ceiling->name,
                                    in_words(ceiling->size)));
    }
  }

 private:
  // It is never destroyed, since blocks are freed until the process ends.
  static Ledger& enter() {
    is_in_ledger = true;
    static Ledger& ledger = *new Ledger;
    return ledger;
  }

  // Renews the credit, or else gives the ceiling with `used` as it would be.
  std::optional<Ceiling> exceeded_ceiling(std::uint64_t more, bool limit_only) const {
    std::uint64_t untouched = 0;  // First, so that a page touched meanwhile is not missed.
    std::erase_if(ledger_.blocks, [&](const auto& block) {
      const std::uint64_t bytes = untouched_bytes(block.first, block.second);
      untouched += bytes;
      return bytes == 0;
    });
    SystemMemory system = system_memory();
    if (limit_only) system.ceilings.clear();
    if (ledger_.limit) {
      system.ceilings.insert(system.ceilings.begin(),
                             {"--memory-limit", *ledger_.limit, system.resident});
    }
    ledger_.credit = 0;
    std::uint64_t credit = limit_only ? 0 : std::uint64_t{1} << 30;
    for (Ceiling& ceiling : system.ceilings) {
      ceiling.used +=
          std::min(more, std::uint64_t{1} << 62) + (ceiling.counts_untouched ? 0 : untouched);
      ceiling.used += kMargin + kMarginPerThread * system.threads + ceiling.used / kMarginDivisor;
      if (ceiling.used > ceiling.size) return ceiling;
      // Only a part, since other processes and other libraries take memory too.
      credit = std::min(credit, (ceiling.size - ceiling.used) / 8);
    }
    ledger_.credit = credit;
    return std::nullopt;
  }

  Ledger& ledger_;
  std::lock_guard<std::mutex> lock_;
};

}  // namespace

void require_memory(std::uint64_t bytes, std::string_view purpose) {
  const OpenLedger ledger;
  if (!ledger.draw(bytes)) ledger.check(bytes, purpose);
}

Overdraft::Overdraft(bool is_allowed) : was_allowed_(std::exchange(may_overdraw, is_allowed)) {}

Overdraft::~Overdraft() { may_overdraw = was_allowed_; }

void set_memory_limit(std::optional<std::uint64_t> bytes) {
  if (bytes == 0U) throw UsageError("--memory-limit must be above 0");
  const OpenLedger ledger;
  ledger->limit = bytes;
  ledger->credit = 0;
}

std::optional<std::uint64_t> memory_limit() { return OpenLedger()->limit; }

void admit_allocation(void* block, std::size_t bytes) {
  if (is_in_ledger) return;
  if (bytes < kLargeBlock) {
    thread_local std::size_t unchecked = 0;
    unchecked += bytes;
    if (unchecked >= kLargeBlock) require_memory(std::exchange(unchecked, 0), "the run");
    return;
  }
  const OpenLedger ledger;
  ledger->blocks[block] = bytes;
  try {
    if (!ledger.draw(bytes)) ledger.check(0, "the run");
  } catch (...) {
    ledger->blocks.erase(block);
    throw;
  }
}

void forget_allocation(void* block, std::size_t bytes) noexcept {
  if (bytes >= kLargeBlock && !is_in_ledger) OpenLedger()->blocks.erase(block);
}

// Reading it now lets every later check see it.
void admit_mapping(std::span<const char> mapping, std::string_view purpose) {
  const OpenLedger ledger;
  if (!ledger->limit) return;
  ledger.check(mapping.size(), purpose, true);
  const volatile char* const bytes = mapping.data();
  const std::size_t page = page_size();
  for (std::size_t place = 0; place < mapping.size(); place += page)
    static_cast<void>(bytes[place]);
}

}  // namespace flashover
