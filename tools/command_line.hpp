// The command that repeats a run, as a shell would take it.
#pragma once

#include <string>

#include "arguments.hpp"

namespace flashover::cli {

std::string command_line_of(const Arguments& arguments);

}  // namespace flashover::cli
