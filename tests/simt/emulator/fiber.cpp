// Built without instrumentation: the scheduler's own state is shared by all fibers by design.
#include "fiber.hpp"

#include <sys/mman.h>

#include <atomic>
#include <new>

// Weak, so that each is null unless its sanitizer is linked in.
extern "C" {
[[gnu::weak]] void __sanitizer_start_switch_fiber(void** state, const void* stack, std::size_t);
[[gnu::weak]] void __sanitizer_finish_switch_fiber(void* state, const void** stack, std::size_t*);
[[gnu::weak]] void* __tsan_get_current_fiber();
[[gnu::weak]] void* __tsan_create_fiber(unsigned flags);
[[gnu::weak]] void __tsan_destroy_fiber(void* fiber);
[[gnu::weak]] void __tsan_switch_to_fiber(void* fiber, unsigned flags);
[[gnu::weak]] void __tsan_release(void* token);
[[gnu::weak]] void __tsan_acquire(void* token);
}

namespace simt {
namespace {

namespace context = boost::context::detail;

constexpr std::size_t kStackBytes = 256 << 10;
constexpr std::size_t kGuardBytes = 4096;
constexpr unsigned kSwitchWithoutOrdering = 1;

// Stacks that all began at the same offset in a page would compete for the same cache sets.
std::size_t next_stagger() {
  static std::atomic<std::size_t> stacks = 0;
  return stacks++ % 64 * 320;
}

}  // namespace

Fiber::Fiber() {
  if (__tsan_get_current_fiber) sanitizer_state_ = __tsan_get_current_fiber();
}

Fiber::Fiber(Body body, void* argument)
    : body_(body), argument_(argument), stack_bytes_(kStackBytes) {
  void* const stack =
      mmap(nullptr, kStackBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (stack == MAP_FAILED || mprotect(stack, kGuardBytes, PROT_NONE) != 0) throw std::bad_alloc();
  stack_ = stack;
  const std::size_t top = kStackBytes - next_stagger();
  context_ = context::make_fcontext(static_cast<char*>(stack) + top, top - kGuardBytes, start);
  if (__tsan_create_fiber) sanitizer_state_ = __tsan_create_fiber(0);
}

Fiber::~Fiber() {
  if (body_ == nullptr) return;
  if (__tsan_destroy_fiber) __tsan_destroy_fiber(sanitizer_state_);
  munmap(const_cast<void*>(stack_), stack_bytes_);
}

void Fiber::switch_to(Fiber& next) {
  if (&next == this) return;
  successor_ = &next;
  if (__sanitizer_start_switch_fiber) {
    __sanitizer_start_switch_fiber(&sanitizer_state_, next.stack_, next.stack_bytes_);
  }
  if (__tsan_switch_to_fiber) __tsan_switch_to_fiber(next.sanitizer_state_, kSwitchWithoutOrdering);
  finish_switch(context::jump_fcontext(next.context_, this));
}

void Fiber::start(context::transfer_t transfer) {
  const Fiber& self = finish_switch(transfer);
  self.body_(self.argument_);
}

Fiber& Fiber::finish_switch(context::transfer_t transfer) {
  Fiber& previous = *static_cast<Fiber*>(transfer.data);
  Fiber& self = *previous.successor_;
  previous.context_ = transfer.fctx;
  if (__sanitizer_finish_switch_fiber) {
    __sanitizer_finish_switch_fiber(self.sanitizer_state_, &previous.stack_,
                                    &previous.stack_bytes_);
  }
  return self;
}

void release(void* token) {
  if (__tsan_release) __tsan_release(token);
}

void acquire(void* token) {
  if (__tsan_acquire) __tsan_acquire(token);
}

}  // namespace simt
