// What the binding must know of the process that it lives in.
#pragma once

namespace flashover::python {

// Call once, with the GIL.
void watch_process();

// Whether this is the thread on which Python handles signals.
bool is_main_thread();

// How many forks lie between the process that imported the module and this one.
unsigned fork_depth();

}  // namespace flashover::python
