// Memory whose size is not known beforehand.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <vector>

#include "support/memory.hpp"

namespace flashover {

// Scratch space for each worker of parallel_blocks(), made when that worker first asks for it.
template <class Scratch>
class PerWorker {
 public:
  explicit PerWorker(int threads) : slots_(threads) {}

  template <class... Arguments>
  Scratch& get(int worker, Arguments&&... arguments) {
    if (!slots_[worker]) slots_[worker] = std::make_unique<Padded>(Scratch(arguments...));
    return slots_[worker]->scratch;
  }

 private:
  struct alignas(64) Padded {
    explicit Padded(Scratch&& made) : scratch(std::move(made)) {}
    Scratch scratch;
  };

  std::vector<std::unique_ptr<Padded>> slots_;
};

// Watches many small allocations, from any thread, and throws before they use up the memory.
class MemoryWatch {
 public:
  explicit MemoryWatch(const char* purpose) : purpose_(purpose) {}

  void add(std::uint64_t bytes) {
    const std::uint64_t before = total_.fetch_add(bytes, std::memory_order_relaxed);
    if (before / kStep != (before + bytes) / kStep) require_memory(bytes + kStep, purpose_);
  }

 private:
  static constexpr std::uint64_t kStep = std::uint64_t{1} << 20;

  const char* purpose_;
  std::atomic<std::uint64_t> total_ = 0;
};

}  // namespace flashover
