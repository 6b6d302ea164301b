// A command as data. The parser and the help both draw on it.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace flashover::cli {

class Arguments;
class Console;

struct Option {
  std::string_view name;  // One letter gives -k; more give --name.
  // How the help calls its value. Empty for a flag; with FILE for a file to read, OUT for one to
  // write.
  std::string_view value;
  std::string help;
  char letter = 0;  // A short form of a long name.
  bool repeats = false;
};

struct OptionGroup {
  std::string_view title;
  std::vector<Option> options;
};

struct Command {
  std::string_view name;
  std::string_view summary;
  std::vector<std::string_view> operands;  // All required.
  std::string_view required_options;       // For the usage line.
  std::vector<OptionGroup> groups;
  std::vector<std::string_view> examples;  // What follows the command's name.
  void (*run)(const Arguments&, Console&);
};

// Null if the command has none of that name.
const Option* option_named(const Command& command, std::string_view name);

std::span<const Command> commands();

// One per file of the same name.
Command allocate_command();
Command compare_command();
Command completion_command();
Command convert_command();
Command devices_command();
Command generate_command();
Command info_command();
Command rank_command();
Command select_command();
Command selftest_command();
Command spread_command();

}  // namespace flashover::cli
