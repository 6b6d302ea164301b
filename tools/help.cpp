#include "help.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "arguments.hpp"

namespace flashover::cli {
namespace {

constexpr std::size_t kPageWidth = 80;
constexpr std::size_t kOptionColumn = 26;
constexpr std::size_t kCommandColumn = 14;

// Two columns, the second wrapped at blanks and line ends.
std::string entry(std::string_view term, std::string_view text, std::size_t column) {
  std::string lines = fmt::format("  {:<{}} ", term, column - 3);
  const std::size_t width = kPageWidth - column;
  for (;;) {
    std::size_t end = std::min(text.find('\n'), text.size());
    if (end > width) end = std::min(text.rfind(' ', width), end);
    lines += text.substr(0, end);
    lines += '\n';
    if (end == text.size()) return lines;
    lines.append(column, ' ');
    text.remove_prefix(end + 1);
  }
}

std::string option_entry(const Option& option) {
  return entry(fmt::format("{} {}", option_spellings(option), option.value), option.help,
               kOptionColumn);
}

std::string example_line(const Command& command, std::string_view example) {
  return fmt::format("  {}\n", invocation(command, example));
}

}  // namespace

std::string option_spellings(const Option& option) {
  return (option.letter != 0 ? fmt::format("-{}, ", option.letter) : "") + dashed(option.name);
}

std::string invocation(const Command& command, std::string_view words) {
  return fmt::format("flashover {}{}{}", command.name, words.empty() ? "" : " ", words);
}

std::string usage_of(const Command& command) {
  std::string usage = invocation(command, "");
  for (const std::string_view operand : command.operands) usage += fmt::format(" {}", operand);
  if (!command.required_options.empty()) usage += fmt::format(" {}", command.required_options);
  return command.groups.empty() ? usage : usage + " [OPTIONS]";
}

std::string program_help() {
  std::string text =
      "Flashover finds the few nodes of a network that start the largest cascade.\n\n"
      "Usage: flashover COMMAND [OPTIONS]\n\nCommands:\n";
  for (const Command& command : commands()) {
    text += entry(command.name, command.summary, kCommandColumn);
  }
  text += "\nExamples:\n";
  for (const Command& command : commands()) text += example_line(command, command.examples.front());
  return text +
         "\n'flashover COMMAND --help' lists a command's options, and 'flashover --version'\n"
         "prints the version.\n";
}

std::string command_help(const Command& command) {
  std::string text = fmt::format("{}.\n\nUsage: {}\n", command.summary, usage_of(command));
  for (const OptionGroup& group : command.groups) {
    text += fmt::format("\n{}:\n", group.title);
    for (const Option& option : group.options) text += option_entry(option);
  }
  text += "\nExamples:\n";
  for (const std::string_view example : command.examples) text += example_line(command, example);
  return text;
}

}  // namespace flashover::cli
