// Finds the command, runs it, and turns what it throws into a message and an exit status.
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <new>

#include "arguments.hpp"
#include "console.hpp"
#include "flashover/error.hpp"
#include "flashover/memory.hpp"
#include "flashover/version.hpp"
#include "help.hpp"
#include "ranks.hpp"
#include "text/output_file.hpp"
#include "text/spelling.hpp"

namespace flashover::cli {
namespace {

constexpr int kFailedStatus = 1;
constexpr int kUsageStatus = 2;

void print(std::string_view text) {
  OutputFile output("-");
  output.write(text);
  output.commit();
}

const Command& find_command(std::string_view name) {
  const auto found = std::ranges::find(commands(), name, &Command::name);
  if (found != commands().end()) return *found;
  std::vector<std::string_view> names;
  for (const Command& command : commands()) names.push_back(command.name);
  names.insert(names.end(), {"help", "--help", "--version"});
  const auto nearest = nearest_name(name, names);
  throw UsageError(
      fmt::format("unknown command '{}'{} (see 'flashover --help')", name,
                  nearest && nearest != name ? fmt::format("; did you mean '{}'?", *nearest) : ""));
}

void run_command(const Command& command, std::span<const char* const> words) {
  try {
    const Arguments arguments(command, words);
    if (arguments.has("help")) return print(command_help(command));
    Console console(arguments.has("quiet"));
    command.run(arguments, console);
  } catch (const UsageError& error) {
    throw UsageError(fmt::format("{} (see 'flashover {} --help')", error.what(), command.name));
  }
}

void run(std::span<const char* const> words) {
  if (words.empty()) throw UsageError("a command is missing (see 'flashover --help')");
  const std::string_view first = words.front();
  if (first == "--version") return print(fmt::format("flashover {}\n", version()));
  if (first == "--help" || first == "-h" || first == "help") {
    return print(words.size() > 1 ? command_help(find_command(words[1])) : program_help());
  }
  run_command(find_command(first), words);
}

// A shortage may strike where nothing can catch it: a JSON document allocates as it is destroyed.
void report_uncaught_shortage() {
  static const std::terminate_handler usual = std::set_terminate([] {
    try {
      if (const auto failure = std::current_exception()) std::rethrow_exception(failure);
    } catch (const OutOfMemory& shortage) {
      print_error(shortage.what());
      std::_Exit(kFailedStatus);
    } catch (const std::bad_alloc&) {
      print_error("out of memory");
      std::_Exit(kFailedStatus);
    } catch (...) {
      usual();
    }
    usual();
  });
}

}  // namespace
}  // namespace flashover::cli

int main(int argc, char** argv) {
  using namespace flashover;
  cli::exit_on_interrupt();
  cli::report_uncaught_shortage();
  cli::Ranks ranks;
  try {
    if (ranks.join_and_serve({argv + 1, argv + argc})) return 0;
    cli::run({argv + 1, argv + argc});
    return cli::was_interrupted() ? cli::kInterruptedStatus : 0;
  } catch (const UsageError& error) {
    cli::print_error(error.what());
    return cli::kUsageStatus;
  } catch (const std::bad_alloc&) {
    cli::print_error("out of memory");
  } catch (const std::exception& error) {
    cli::print_error(error.what());
  }
  return cli::was_interrupted() ? cli::kInterruptedStatus : cli::kFailedStatus;
}
