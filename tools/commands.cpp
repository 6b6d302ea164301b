#include "command.hpp"

namespace flashover::cli {

std::span<const Command> commands() {
  static const std::vector<Command> table = {
      select_command(),
      spread_command(),
  };
  return table;
}

}  // namespace flashover::cli
