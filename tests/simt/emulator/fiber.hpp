// A stack of its own for one CUDA thread, and switches that the sanitizers can follow.
#pragma once

#include <boost/context/detail/fcontext.hpp>
#include <cstddef>

namespace simt {

class Fiber {
 public:
  using Body = void (*)(void* argument);

  // Stands for the calling thread's own stack.
  Fiber();
  // `body` starts at the first switch to this fiber, and must never return.
  Fiber(Body body, void* argument);
  ~Fiber();

  Fiber(const Fiber&) = delete;
  Fiber& operator=(const Fiber&) = delete;

  // Called on the running fiber. To ThreadSanitizer a switch orders nothing, so it sees the fibers
  // as threads that run at once.
  void switch_to(Fiber& next);

 private:
  static void start(boost::context::detail::transfer_t transfer);
  static Fiber& finish_switch(boost::context::detail::transfer_t transfer);

  Body body_ = nullptr;
  void* argument_ = nullptr;
  boost::context::detail::fcontext_t context_ = nullptr;
  Fiber* successor_ = nullptr;
  const void* stack_ = nullptr;
  std::size_t stack_bytes_ = 0;
  void* sanitizer_state_ = nullptr;
};

// What a fiber did before release(token) precedes what another does after acquire(token). These
// only inform ThreadSanitizer.
void release(void* token);
void acquire(void* token);

}  // namespace simt
