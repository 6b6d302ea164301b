// The text of --help.
#pragma once

#include <string>

#include "command.hpp"

namespace flashover::cli {

std::string program_help();
std::string command_help(const Command& command);

}  // namespace flashover::cli
