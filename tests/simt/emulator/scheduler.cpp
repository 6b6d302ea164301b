// Built without instrumentation: the scheduler's own state is shared by all fibers by design.
#include "scheduler.hpp"

#include <array>
#include <bit>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <random>
#include <utility>

#include "fiber.hpp"

namespace simt {
namespace {

// What a shuffle reads from a lane that takes no part in it.
constexpr std::uint64_t kUndefined = 0xdeadbeefdeadbeef;

struct Collective {
  enum Kind { kBarrier, kBallot, kShuffle };

  Kind kind;
  unsigned mask;
  std::uint64_t value;
  unsigned source_lane;
};

struct Thread {
  std::optional<Fiber> fiber;
  unsigned index = 0;
  Collective request{};
  std::uint64_t result = 0;
};

// A barrier as ThreadSanitizer sees it. A thread may reach the next one before another has left
// this one, so two tokens alternate.
class BarrierTokens {
 public:
  void* current() { return &tokens_[passed_ % 2]; }
  void pass() { ++passed_; }

 private:
  std::array<std::uint64_t, 2> tokens_{};
  unsigned passed_ = 0;
};

struct Warp {
  unsigned live = 0;     // Lanes that have not exited.
  unsigned waiting = 0;  // Lanes inside a collective.
  BarrierTokens tokens;
};

class Scheduler {
 public:
  void run(const BlockTask& task) {
    Fiber host;
    host_ = &host;
    task_ = task;
    random_.seed(task.shuffle_seed + task.index);
    live_ = task.threads;
    for (unsigned index = 0; index < task.threads; ++index) start(index);
    // Blocks on one scheduler share their __shared__ variables, so each follows the one before.
    release(&start_token_);
    host.switch_to(pick_next());
    acquire(&end_token_);
  }

  unsigned thread_index() const { return running_->index; }
  unsigned block_index() const { return task_.index; }

  void yield() {
    wake(*running_);
    suspend();
  }

  unsigned wait_for_block(bool vote) {
    void* const token = block_tokens_.current();
    release(token);
    ++at_barrier_;
    votes_ += vote ? 1 : 0;
    try_barrier();
    suspend();
    acquire(token);
    return static_cast<unsigned>(running_->result);
  }

  std::uint64_t wait_for_warp(const Collective& request) {
    const unsigned warp = running_->index / kWarpLanes;
    const unsigned lane_bit = 1U << running_->index % kWarpLanes;
    if ((request.mask & lane_bit) == 0) fail("the calling lane is not in the mask");
    void* const token = warps_[warp].tokens.current();
    if (request.kind == Collective::kBarrier) release(token);
    running_->request = request;
    warps_[warp].waiting |= lane_bit;
    try_collective(warp, request);
    suspend();
    if (request.kind == Collective::kBarrier) acquire(token);
    return running_->result;
  }

 private:
  void start(unsigned index) {
    Thread& thread = threads_[index];
    if (!thread.fiber) thread.fiber.emplace(serve, this);
    thread.index = index;
    warps_[index / kWarpLanes].live |= 1U << index % kWarpLanes;
    wake(thread);
  }

  // The life of a fiber, which plays the same thread in block after block.
  [[noreturn]] static void serve(void* scheduler) {
    auto& self = *static_cast<Scheduler*>(scheduler);
    for (;;) {
      acquire(&self.start_token_);
      self.task_.kernel(self.task_.arguments);
      release(&self.end_token_);
      self.exit_thread();
    }
  }

  // Nobody waits for a thread that has exited.
  void exit_thread() {
    const unsigned warp = running_->index / kWarpLanes;
    --live_;
    warps_[warp].live &= ~(1U << running_->index % kWarpLanes);
    for (unsigned lanes = warps_[warp].waiting; lanes != 0; lanes &= lanes - 1) {
      try_collective(warp, first_of(warp, lanes).request);
    }
    try_barrier();
    suspend();
  }

  void try_barrier() {
    if (live_ == 0 || at_barrier_ < live_) return;
    for (unsigned warp = 0; warp * kWarpLanes < task_.threads; ++warp) {
      for (unsigned lanes = warps_[warp].live; lanes != 0; lanes &= lanes - 1) {
        first_of(warp, lanes).result = votes_;
        wake(first_of(warp, lanes));
      }
    }
    at_barrier_ = votes_ = 0;
    block_tokens_.pass();
  }

  void try_collective(unsigned warp, const Collective& request) {
    const unsigned group = request.mask & warps_[warp].live;
    if ((group & ~warps_[warp].waiting) != 0) return;
    unsigned ballot = 0;
    for (unsigned lanes = group; lanes != 0; lanes &= lanes - 1) {
      const Collective& other = first_of(warp, lanes).request;
      if (other.mask != request.mask || other.kind != request.kind) return;
      ballot |= static_cast<unsigned>(other.value & 1) << std::countr_zero(lanes);
    }
    for (unsigned lanes = group; lanes != 0; lanes &= lanes - 1) {
      Thread& thread = first_of(warp, lanes);
      const unsigned source = group & 1U << thread.request.source_lane;
      const std::uint64_t fetched = source != 0 ? first_of(warp, source).request.value : kUndefined;
      thread.result = request.kind == Collective::kShuffle ? fetched : ballot;
      wake(thread);
    }
    warps_[warp].waiting &= ~group;
    if (request.kind == Collective::kBarrier) warps_[warp].tokens.pass();
  }

  Thread& first_of(unsigned warp, unsigned lanes) {
    return threads_[warp * kWarpLanes + std::countr_zero(lanes)];
  }

  Thread*& ready(unsigned place) { return ready_[place % kMostBlockThreads]; }
  void wake(Thread& thread) { ready(ready_end_++) = &thread; }

  void suspend() {
    Fiber& self = *running_->fiber;
    self.switch_to(pick_next());
  }

  Fiber& pick_next() {
    const unsigned choices = ready_end_ - ready_begin_;
    if (choices == 0) {
      if (live_ > 0) fail("deadlock: a barrier or a warp mask waits for threads that never come");
      return *host_;
    }
    if (task_.shuffle_seed != 0) {
      const unsigned choice = static_cast<unsigned>(random_()) % choices;
      std::swap(ready(ready_begin_), ready(ready_begin_ + choice));
    }
    running_ = ready(ready_begin_++);
    return *running_->fiber;
  }

  [[noreturn]] void fail(const char* reason) const {
    std::fprintf(stderr, "simt: %s (block %u, thread %u)\n", reason, task_.index, running_->index);
    std::abort();
  }

  BlockTask task_{};
  std::array<Thread, kMostBlockThreads> threads_;
  std::array<Warp, kMostBlockThreads / kWarpLanes> warps_;
  std::array<Thread*, kMostBlockThreads> ready_{};
  unsigned ready_begin_ = 0;
  unsigned ready_end_ = 0;
  Thread* running_ = nullptr;
  Fiber* host_ = nullptr;
  unsigned live_ = 0;
  unsigned at_barrier_ = 0;
  unsigned votes_ = 0;
  std::minstd_rand random_;
  BarrierTokens block_tokens_;
  std::uint64_t start_token_ = 0;
  std::uint64_t end_token_ = 0;
};

std::array<Scheduler, kSchedulers> schedulers;
thread_local Scheduler* current = nullptr;

}  // namespace

void run_block(unsigned scheduler, const BlockTask& task) {
  current = &schedulers[scheduler];
  current->run(task);
}

unsigned thread_index() { return current->thread_index(); }

unsigned block_index() { return current->block_index(); }

void yield() { current->yield(); }

unsigned block_barrier(bool vote) { return current->wait_for_block(vote); }

void warp_barrier(unsigned mask) { current->wait_for_warp({Collective::kBarrier, mask, 0, 0}); }

unsigned warp_ballot(unsigned mask, bool vote) {
  return static_cast<unsigned>(current->wait_for_warp({Collective::kBallot, mask, vote, 0}));
}

std::uint64_t warp_shuffle(unsigned mask, std::uint64_t value, unsigned source_lane) {
  return current->wait_for_warp({Collective::kShuffle, mask, value, source_lane});
}

void copy_unwatched(void* to, const void* from, unsigned bytes) {
  // Volatile, or the loop becomes a call of memcpy, which the sanitizers intercept.
  for (unsigned i = 0; i < bytes; ++i) {
    static_cast<volatile char*>(to)[i] = static_cast<const char*>(from)[i];
  }
}

}  // namespace simt
