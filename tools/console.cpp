#include "console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <csignal>

#include "text/escape.hpp"

namespace flashover::cli {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view kClearLine = "\r\033[K";

std::atomic<bool> is_progress_shown = false;
std::atomic<Progress*> interruptible = nullptr;
std::atomic<bool> is_interrupted = false;

// Safe in a signal handler. There is nowhere to report a failure.
void write_error_stream(std::string_view text) {
  [[maybe_unused]] const auto written = write(STDERR_FILENO, text.data(), text.size());
}

void clear_progress() {
  if (is_progress_shown.exchange(false)) write_error_stream(kClearLine);
}

std::string progress_line(const Progress::Snapshot& state, std::chrono::duration<double> elapsed) {
  const std::string share =
      state.total == 0 ? ""
                       : fmt::format(" {}%", std::min(state.done, state.total) * 100 / state.total);
  return fmt::format("{}{}{} ({:.0f} s)", kClearLine, state.stage, share, elapsed.count());
}

}  // namespace

Console::Console(bool quiet) : quiet_(quiet) {
  if (!quiet && isatty(STDERR_FILENO) != 0) {
    display_ = std::jthread([this](const std::stop_token& stop) { show_progress(stop); });
  }
}

Console::~Console() { end_progress(); }

void Console::note(std::string_view line) {
  if (quiet_) return;
  const std::lock_guard lock(mutex_);
  clear_progress();
  write_error_stream(printable(line) + '\n');
}

void Console::notes(std::span<const std::string> lines) {
  for (const std::string& line : lines) note("note: " + line);
}

void Console::end_progress() {
  display_ = {};
  clear_progress();
}

void Console::show_progress(const std::stop_token& stop) {
  const auto start = std::chrono::steady_clock::now();
  std::condition_variable_any timer;
  std::unique_lock lock(mutex_);
  const auto is_stopped = [&] { return stop.stop_requested(); };
  for (auto pause = 1000ms; !timer.wait_for(lock, stop, pause, is_stopped); pause = 100ms) {
    is_progress_shown = true;
    write_error_stream(
        progress_line(progress_.snapshot(), std::chrono::steady_clock::now() - start));
  }
}

void print_error(std::string_view message) {
  write_error_stream(fmt::format("flashover: {}\n", printable(message)));
}

void exit_on_interrupt() {
  std::signal(SIGINT, [](int /*signal*/) {
    Progress* const progress = interruptible;
    if (progress != nullptr && !is_interrupted.exchange(true)) return progress->cancel();
    clear_progress();
    write_error_stream("flashover: interrupted\n");
    _exit(kInterruptedStatus);
  });
}

GentleInterrupt::GentleInterrupt(Progress& progress) { interruptible = &progress; }

GentleInterrupt::~GentleInterrupt() { interruptible.exchange(nullptr)->reset(); }

bool was_interrupted() { return is_interrupted; }

}  // namespace flashover::cli
