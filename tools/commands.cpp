#include "command.hpp"

namespace flashover::cli {

std::span<const Command> commands() {
  static const std::vector<Command> table = {
      select_command(),  spread_command(),   rank_command(),
      info_command(),    convert_command(),  generate_command(),
      devices_command(), selftest_command(), completion_command(),
  };
  return table;
}

}  // namespace flashover::cli
