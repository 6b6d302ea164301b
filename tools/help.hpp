// The text of --help.
#pragma once

#include <string>

#include "command.hpp"

namespace flashover::cli {

std::string program_help();
std::string command_help(const Command& command);

// Pieces that the manual page shares.
std::string option_spellings(const Option& option);  // "-o, --output".
std::string invocation(const Command& command, std::string_view words);
std::string usage_of(const Command& command);

}  // namespace flashover::cli
