// Going on when memory runs short.
#pragma once

#include <new>
#include <string>

#include "flashover/memory.hpp"

namespace flashover {

// Runs `work`, and tells whether it came to its end or was refused memory, as `cause` then says.
template <class Work>
bool fits_in_memory(Work work, std::string* cause = nullptr) {
  try {
    work();
    return true;
  } catch (const OutOfMemory& shortage) {
    if (cause != nullptr) *cause = shortage.what();
    return false;
  } catch (const std::bad_alloc&) {
    return false;
  }
}

// Runs `work` until it fits, each time after `release` and with half as many `threads`, whose
// scratch space may be what does not. One thread's shortage is thrown.
template <class Work, class Release>
void shed_threads_until_it_fits(int& threads, Work work, Release release) {
  for (; threads > 1; threads /= 2) {
    if (fits_in_memory(work)) return;
    release();
  }
  work();
}

}  // namespace flashover
