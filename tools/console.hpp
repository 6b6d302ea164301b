// Standard error: notes, and a progress line on a terminal once work has taken a second.
#pragma once

#include <condition_variable>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <thread>

#include "flashover/progress.hpp"

namespace flashover::cli {

inline constexpr int kInterruptedStatus = 130;

class Console {
 public:
  explicit Console(bool quiet);
  ~Console();

  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;

  Progress& progress() { return progress_; }

  // One line. Control characters are made visible.
  void note(std::string_view line);

  // Each after "note: ".
  void notes(std::span<const std::string> lines);

  // Removes the progress line for good. Call it before writing results.
  void end_progress();

 private:
  void show_progress(const std::stop_token& stop);

  bool quiet_;
  Progress progress_;
  std::mutex mutex_;
  std::jthread display_;
};

void print_error(std::string_view message);

// Makes Ctrl-C end the program at once with status 130. Output files stay as they were.
void exit_on_interrupt();

// While it lives, the first Ctrl-C only cancels `progress`, so that the work ends with what it has.
class GentleInterrupt {
 public:
  explicit GentleInterrupt(Progress& progress);
  ~GentleInterrupt();

  GentleInterrupt(const GentleInterrupt&) = delete;
  GentleInterrupt& operator=(const GentleInterrupt&) = delete;
};

// Whether that happened. If so, the program ends with kInterruptedStatus once it has its result.
bool was_interrupted();

}  // namespace flashover::cli
