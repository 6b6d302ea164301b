#include "command.hpp"

namespace flashover::cli {

const Option* option_named(const Command& command, std::string_view name) {
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) {
      if (option.name == name) return &option;
    }
  }
  return nullptr;
}

std::span<const Command> commands() {
  static const std::vector<Command> table = {
      select_command(),   spread_command(),   rank_command(),       compare_command(),
      allocate_command(), info_command(),     convert_command(),    generate_command(),
      devices_command(),  selftest_command(), completion_command(),
  };
  return table;
}

}  // namespace flashover::cli
